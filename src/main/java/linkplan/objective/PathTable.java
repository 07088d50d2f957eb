package linkplan.objective;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import linkplan.network.GrowingNetwork;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.PathSearch;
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

  private static final int ROUGH_ROWS = 6;
  private static final int MOST_NODES_UNSAMPLED = 1_000;
  private static final int MOST_NODES_IN_CACHE = 400;

  /** Updating this many columns in vectors costs about as much as picking out one. */
  private static final int COLUMNS_TO_A_PICK = 10;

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
      Links links, float[][] distance, float[][] demand, float[] rowWeight, double ideal) {
    this.links = links;
    this.nodes = distance.length;
    this.distance = distance;
    this.demand = demand;
    this.rowWeight = rowWeight;
    this.ideal = ideal;
    sides = new Sides();
    sums = new float[nodes];
    spread = new float[nodes];
  }

  static long bytes(Demand demand) {
    int nodes = demand.network.nodeCount();
    long ownRows = IntStream.range(0, nodes).filter(node -> !demand.isProductAt(node)).count();
    return (nodes + ownRows) * (4L * nodes + 16);
  }

  /** The table for the network as it stands, or none when time runs out. */
  static Optional<PathTable> build(Demand demand, Links links, Workers workers, Monitor monitor) {
    int nodes = demand.network.nodeCount();
    float[] weights = new float[nodes];
    for (int node = 0; node < nodes; node++) {
      weights[node] = (float) demand.weight[node];
    }
    float[][] distance = new float[nodes][];
    float[][] rows = new float[nodes][];
    float[] rowWeight = new float[nodes];
    double[] ideal = new double[nodes];
    GrowingNetwork graph = new GrowingNetwork(demand.network);
    PathSearch[] searches = new PathSearch[workers.count()];
    Arrays.setAll(searches, worker -> new PathSearch(graph));
    workers.forEach(
        nodes,
        (worker, source) -> {
          if (monitor.expired()) {
            return;
          }
          if (worker == 0) {
            monitor.progress((double) source / nodes, "Measuring distances");
          }
          searches[worker].run(source, Double.POSITIVE_INFINITY);
          distance[source] = new float[nodes];
          for (int node = 0; node < nodes; node++) {
            distance[source][node] = Math.max(TINY, (float) searches[worker].distance(node));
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
    PathTable table = new PathTable(links, distance, rows, rowWeight, total > 0 ? total : 1);
    table.workers = workers;
    return Optional.of(table);
  }

  private static float[] ownRow(Demand demand, int source) {
    float[] row = new float[demand.weight.length];
    for (int node = 0; node < row.length; node++) {
      row[node] = (float) demand.between(source, node);
    }
    return row;
  }

  PathTable copy() {
    float[][] rows = new float[nodes][];
    Arrays.setAll(rows, node -> distance[node].clone());
    return new PathTable(links, rows, demand, rowWeight, ideal);
  }

  void copyFrom(PathTable other) {
    for (int node = 0; node < nodes; node++) {
      System.arraycopy(other.distance[node], 0, distance[node], 0, nodes);
    }
    work += nodes * (8L + nodes / 12);
  }

  double score() {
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
    if (nodes > MOST_NODES_IN_CACHE && sides.fewCount > 8) {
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
    Workers.Task update;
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
    return new TableProbe();
  }

  /** The nodes that a link brings closer to its far end, on its less and its more crowded side. */
  private final class Sides {
    int[] few = new int[nodes + 1];
    int[] many = new int[nodes + 1];
    int fewCount;
    int manyCount;

    /** From each of the few to the link's far end, across the link. */
    final float[] fewDistance = new float[nodes];

    /** From that far end to each of the many, and to every node. */
    final float[] manyDistance = new float[nodes];

    float[] farEnd = manyDistance;

    /** Returns false when the link shortens nothing. */
    boolean find(int link) {
      float length = Math.max(TINY, (float) links.length(link));
      float[] u = distance[links.from(link)];
      float[] v = distance[links.to(link)];
      if (length >= u[links.to(link)] * SHORTER) {
        return false;
      }
      int[] nearU = few;
      int[] nearV = many;
      int countU = 0;
      int countV = 0;
      for (int node = 0; node < u.length; node++) {
        nearU[countU] = node;
        nearV[countV] = node;
        countU += u[node] + length < v[node] * SHORTER ? 1 : 0;
        countV += v[node] + length < u[node] * SHORTER ? 1 : 0;
      }
      boolean fewAtU = countU <= countV;
      few = fewAtU ? nearU : nearV;
      many = fewAtU ? nearV : nearU;
      fewCount = Math.min(countU, countV);
      manyCount = Math.max(countU, countV);
      farEnd = fewAtU ? v : u;
      float[] nearEnd = fewAtU ? u : v;
      for (int a = 0; a < fewCount; a++) {
        fewDistance[a] = nearEnd[few[a]] + length;
      }
      for (int b = 0; b < manyCount; b++) {
        manyDistance[b] = farEnd[many[b]];
      }
      return true;
    }
  }

  private final class TableProbe implements Probe {
    private final Sides found = new Sides();
    private final float[] gains = new float[nodes];
    private final float[] scale = new float[nodes];
    private long probeWork;

    @Override
    public double gain(int link) {
      probeWork += 30 + nodes;
      if (!found.find(link)) {
        return 0;
      }
      Arrays.fill(scale, 0, found.fewCount, 1);
      return sumRows();
    }

    /** Samples the rows of the less crowded side, favouring those with most to gain. */
    @Override
    public double roughGain(int link) {
      if (nodes <= MOST_NODES_UNSAMPLED) {
        return gain(link);
      }
      // The rows come from main memory here.
      probeWork += 5L * nodes;
      if (!found.find(link)) {
        return 0;
      }
      float total = 0;
      for (int a = 0; a < found.fewCount; a++) {
        int i = found.few[a];
        float closer = 1 / found.fewDistance[a] - 1 / found.farEnd[i];
        scale[a] = rowWeight[i] * (float) Math.sqrt(closer);
        total += scale[a];
      }
      float step = total / ROUGH_ROWS;
      float untilNext = step / 2;
      for (int a = 0; a < found.fewCount; a++) {
        float size = scale[a];
        if (found.fewCount <= ROUGH_ROWS || size >= step) {
          scale[a] = 1;
        } else {
          untilNext -= size;
          scale[a] = untilNext < 0 ? step / size : 0;
          untilNext += untilNext < 0 ? step : 0;
        }
      }
      return sumRows();
    }

    private double sumRows() {
      // A whole row in vectors costs about as much as a sixth of it, picked out one by one.
      boolean wholeRows = found.manyCount > 24 + nodes / 6 && found.fewCount > 2;
      double sum = 0;
      if (wholeRows) {
        Arrays.fill(gains, 0);
      }
      for (int a = 0; a < found.fewCount; a++) {
        int i = found.few[a];
        float weight = scale[a] * rowWeight[i];
        if (weight == 0) {
          continue;
        }
        if (wholeRows) {
          addRow(weight, demand[i], distance[i], found.fewDistance[a]);
          probeWork += 40 + nodes / 4;
        } else {
          sum += weight * pickedRow(demand[i], distance[i], found.fewDistance[a]);
          probeWork += 10 + 3L * found.manyCount / 2;
        }
      }
      return (wholeRows ? total(gains) : sum) / ideal;
    }

    /** x + |x| is twice max(x, 0), and vectorises better. */
    private void addRow(float weight, float[] c, float[] row, float across) {
      float[] sums = gains;
      float[] onward = found.farEnd;
      float half = weight / 2;
      int end = found.many[found.manyCount - 1] + 1;
      for (int j = found.many[0]; j < end; j++) {
        float closer = 1 / (across + onward[j]) - 1 / row[j];
        sums[j] += half * c[j] * (closer + Math.abs(closer));
      }
    }

    private float pickedRow(float[] c, float[] row, float across) {
      int[] many = found.many;
      float[] onward = found.manyDistance;
      float sum = 0;
      for (int b = 0; b < found.manyCount; b++) {
        int j = many[b];
        float closer = 1 / (across + onward[b]) - 1 / row[j];
        sum += c[j] * (closer + Math.abs(closer));
      }
      return sum / 2;
    }

    @Override
    public long work() {
      return probeWork;
    }
  }
}
