package linkplan.objective.trips;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.network.NodeIndex;
import linkplan.network.Positions;

/**
 * Who travels between which nodes. Edges are travelled both ways, so half of a pair's trips are
 * taken to start at each end. They do not change with the plan.
 */
public final class Trips {
  /** Some trips between two nodes. */
  public record Pair(int from, int to, double count) {}

  /** Writes the trips from one place to each place, in any unit. */
  private interface Rows {
    void fill(int place, double[] row);
  }

  /** The node of each place, and the trips that start there or the weight that it has. */
  final int[] nodes;

  final double[] weight;
  final double total;
  private final Rows rows;

  /** Makes the same demand between fewer places, from each place's zone and each zone's node. */
  private final BiFunction<int[], int[], Trips> merger;

  private Trips(int[] nodes, double[] weight, Rows rows, BiFunction<int[], int[], Trips> merger) {
    this.nodes = nodes;
    this.weight = weight;
    this.total = Arrays.stream(weight).sum();
    this.rows = rows;
    this.merger = merger;
  }

  /** A trip that ends where it starts counts, and takes no time. */
  public static Trips listed(List<Pair> given) {
    // Sorted, so that sums do not depend on the order of a file's rows.
    List<Pair> pairs =
        given.stream()
            .filter(pair -> pair.count() > 0)
            .sorted(
                Comparator.comparingInt(Pair::from)
                    .thenComparingInt(Pair::to)
                    .thenComparingDouble(Pair::count))
            .toList();
    int[] nodes =
        pairs.stream()
            .flatMapToInt(pair -> IntStream.of(pair.from(), pair.to()))
            .distinct()
            .sorted()
            .toArray();
    List<List<Pair>> at = Stream.<List<Pair>>generate(ArrayList::new).limit(nodes.length).toList();
    double[] weight = new double[nodes.length];
    for (Pair pair : pairs) {
      int from = Arrays.binarySearch(nodes, pair.from());
      int to = Arrays.binarySearch(nodes, pair.to());
      at.get(from).add(new Pair(from, to, pair.count() / 2));
      at.get(to).add(new Pair(to, from, pair.count() / 2));
      weight[from] += pair.count() / 2;
      weight[to] += pair.count() / 2;
    }
    return new Trips(
        nodes,
        weight,
        (place, row) -> {
          Arrays.fill(row, 0);
          at.get(place).forEach(pair -> row[pair.to()] += pair.count());
        },
        (zone, zoneNodes) ->
            listed(
                at.stream()
                    .flatMap(List::stream)
                    .map(
                        pair ->
                            new Pair(
                                zoneNodes[zone[pair.from()]],
                                zoneNodes[zone[pair.to()]],
                                pair.count()))
                    .toList()));
  }

  /**
   * Trips between two nodes in proportion to wᵢwⱼ × exp(−straight line / tripLength), and one in
   * all for each unit of weight.
   *
   * @param tripLength in the positions' unit; infinite for no decay
   */
  public static Trips gravity(double[] weights, Positions positions, double tripLength) {
    int[] nodes = IntStream.range(0, weights.length).filter(node -> weights[node] > 0).toArray();
    double[] weight = Arrays.stream(nodes).mapToDouble(node -> weights[node]).toArray();
    return new Trips(
        nodes,
        weight,
        (place, row) -> {
          for (int other = 0; other < nodes.length; other++) {
            double decay =
                Double.isInfinite(tripLength)
                    ? 1
                    : StrictMath.exp(-positions.distance(nodes[place], nodes[other]) / tripLength);
            row[other] = other == place ? 0 : weight[place] * weight[other] * decay;
          }
        },
        (zone, zoneNodes) -> {
          double[] merged = new double[weights.length];
          IntStream.range(0, nodes.length)
              .forEach(place -> merged[zoneNodes[zone[place]]] += weight[place]);
          return gravity(merged, positions, tripLength);
        });
  }

  public int size() {
    return nodes.length;
  }

  public int node(int place) {
    return nodes[place];
  }

  public double weight(int place) {
    return weight[place];
  }

  public double total() {
    return total;
  }

  /** Only the ratios between the values of all rows mean anything. */
  public void from(int place, double[] row) {
    rows.fill(place, row);
  }

  /** Whether there is a trip between two different nodes. */
  public boolean hasAny() {
    return crosses(IntStream.rangeClosed(0, Arrays.stream(nodes).max().orElse(0)).toArray());
  }

  /** Whether some trip joins two of these components. */
  boolean crosses(int[] component) {
    double[] row = new double[nodes.length];
    boolean apart = Arrays.stream(nodes).anyMatch(node -> component[node] != component[nodes[0]]);
    for (int place = 0; apart && place < nodes.length; place++) {
      from(place, row);
      for (int other = 0; other < nodes.length; other++) {
        if (row[other] > 0 && component[nodes[place]] != component[nodes[other]]) {
          return true;
        }
      }
    }
    return false;
  }

  /** With at most about so many places: runs of near, light ones are merged into their heaviest. */
  Trips zoned(int most, Positions positions) {
    if (nodes.length <= most) {
      return this;
    }
    int[] zone = new int[nodes.length];
    int[] zoneNodes = new int[nodes.length];
    int zones = 0;
    double gathered = 0;
    double heaviest = 0;
    for (int node : new NodeIndex(positions, nodes).inSpatialOrder()) {
      int place = Arrays.binarySearch(nodes, node);
      zone[place] = zones;
      if (weight[place] > heaviest) {
        heaviest = weight[place];
        zoneNodes[zones] = node;
      }
      gathered += weight[place];
      if (gathered >= total / most) {
        zones++;
        gathered = 0;
        heaviest = 0;
      }
    }
    return merger.apply(zone, zoneNodes);
  }
}
