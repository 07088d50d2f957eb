package linkplan.search.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import linkplan.network.GrowingNetwork;
import linkplan.network.Links;
import linkplan.network.Network;
import linkplan.network.PathSearch;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Selection;

/**
 * Draws runs of upgrades that follow on from each other. One upgrade alone seldom draws any trips.
 */
final class UpgradeRuns {
  private static final int NONE = -1;

  /** A run's far end is among at most this many of the nearest nodes. */
  private static final double MOST_SETTLED = 400;

  /**
   * The most that an edge's time is changed at random, and raised when it is still to be paid for.
   */
  private static final double NOISE = 0.35;

  private static final double MOST_AVERSION = 1.2;

  private final Network network;
  private final Links links;
  private final Selection plan;
  private final SplittableRandom random;
  private final int[] upgradeOf;
  private final PathSearch search;
  private final int[] arrival;
  long work;

  UpgradeRuns(SearchContext job, Selection plan, SplittableRandom random) {
    network = job.problem.network();
    links = job.links;
    this.plan = plan;
    this.random = random;
    upgradeOf = new int[network.edgeCount()];
    Arrays.fill(upgradeOf, NONE);
    Arrays.stream(job.catalogue.byCost)
        .filter(link -> !links.get(link).isNew())
        .forEach(link -> upgradeOf[links.get(link).replaces()] = link);
    search = new PathSearch(new GrowingNetwork(network));
    arrival = new int[network.nodeCount()];
  }

  private boolean isBuilt(int edge) {
    return upgradeOf[edge] != NONE && !plan.isFree(upgradeOf[edge]);
  }

  /**
   * The upgrades that a quick way from this node to a near one lacks. It often ends on the plan.
   */
  List<Integer> from(int start) {
    int settled = (int) StrictMath.pow(MOST_SETTLED, 0.1 + 0.9 * random.nextDouble());
    double aversion = 1 + MOST_AVERSION * random.nextDouble();
    boolean closing = random.nextInt(3) > 0;
    int end = start;
    search.start(start, Double.POSITIVE_INFINITY);
    for (int node = search.next();
        node != PathSearch.DONE && settled-- >= 0;
        node = search.next()) {
      boolean onPlan = false;
      for (int k = 0; k < network.degree(node); k++) {
        int edge = network.edge(node, k);
        int next = network.neighbour(node, k);
        double time =
            upgradeOf[edge] == NONE
                ? network.travel(edge)
                : links.get(upgradeOf[edge]).travel() * (isBuilt(edge) ? 1 : aversion);
        double through = search.distance(node) + time * (1 + NOISE * random.nextDouble());
        if (through < search.distance(next)) {
          arrival[next] = edge;
          search.offer(next, through);
        }
        onPlan |= isBuilt(edge);
      }
      end =
          node != start && (!closing || (onPlan && !isBuilt(arrival[node])) || end == start)
              ? node
              : end;
      work += 100;
    }
    // Often an edge that is nearly as quick as it could be is left as it is.
    double least = random.nextBoolean() ? 1 : 1 + random.nextDouble();
    List<Integer> run = new ArrayList<>();
    for (int node = end;
        node != start;
        node = network.from(arrival[node]) + network.to(arrival[node]) - node) {
      int link = upgradeOf[arrival[node]];
      if (link != NONE
          && plan.isFree(link)
          && network.travel(arrival[node]) > least * links.get(link).travel()) {
        run.add(link);
      }
    }
    return run;
  }

  /** A link of the plan, and up to so many that continue it each way with no branch. */
  List<Integer> around(int link, int most) {
    List<Integer> run = new ArrayList<>(List.of(link));
    for (int end : new int[] {links.from(link), links.to(link)}) {
      int node = end;
      int next = onward(link, node);
      for (int count = random.nextInt(4) == 0 ? 0 : most;
          count > 0 && next != NONE && !run.contains(next);
          count--) {
        run.add(next);
        node = links.get(next).other(node);
        next = onward(next, node);
      }
    }
    return run;
  }

  private int onward(int link, int node) {
    int found = NONE;
    for (int k = 0; k < network.degree(node); k++) {
      int edge = network.edge(node, k);
      if (isBuilt(edge) && upgradeOf[edge] != link) {
        if (found != NONE) {
          return NONE;
        }
        found = upgradeOf[edge];
      }
    }
    return found;
  }
}
