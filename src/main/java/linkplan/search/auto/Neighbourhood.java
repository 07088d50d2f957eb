package linkplan.search.auto;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import linkplan.network.NodeIndex;
import linkplan.search.core.AffordableLinks;
import linkplan.search.core.SearchContext;

/** Where local changes look for links: near a node, or anywhere by promise. Shared by threads. */
final class Neighbourhood {
  private static final int NEAR = 6;

  /** For each node, itself and the nearest nodes that have links. */
  final int[][] near;

  private final AffordableLinks catalogue;
  private final double[] weightBelow;

  /** Links are drawn in proportion to {@code weight[link]}, which must be positive. */
  Neighbourhood(SearchContext job, double[] weight) {
    catalogue = job.catalogue;
    int[] linked =
        IntStream.range(0, job.nodes).filter(i -> catalogue.atNode[i].length > 0).toArray();
    NodeIndex index = new NodeIndex(job.problem.network().positions(), linked);
    near = new int[job.nodes][0];
    for (int node : linked) {
      IntStream nearest = Arrays.stream(index.nearest(node, NEAR, Double.MAX_VALUE));
      near[node] = IntStream.concat(IntStream.of(node), nearest).toArray();
    }
    weightBelow = new double[catalogue.byCost.length + 1];
    for (int k = 0; k < catalogue.byCost.length; k++) {
      weightBelow[k + 1] = weightBelow[k] + weight[catalogue.byCost[k]];
    }
  }

  /** A link that costs no more than this, or {@link Refill#NO_LINK}. */
  int anywhere(double mostCost, SplittableRandom random) {
    int affordable = catalogue.countUpTo(mostCost);
    if (affordable == 0) {
      return Refill.NO_LINK;
    }
    int found =
        Arrays.binarySearch(
            weightBelow, 0, affordable, random.nextDouble() * weightBelow[affordable]);
    return catalogue.byCost[found >= 0 ? found : -found - 2];
  }

  /** A link at a node, most often one of its cheapest. The node must have links. */
  int at(int node, SplittableRandom random) {
    int[] links = catalogue.atNode[node];
    double u = random.nextDouble();
    return links[(int) (u * u * Math.min(links.length, random.nextInt(4) == 0 ? 64 : 12))];
  }

  /** A link at or near a node. */
  int around(int node, SplittableRandom random) {
    return at(near[node][random.nextInt(near[node].length)], random);
  }
}
