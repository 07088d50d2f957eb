package linkplan.objective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.network.Network;

/** The objectives straight from their definitions, on primitive arrays: oracles and baselines. */
public final class Textbook {
  private static final int NONE = -1;

  private Textbook() {}

  /** The exact score. For the two attack objectives that takes exponential time. */
  public static double score(Objective objective, Network network) {
    return switch (objective) {
      case EFFICIENCY -> efficiency(network);
      case DIRECTNESS -> directness(network);
      case LINK_FAILURE -> linkFailure(network);
      case ROBUSTNESS, RANDOM_FAILURE -> overAllOrders(objective, network);
      case TRAVEL_TIME, SUPPLY -> throw new IllegalArgumentException("It needs demand");
    };
  }

  public static double efficiency(Network network) {
    double[][] path = floydWarshall(network);
    double actual = 0;
    double ideal = 0;
    for (int i = 0; i < path.length; i++) {
      for (int j = 0; j < i; j++) {
        double straight = network.positions().distance(i, j);
        if (straight > 0) {
          actual += network.weight(i) * network.weight(j) / path[i][j];
          ideal += network.weight(i) * network.weight(j) / straight;
        }
      }
    }
    return ideal == 0 ? 0 : actual / ideal;
  }

  static double directness(Network network) {
    double[][] path = floydWarshall(network);
    double sum = 0;
    double pairs = 0;
    for (int i = 0; i < path.length; i++) {
      for (int j = 0; j < i; j++) {
        double straight = network.positions().distance(i, j);
        if (straight > 0) {
          sum += network.weight(i) * network.weight(j) * straight / path[i][j];
          pairs += network.weight(i) * network.weight(j);
        }
      }
    }
    return pairs == 0 ? 0 : sum / pairs;
  }

  static double[][] floydWarshall(Network network) {
    int n = network.nodeCount();
    double[][] path = new double[n][n];
    for (int i = 0; i < n; i++) {
      Arrays.fill(path[i], Double.POSITIVE_INFINITY);
      path[i][i] = 0;
      for (int k = 0; k < network.degree(i); k++) {
        int j = network.neighbour(i, k);
        path[i][j] = Math.min(path[i][j], network.neighbourLength(i, k));
      }
    }
    for (int k = 0; k < n; k++) {
      double[] via = path[k];
      for (double[] row : path) {
        double toK = row[k];
        for (int j = 0; j < n; j++) {
          if (toK + via[j] < row[j]) {
            row[j] = toK + via[j];
          }
        }
      }
    }
    return path;
  }

  static double linkFailure(Network network) {
    double whole = connectedShare(network, NONE);
    double loss =
        IntStream.range(0, network.edgeCount())
            .mapToDouble(edge -> network.length(edge) * (whole - connectedShare(network, edge)))
            .sum();
    return whole - (network.totalLength() == 0 ? 0 : loss / network.totalLength());
  }

  /** Fails each edge in turn. */
  public static double supply(Network network, List<Integer> sources) {
    double fed = fedShare(network, sources, NONE);
    double loss =
        IntStream.range(0, network.edgeCount())
            .mapToDouble(edge -> network.length(edge) * (fed - fedShare(network, sources, edge)))
            .sum();
    return fed - (network.totalLength() == 0 ? 0 : loss / network.totalLength());
  }

  private static double fedShare(Network network, List<Integer> sources, int failed) {
    int[] label = labels(network, failed);
    double all = IntStream.range(0, label.length).mapToDouble(network::weight).sum();
    return all == 0
        ? 0
        : IntStream.range(0, label.length)
                .filter(node -> sources.stream().anyMatch(source -> label[source] == label[node]))
                .mapToDouble(network::weight)
                .sum()
            / all;
  }

  private static int[] labels(Network network, int failed) {
    int[] label = IntStream.range(0, network.nodeCount()).toArray();
    for (int edge = 0; edge < network.edgeCount(); edge++) {
      int old = label[network.from(edge)];
      int merged = edge == failed ? old : label[network.to(edge)];
      Arrays.setAll(label, i -> label[i] == old ? merged : label[i]);
    }
    return label;
  }

  private static double connectedShare(Network network, int failed) {
    int[] label = labels(network, failed);
    double connected = 0;
    double all = 0;
    for (int i = 0; i < label.length; i++) {
      for (int j = 0; j < i; j++) {
        all += network.weight(i) * network.weight(j);
        connected += label[i] == label[j] ? network.weight(i) * network.weight(j) : 0;
      }
    }
    return all == 0 ? 0 : connected / all;
  }

  /** The order in which sites fall, given the order in which ties would return. */
  public static int[] fallingOrder(Objective objective, Network network, int[] ties) {
    List<Integer> sites = new ArrayList<>(Arrays.stream(ties).boxed().toList());
    if (objective == Objective.ROBUSTNESS) {
      sites.sort(Comparator.comparingLong(site -> distinctNeighbours(network, site)));
    }
    return IntStream.range(0, ties.length).map(k -> sites.get(ties.length - 1 - k)).toArray();
  }

  private static long distinctNeighbours(Network network, int node) {
    return IntStream.range(0, network.degree(node))
        .map(k -> network.neighbour(node, k))
        .distinct()
        .count();
  }

  /** One attack, with a component search after each fall. */
  public static double attack(Network network, int[] falling) {
    boolean[] fallen = new boolean[network.nodeCount()];
    boolean[] seen = new boolean[fallen.length];
    int[] stack = new int[fallen.length];
    double sum = 0;
    for (int site : falling) {
      fallen[site] = true;
      sum += heaviest(network, fallen, seen, stack);
    }
    return sum == 0 ? 0 : sum / falling.length / totalWeight(network);
  }

  private static double totalWeight(Network network) {
    double total = 0;
    for (int node = 0; node < network.nodeCount(); node++) {
      total += network.weight(node);
    }
    return total;
  }

  private static double heaviest(Network network, boolean[] fallen, boolean[] seen, int[] stack) {
    System.arraycopy(fallen, 0, seen, 0, seen.length);
    double heaviest = 0;
    for (int start = 0; start < seen.length; start++) {
      if (seen[start]) {
        continue;
      }
      seen[start] = true;
      stack[0] = start;
      double weight = 0;
      for (int top = 1; top > 0; ) {
        int node = stack[--top];
        weight += network.weight(node);
        for (int k = 0; k < network.degree(node); k++) {
          int other = network.neighbour(node, k);
          if (!seen[other]) {
            seen[other] = true;
            stack[top++] = other;
          }
        }
      }
      heaviest = Math.max(heaviest, weight);
    }
    return heaviest;
  }

  /** After k falls, each set of k sites that some order fells first is equally likely. */
  private static double overAllOrders(Objective objective, Network network) {
    int[] sites = IntStream.range(0, network.nodeCount()).filter(network::isSite).toArray();
    long[] tier = new long[sites.length];
    Arrays.setAll(
        tier, k -> objective == Objective.ROBUSTNESS ? distinctNeighbours(network, sites[k]) : 0);
    boolean[] fallen = new boolean[network.nodeCount()];
    double[] sum = new double[sites.length + 1];
    int[] count = new int[sum.length];
    for (int set = 1; set < 1 << sites.length; set++) {
      long lowestFallen = Long.MAX_VALUE;
      long highestStanding = 0;
      for (int k = 0; k < sites.length; k++) {
        fallen[sites[k]] = (set >> k & 1) == 1;
        lowestFallen = fallen[sites[k]] ? Math.min(lowestFallen, tier[k]) : lowestFallen;
        highestStanding = fallen[sites[k]] ? highestStanding : Math.max(highestStanding, tier[k]);
      }
      if (lowestFallen >= highestStanding) {
        sum[Integer.bitCount(set)] +=
            heaviest(network, fallen, new boolean[fallen.length], new int[fallen.length]);
        count[Integer.bitCount(set)]++;
      }
    }
    double total = IntStream.rangeClosed(1, sites.length).mapToDouble(k -> sum[k] / count[k]).sum();
    return total == 0 ? 0 : total / sites.length / totalWeight(network);
  }
}
