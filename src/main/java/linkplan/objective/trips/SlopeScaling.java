package linkplan.objective.trips;

import java.util.Arrays;
import java.util.stream.IntStream;
import linkplan.network.Heap;
import linkplan.network.Link;
import linkplan.network.Links;
import linkplan.network.Network;
import linkplan.objective.model.StepAllowance;

/**
 * Finds a first plan of upgrades by slope scaling (Kim and Pardalos, 1999). Each edge is taken to
 * be partly upgraded, the more so the more time it would save for its cost, and the trips are
 * routed again. Busy routes draw more trips and quiet ones lose theirs, and as the choice is made
 * sharper it becomes a plan.
 */
final class SlopeScaling {
  private static final int ROUNDS = 30;

  /**
   * An edge at r times the marginal saving for cost is 1 / (1 + r^−s) upgraded. This is s, at first
   * and at last.
   */
  private static final double FIRST_SHARPNESS = 2;

  private static final double LAST_SHARPNESS = 10;

  private final TripTable table;
  private final Links offered;
  private final int[] upgrades;
  private final StepAllowance resources;

  SlopeScaling(TripTable table, Links offered, StepAllowance resources) {
    this.table = table;
    this.offered = offered;
    this.resources = resources;
    upgrades =
        IntStream.range(0, offered.size())
            .filter(link -> offered.isOffered(link) && !offered.get(link).isNew())
            .toArray();
  }

  /** How much of each link is built. */
  double[] shares(double budget) {
    double[] shares = new double[offered.size()];
    double[] saving = new double[shares.length];
    Arrays.stream(upgrades).forEach(link -> shares[link] = 1);
    for (int round = 0; round < ROUNDS && !resources.monitor().expired(); round++) {
      double[] trips = route(shares);
      for (int link : upgrades) {
        int edge = offered.get(link).replaces();
        saving[link] =
            trips[edge]
                * (table.graph.length(edge) - table.links.length(link))
                / Math.max(1e-12 * budget, offered.cost(link));
      }
      double margin = margin(saving, budget);
      double sharpness =
          FIRST_SHARPNESS
              * StrictMath.pow(LAST_SHARPNESS / FIRST_SHARPNESS, round / (ROUNDS - 1.0));
      for (int link : upgrades) {
        shares[link] =
            saving[link] > 0 ? 1 / (1 + StrictMath.pow(margin / saving[link], sharpness)) : 0;
      }
    }
    return shares;
  }

  /** The saving for cost of the first upgrade that the budget does not reach. */
  private double margin(double[] saving, double budget) {
    Heap best = new Heap();
    Arrays.stream(upgrades).forEach(link -> best.push(link, -saving[link]));
    for (double left = budget; !best.isEmpty(); left -= offered.cost(best.pop())) {
      if (offered.cost(best.top()) > left) {
        return saving[best.top()];
      }
    }
    return 0;
  }

  /** The share of all trips on each edge. */
  private double[] route(double[] shares) {
    Network graph =
        table
            .graph
            .with(
                Arrays.stream(upgrades)
                    .mapToObj(
                        link -> {
                          Link upgrade = table.links.get(link);
                          double slow = table.graph.length(upgrade.replaces());
                          return upgrade.travelling(
                              slow + shares[link] * (upgrade.length() - slow));
                        })
                    .toList())
            .byTravel();
    double[][] onEdge = new double[Origins.PARTS][graph.edgeCount()];
    resources
        .workers()
        .forEach(
            Origins.PARTS,
            (worker, part) -> {
              PathTree tree = new PathTree(graph);
              for (int place = part; place < table.places.length; place += Origins.PARTS) {
                resources.monitor().check();
                tree.grow(table.places[place]);
                double[] passing = new double[graph.nodeCount()];
                for (int other = 0; other < table.places.length; other++) {
                  passing[table.places[other]] =
                      tree.minutes(table.places[other]) <= table.longest[place][other]
                          ? table.share[place][other]
                          : 0;
                }
                tree.load(passing, onEdge[part]);
              }
            });
    return IntStream.range(0, graph.edgeCount())
        .mapToDouble(edge -> Arrays.stream(onEdge).mapToDouble(part -> part[edge]).sum())
        .toArray();
  }
}
