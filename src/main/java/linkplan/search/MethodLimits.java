package linkplan.search;

import java.util.Locale;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.Reach;
import linkplan.objective.model.Scoring;
import linkplan.search.api.Method;
import linkplan.search.auto.Auto;
import linkplan.search.core.SearchContext;
import linkplan.search.core.SearchSizes;
import linkplan.search.uct.SgUct;

/** Refuses at once what a method could not finish, and names a method that can. */
final class MethodLimits {
  /** A link, its route's price, and its slots in each lane of a search. */
  private static final long BYTES_PER_LINK = 300;

  /** About ten minutes' work. */
  private static final double MOST_TREE_WORK = 6e11;

  private MethodLimits() {}

  static long leastMemory(int nodes, int edges) {
    return 100_000 + 1_500L * nodes + 200L * edges;
  }

  static long usefulMemory(Network network, Scoring scoring, double effort) {
    long nodes = network.nodeCount();
    long links = Math.min(nodes * nodes / 2, Reach.MOST_PAIRS + 8 * nodes);
    long refining = Auto.isSmall(scoring, network.nodeCount()) ? Auto.bytes(scoring) : 0;
    long spectral = nodes <= SearchSizes.MOST_NODES_FOR_LAPLACIAN ? laplacianBytes(nodes) : 0;
    return leastMemory(network.nodeCount(), network.edgeCount())
        + BYTES_PER_LINK * links
        + Math.max(scoring.modelBytes(effort), Math.max(refining, spectral));
  }

  private static long laplacianBytes(long nodes) {
    return 3 * Double.BYTES * nodes * nodes;
  }

  static boolean prunesTree(SearchContext job) {
    Method method = job.settings.method();
    return (method == Method.SG_UCT || method == Method.UCT)
        && job.nodes > SearchSizes.MOST_NODES_FOR_TREE;
  }

  static void check(SearchContext job, Monitor monitor) {
    Method method = job.settings.method();
    int nodes = job.nodes;
    needMemory(job, leastMemory(nodes, job.problem.network().edgeCount()));
    switch (method) {
      case SG_UCT, UCT -> {
        if (prunesTree(job)) {
          return;
        }
        needMemory(job, job.scoring.evaluatorBytes());
        double links = job.catalogue.cheapestPlan.length / 2.0;
        double simulation = 150.0 * nodes + links * nodes * (2 + nodes / 100.0);
        double work = 2 * links * SgUct.simulationsPerMove(job) * simulation;
        if (work > MOST_TREE_WORK && Double.isInfinite(monitor.secondsLeft())) {
          throw refusal(
              job,
              "would take about %,.0f minutes on this network of %,d nodes, unless you set"
                  + " `timeLimit` or lower `effort`",
              work / 6e10,
              nodes);
        }
      }
      case LBHB -> allowNodes(job, SearchSizes.MOST_NODES_FOR_BETWEENNESS);
      case FIEDLER, RESISTANCE -> {
        allowNodes(job, SearchSizes.MOST_NODES_FOR_LAPLACIAN);
        needMemory(job, laplacianBytes(nodes));
      }
      default -> {}
    }
  }

  private static void allowNodes(SearchContext job, int most) {
    if (job.nodes > most) {
      throw refusal(job, "takes at most %,d nodes, and this network has %,d", most, job.nodes);
    }
  }

  private static void needMemory(SearchContext job, long bytes) {
    if (bytes > job.settings.memoryBytes()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The method %s needs %,d MB for this network, and may use %,d MB. Allow more memory,"
                  + " or plan a smaller area; the method auto needs the least.",
              job.settings.method().label(),
              (bytes >> 20) + 1,
              job.settings.memoryBytes() >> 20));
    }
  }

  private static BadInputException refusal(SearchContext job, String format, Object... values) {
    return new BadInputException(
        "The method "
            + job.settings.method().label()
            + " "
            + String.format(Locale.ROOT, format, values)
            + ". The method auto plans networks of this size.");
  }
}
