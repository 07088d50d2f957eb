package linkplan.search.core;

import java.util.Arrays;
import java.util.stream.IntStream;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.search.api.Problem;

/** The links that the whole budget could pay for, cheapest first, and those at each node. */
public final class AffordableLinks {
  final Links links;
  public final int[] byCost;
  public final int[][] atNode;

  /** The cheapest links first, for as long as they fit: the paper's MinCost. */
  public final int[] cheapestPlan;

  private final double leastPrice;

  public AffordableLinks(Problem problem, Monitor monitor) {
    links = problem.links();
    Selection plan = new Selection(problem);
    byCost = cheapestFirst(IntStream.range(0, links.size()).filter(plan::fits).toArray(), monitor);
    monitor.check();

    int[] count = new int[problem.network().nodeCount()];
    for (int link : byCost) {
      count[links.from(link)]++;
      count[links.to(link)]++;
      if (plan.fits(link)) {
        plan.add(link);
      }
    }
    cheapestPlan = plan.toArray();
    atNode = new int[count.length][];
    Arrays.setAll(atNode, node -> new int[count[node]]);
    for (int k = byCost.length - 1; k >= 0; k--) {
      int link = byCost[k];
      atNode[links.from(link)][--count[links.from(link)]] = link;
      atNode[links.to(link)][--count[links.to(link)]] = link;
    }
    double dearest = byCost.length == 0 ? 0 : links.cost(byCost[byCost.length - 1]);
    leastPrice = dearest > 0 ? dearest * 1e-9 : 1;
  }

  /** A stable sort by cost, without boxing half a million links. */
  private int[] cheapestFirst(int[] unsorted, Monitor monitor) {
    double[] costs = Arrays.stream(unsorted).mapToDouble(links::cost).toArray();
    monitor.check();
    Arrays.sort(costs);
    monitor.check();
    long[] keys = new long[unsorted.length];
    Arrays.setAll(
        keys, k -> (long) Arrays.binarySearch(costs, links.cost(unsorted[k])) << 32 | unsorted[k]);
    monitor.check();
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  /** A link's cost, raised just above 0 when it is free, so that a gain can be divided by it. */
  public double price(int link) {
    return priceOf(links.cost(link));
  }

  public double priceOf(double cost) {
    return Math.max(leastPrice, cost);
  }

  /** How many of the links, cheapest first, cost no more than this. */
  public int countUpTo(double cost) {
    int low = 0;
    int high = byCost.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (links.cost(byCost[middle]) <= cost) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
