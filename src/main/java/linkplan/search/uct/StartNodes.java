package linkplan.search.uct;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.objective.model.GainModel;
import linkplan.search.api.Reduction;
import linkplan.search.api.Tuning;
import linkplan.search.core.Probes;
import linkplan.search.core.SearchContext;

/** The paper's action reduction: Φ, the nodes that may start a link in the tree. */
public final class StartNodes {
  private StartNodes() {}

  /** Every node that has a link to start. */
  public static int[] all(SearchContext job) {
    return IntStream.range(0, job.nodes).filter(node -> started(job, node) > 0).toArray();
  }

  /** The top ⌈q N⌉ of them by the policy's statistic, ranked once on the original network. */
  public static int[] reduced(SearchContext job, Tuning tuning, GainModel model, Monitor monitor) {
    if (tuning.reduction() == Reduction.NONE) {
      return all(job);
    }
    double[] statistic = new double[job.nodes];
    Arrays.setAll(statistic, statistic(job, tuning.reduction(), model, monitor));
    long sites = IntStream.range(0, job.nodes).filter(job.problem.network()::isSite).count();
    return Arrays.stream(all(job))
        .boxed()
        .sorted(Comparator.comparingDouble(node -> -statistic[node]))
        .limit((long) Math.max(1, Math.ceil(tuning.keep() * sites - 1e-9)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static IntToDoubleFunction statistic(
      SearchContext job, Reduction reduction, GainModel model, Monitor monitor) {
    Network network = job.problem.network();
    SplittableRandom random = new SplittableRandom(job.seed(SearchContext.Draw.GREEDY));
    return switch (reduction) {
      case NONE, RAND -> node -> random.nextDouble();
      case DEG -> network::degree;
      case ID -> node -> -network.degree(node);
      case NC -> node -> started(job, node) + network.degree(node);
      case BE, BECS, AE, AECS -> byGain(job, reduction, model, monitor);
    };
  }

  /** A link's gain counts for both of its ends. */
  private static IntToDoubleFunction byGain(
      SearchContext job, Reduction reduction, GainModel model, Monitor monitor) {
    double[] gain = new double[job.links.size()];
    new Probes(job, model)
        .scan(
            job.catalogue.byCost,
            GainModel.Probe::gain,
            gain,
            monitor,
            done -> monitor.progress(done, "Ranking nodes"));
    boolean forCost = reduction == Reduction.BECS || reduction == Reduction.AECS;
    boolean best = reduction == Reduction.BE || reduction == Reduction.BECS;
    return node -> {
      DoubleStream values =
          Arrays.stream(job.catalogue.atNode[node])
              .mapToDouble(link -> forCost ? gain[link] / job.catalogue.price(link) : gain[link]);
      return (best ? values.max() : values.average()).orElse(0);
    };
  }

  private static double started(SearchContext job, int node) {
    return (double)
        Arrays.stream(job.catalogue.atNode[node])
            .filter(link -> job.links.startsAt(link, node))
            .count();
  }
}
