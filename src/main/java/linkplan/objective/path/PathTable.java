package linkplan.objective.path;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.Sweeps;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.ScoringSizes;
import linkplan.objective.model.Workers;
import org.jspecify.annotations.Nullable;

/**
 * All shortest distances, kept up to date as links are added.
 *
 * <p>A link (u, v) shortens only the pairs (i, j) where it brings i closer to v and j closer to u.
 * Those two {@link Sides} cost O(N) to find, and an update costs their product. Distances are
 * floats, which halves the memory and doubles the vector width; reported scores come from {@link
 * PathCurve}.
 */
final class PathTable implements GainModel {
  /** Stands for a distance of zero, so that its reciprocal is finite. */
  static final float TINY = 1e-25f;

  /** A path must be shorter by more than rounding can explain to count as shorter. */
  static final float SHORTER = 1 - 2e-6f;

  /** Updating this many columns in vectors costs about as much as picking out one. */
  private static final int COLUMNS_TO_A_PICK = 10;

  private final Network network;
  private final Links links;
  private final int nodes;
  private final float[][] distance;

  /** c(i, j) is {@code rowWeight[i] * demand[i][j]}, so that most rows can be one shared array. */
  private final float[][] demand;

  private final float[] rowWeight;
  private final double ideal;
  private final Sides sides;
  private final float[] sums;
  private final float[] spread;
  private long work;

  /** The threads that built the table, and share its large updates. A copy works alone. */
  private @Nullable Workers workers;

  private PathTable(
      Network network,
      Links links,
      float[][] distance,
      float[][] demand,
      float[] rowWeight,
      double ideal) {
    this.network = network;
    this.links = links;
    this.nodes = distance.length;
    this.distance = distance;
    this.demand = demand;
    this.rowWeight = rowWeight;
    this.ideal = ideal;
    sides = new Sides(links, distance);
    sums = new float[nodes];
    spread = new float[nodes];
  }

  static long bytes(PairWeights demand) {
    int nodes = demand.network.nodeCount();
    long ownRows = IntStream.range(0, nodes).filter(node -> !demand.isProductAt(node)).count();
    return (nodes + ownRows) * (4L * nodes + 16);
  }

  /** The table for the network as it stands, or none when time runs out. */
  static Optional<PathTable> build(
      PairWeights demand, Links links, Workers workers, Monitor monitor) {
    int nodes = demand.network.nodeCount();
    float[] weights = new float[nodes];
    for (int node = 0; node < nodes; node++) {
      weights[node] = (float) demand.weight[node];
    }
    float[][] distance = new float[nodes][];
    float[][] rows = new float[nodes][];
    float[] rowWeight = new float[nodes];
    double[] ideal = new double[nodes];
    measure(new Sweeps(demand.network), distance, workers, monitor);
    workers.forEach(
        nodes,
        (worker, source) -> {
          if (monitor.expired()) {
            return;
          }
          boolean shared = demand.isProductAt(source);
          rowWeight[source] = shared ? weights[source] : 1;
          rows[source] = shared ? weights : ownRow(demand, source);
          ideal[source] = demand.weight[source] > 0 ? demand.idealFrom(source) / 2 : 0;
        });
    if (monitor.expired()) {
      return Optional.empty();
    }
    double total = Arrays.stream(ideal).sum();
    PathTable table =
        new PathTable(demand.network, links, distance, rows, rowWeight, total > 0 ? total : 1);
    table.workers = workers;
    return Optional.of(table);
  }

  private static void measure(Sweeps sweeps, float[][] distance, Workers workers, Monitor monitor) {
    int nodes = distance.length;
    double[][] found = new double[workers.count()][nodes];
    workers.forEach(
        nodes,
        (worker, source) -> {
          if (monitor.expired()) {
            return;
          }
          if (worker == 0) {
            monitor.progress((double) source / nodes, "Measuring distances");
          }
          sweeps.measure(source, found[worker]);
          float[] row = distance[source] == null ? new float[nodes] : distance[source];
          for (int node = 0; node < nodes; node++) {
            row[node] = Math.max(TINY, (float) found[worker][node]);
          }
          distance[source] = row;
        });
  }

  @Override
  public boolean restartWith(int[] added, Monitor monitor) {
    if (workers == null) {
      return false;
    }
    int[] from = Arrays.stream(added).map(links::from).toArray();
    int[] to = Arrays.stream(added).map(links::to).toArray();
    double[] length = Arrays.stream(added).mapToDouble(links::length).toArray();
    measure(new Sweeps(network, from, to, length, added.length), distance, workers, monitor);
    return true;
  }

  private static float[] ownRow(PairWeights demand, int source) {
    float[] row = new float[demand.weight.length];
    for (int node = 0; node < row.length; node++) {
      row[node] = (float) demand.between(source, node);
    }
    return row;
  }

  PathTable copy() {
    float[][] rows = new float[nodes][];
    Arrays.setAll(rows, node -> distance[node].clone());
    return new PathTable(network, links, rows, demand, rowWeight, ideal);
  }

  void copyFrom(PathTable other) {
    for (int node = 0; node < nodes; node++) {
      System.arraycopy(other.distance[node], 0, distance[node], 0, nodes);
    }
    work += nodes * (8L + nodes / 12);
  }

  @Override
  public double score() {
    Arrays.fill(sums, 0);
    for (int i = 1; i < nodes; i++) {
      addQuotients(sums, rowWeight[i], demand[i], distance[i], i);
    }
    work += nodes * (25L + nodes / 16);
    return total(sums) / ideal;
  }

  private static void addQuotients(float[] sums, float weight, float[] c, float[] d, int count) {
    for (int j = 0; j < count; j++) {
      sums[j] += weight * c[j] / d[j];
    }
  }

  static double total(float[] values) {
    // Two sums, so that each addition need not wait for the last.
    double even = values.length % 2 == 0 ? 0 : values[values.length - 1];
    double odd = 0;
    for (int k = 1; k < values.length; k += 2) {
      even += values[k - 1];
      odd += values[k];
    }
    return even + odd;
  }

  @Override
  public void add(int link) {
    work += 20 + nodes;
    if (!sides.find(link)) {
      return;
    }
    work += sides.fewCount * (10 + 2L * sides.manyCount);
    if (nodes > ScoringSizes.MOST_NODES_IN_CACHE && sides.fewCount > 8) {
      shorten(
          sides.few,
          sides.fewDistance,
          sides.fewCount,
          sides.many,
          sides.manyDistance,
          sides.manyCount);
      shorten(
          sides.many,
          sides.manyDistance,
          sides.manyCount,
          sides.few,
          sides.fewDistance,
          sides.fewCount);
      return;
    }
    int[] many = sides.many;
    float[] onward = sides.manyDistance;
    int manyCount = sides.manyCount;
    for (int a = 0; a < sides.fewCount; a++) {
      int i = sides.few[a];
      float[] row = distance[i];
      float across = sides.fewDistance[a];
      for (int b = 0; b < manyCount; b++) {
        int j = many[b];
        float through = across + onward[b];
        if (through < row[j]) {
          row[j] = through;
          distance[j][i] = through;
        }
      }
    }
  }

  /** Updates one side's rows only: on a large table, writing down columns misses the cache. */
  private void shorten(
      int[] rows, float[] across, int rowCount, int[] columns, float[] onward, int columnCount) {
    Workers.Piece update;
    int first = columns[0];
    int end = columns[columnCount - 1] + 1;
    if (columnCount > (end - first) / COLUMNS_TO_A_PICK) {
      Arrays.fill(spread, first, end, Float.POSITIVE_INFINITY);
      for (int b = 0; b < columnCount; b++) {
        spread[columns[b]] = onward[b];
      }
      update = (worker, a) -> shortenSpan(distance[rows[a]], across[a], spread, first, end);
    } else {
      update =
          (worker, a) -> shortenPicked(distance[rows[a]], across[a], columns, onward, columnCount);
    }
    if (workers == null || (long) rowCount * columnCount < 100_000) {
      for (int a = 0; a < rowCount; a++) {
        update.run(0, a);
      }
    } else {
      workers.forEach(rowCount, update);
    }
  }

  private static void shortenSpan(float[] row, float across, float[] onward, int first, int end) {
    for (int j = first; j < end; j++) {
      row[j] = Math.min(row[j], across + onward[j]);
    }
  }

  private static void shortenPicked(
      float[] row, float across, int[] columns, float[] onward, int count) {
    for (int b = 0; b < count; b++) {
      row[columns[b]] = Math.min(row[columns[b]], across + onward[b]);
    }
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public Probe probe() {
    return probe(ScoringSizes.MOST_NODES_IN_SMALL_TABLE);
  }

  Probe probe(int mostReadWhole) {
    return new TableProbe(links, distance, demand, rowWeight, ideal, mostReadWhole);
  }
}
