package linkplan.objective.path;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import linkplan.network.Network;
import linkplan.network.NodeIndex;
import linkplan.network.Positions;

/**
 * The numerator c(i, j) that makes efficiency and directness one sum: Σ c/path ÷ Σ c/straight line.
 * It is wᵢwⱼ for efficiency, and that times the straight line for directness. Two sites at the same
 * position have no straight line to compare with, and count for nothing as a pair.
 */
public final class PairWeights {
  public enum Kind {
    EVEN,
    BY_DISTANCE
  }

  private static final int HORIZON_SAMPLE = 256;

  final Network network;
  final Positions positions;
  final Kind kind;

  /** Scaled so that the greatest is 1, which keeps products within a float's range. */
  final double[] weight;

  /** The nodes of positive weight, and an index of them. */
  final int[] members;

  final NodeIndex index;

  /** The lowest member at each node's position. */
  private final int[] place;

  private final boolean[] sharesPlace;

  public PairWeights(Network network, Kind kind) {
    this.network = network;
    this.positions = network.positions();
    this.kind = kind;
    int nodes = network.nodeCount();
    double greatest = IntStream.range(0, nodes).mapToDouble(network::weight).max().orElse(0);
    weight = new double[nodes];
    Arrays.setAll(weight, node -> greatest == 0 ? 0 : network.weight(node) / greatest);
    members = IntStream.range(0, nodes).filter(node -> weight[node] > 0).toArray();
    index = new NodeIndex(positions, members);
    place = IntStream.range(0, nodes).toArray();
    sharesPlace = new boolean[nodes];
    for (int node : members) {
      if (place[node] == node) {
        index.within(
            node,
            0,
            twin -> {
              place[twin] = node;
              sharesPlace[twin] = true;
              sharesPlace[node] = true;
            });
      }
    }
  }

  double between(int a, int b) {
    if (place[a] == place[b]) {
      return 0;
    }
    double product = weight[a] * weight[b];
    return kind == Kind.EVEN ? product : product * positions.distance(a, b);
  }

  /** Whether c(node, j) is simply wᵢ × wⱼ for every other j. */
  boolean isProductAt(int node) {
    return weight[node] == 0 || (kind == Kind.EVEN && !sharesPlace[node]);
  }

  /** Σ c/straight line from one member to all the others. */
  double idealFrom(int source) {
    double sum = 0;
    for (int other : members) {
      double demand = between(source, other);
      sum += demand == 0 ? 0 : demand / positions.distance(source, other);
    }
    return sum;
  }

  /** A distance within which a member has about this many nodes around it, on average. */
  double horizon(int neighbours) {
    NodeIndex all =
        members.length == weight.length
            ? index
            : new NodeIndex(positions, IntStream.range(0, weight.length).toArray());
    double[] distances =
        new SplittableRandom(0)
            .ints(HORIZON_SAMPLE, 0, members.length)
            .mapToObj(
                i ->
                    Arrays.stream(all.nearest(members[i], 8 * neighbours, Double.MAX_VALUE))
                        .mapToDouble(other -> positions.distance(members[i], other)))
            .flatMapToDouble(stream -> stream)
            .filter(distance -> distance > 0)
            .sorted()
            .toArray();
    return distances.length == 0
        ? 1
        : distances[Math.min(distances.length - 1, HORIZON_SAMPLE * neighbours)];
  }
}
