package linkplan.objective.attack;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.network.NodeIndex;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.Samples;
import linkplan.objective.model.StepAllowance;

/**
 * Estimates every link's gain in robustness at once, from snapshots: moments in random attacks.
 *
 * <p>A snapshot is scored by the root of its components' squared weights. That is close to the
 * heaviest component's weight, and unlike it, credits a merge that only a later link will bring to
 * the heaviest. A link also raises its ends' degrees, so an end may have fallen already: that costs
 * whatever hangs on it, which one depth-first search finds for all nodes, and spares the site that
 * would have fallen in its place. Moments are drawn mostly from where the network falls apart, and
 * weighted to make up for it.
 *
 * <p>Merges are applied as links are added, but falls are not, so the snapshots wear: a node takes
 * one link until the next {@link #refresh}.
 */
final class Snapshots implements GainModel {
  private static final int FEWEST = 32;
  private static final int MOST = 2048;
  private static final int BATCH = 16;
  private static final int BANDS = 64;

  private static final int BYTES_PER_CELL = 12;

  /** Nodes times snapshots: as many as can be taken afresh in about a second. */
  private static final int MOST_CELLS = 24_000_000;

  private final Attack attack;
  private final StepAllowance resources;
  private final AttackGraph graph;

  /** Each node's place in spatial order, by which the arrays of nodes here are indexed. */
  private final int[] place;

  private final int count;

  /** For each node and snapshot, its component if it would be standing with one more link. */
  private final int[][] component;

  /** For each snapshot, each component's weight, or the complement of the one it has joined. */
  private final int[][] size;

  /** For each snapshot, the root of the sum of its components' squared weights. */
  private final double[] norm;

  /**
   * The standard errors taken off a gain. In a small sample, the links that lead would otherwise be
   * those that were lucky in one snapshot.
   */
  private final double caution;

  /** What a unit of weight in each snapshot is worth to the score. */
  private final double[] worth;

  /** The gain, often negative, from one more link at each node, wherever it leads. */
  private final double[] raised;

  private final boolean[] taken;
  private final Camera[] cameras;
  private final int[][][] labels;
  private final Map<Integer, Double> losses = new HashMap<>();
  private int refreshes;
  private long work;

  Snapshots(Attack attack, StepAllowance resources) {
    this.attack = attack;
    this.resources = resources;
    graph = new AttackGraph(attack);
    int nodes = attack.network.nodeCount();
    resources.monitor().check();
    place = new int[nodes];
    int[] inOrder = new NodeIndex(attack.network.positions(), attack.identity).inSpatialOrder();
    IntStream.range(0, nodes).forEach(k -> place[inOrder[k]] = k);
    long fitting =
        Long.highestOneBit(Math.max(1, resources.memoryBytes() / BYTES_PER_CELL / nodes));
    double wanted = usualCount(nodes) * Math.min(1, Math.sqrt(resources.effort()));
    count = (int) Math.max(FEWEST, Math.min((double) fitting, wanted)) / BATCH * BATCH;
    resources.monitor().check();
    component = new int[nodes][count];
    size = new int[count][1];
    norm = new double[count];
    caution = 1 - (double) count / MOST;
    worth = new double[count];
    raised = new double[nodes];
    taken = new boolean[nodes];
    cameras = new Camera[resources.workers().count()];
    Arrays.setAll(cameras, worker -> new Camera(attack, place));
    labels = new int[cameras.length][BATCH][nodes];
  }

  static int usualCount(int nodes) {
    return Math.min(MOST, MOST_CELLS / Math.max(1, nodes));
  }

  /** The number that fits is rounded down to a power of two, so this allows for twice as many. */
  static long bytes(int nodes) {
    return 2L * BYTES_PER_CELL * nodes * Math.max(FEWEST, usualCount(nodes));
  }

  @Override
  public void refresh(DoubleConsumer done) {

    long seed = StepAllowance.mix(resources.seed(), refreshes++);
    int[] moments = drawMoments(new SplittableRandom(seed));
    double[][] raisedByBatch = new double[count / BATCH][raised.length];
    double[][] lostByBatch = new double[count / BATCH][graph.addedCount];
    resources
        .workers()
        .forEach(cameras.length, (worker, k) -> cameras[k].pointAt(graph, attack.sites));
    resources
        .workers()
        .forEach(
            count / BATCH,
            (worker, batch) -> {
              if (worker == 0) {
                done.accept((double) batch * BATCH / count);
              }
              takeBatch(
                  worker, batch * BATCH, moments, seed, raisedByBatch[batch], lostByBatch[batch]);
            });
    resources.monitor().check();
    Arrays.fill(raised, 0);
    for (double[] batch : raisedByBatch) {
      IntStream.range(0, raised.length).forEach(node -> raised[node] += batch[node]);
    }
    losses.clear();
    for (double[] batch : lostByBatch) {
      IntStream.range(0, batch.length)
          .forEach(k -> losses.merge(graph.added[k], batch[k], Double::sum));
    }
    Arrays.fill(taken, false);
    work += 3L * count * graph.attackWork();
  }

  /** A snapshot that time leaves untaken stays as it was: stale, but consistent. */
  private void takeBatch(
      int worker, int first, int[] moments, long seed, double[] raisedSums, double[] lost) {
    Camera camera = cameras[worker];
    int[][] taking = labels[worker];
    int done = 0;
    for (int s = first; done < BATCH && !resources.monitor().expired(); s++, done++) {
      camera.take(moments[s], StepAllowance.mix(seed, s), taking[done], worth[s], raisedSums);
      size[s] = camera.sizes(size[s]);
      norm[s] = camera.norm;
      for (int k = 0; k < lost.length; k++) {
        int link = graph.added[k];
        lost[k] +=
            worth[s] * camera.loss(place[attack.links.from(link)], place[attack.links.to(link)]);
      }
    }
    for (int node = 0; node < component.length; node++) {
      for (int k = 0; k < done; k++) {
        component[node][first + k] = taking[k][node];
      }
    }
  }

  /** How many sites stand in each snapshot. Sets each snapshot's worth. */
  private int[] drawMoments(SplittableRandom random) {
    int sites = attack.sites.length;
    double[] growth = new double[BANDS];
    int[] ties = attack.sites.clone();
    for (int pilot = 0; pilot < 8; pilot++) {
      resources.monitor().check();
      Samples.shuffle(ties, random);
      graph.score(ties);
      for (int k = 0, best = 0; k < sites; k++) {
        int joined = Math.max(best, graph.joinedAt(attack.junctions.length + k));
        growth[(int) ((long) k * BANDS / sites)] += joined - best;
        best = joined;
      }
    }
    double[] density = new double[BANDS];
    double floor = 1 + Arrays.stream(growth).sum() / BANDS / 2;
    for (int band = 0; band < BANDS; band++) {
      int last = Math.min(BANDS, band + 4);
      density[band] = floor + Arrays.stream(growth, Math.max(0, band - 1), last).sum() / 5;
    }
    double total = Arrays.stream(density).sum();
    int[] moments = new int[count];
    int band = 0;
    double passed = 0;
    for (int s = 0; s < count; s++) {
      double at = (s + random.nextDouble()) / count * total;
      while (band < BANDS - 1 && passed + density[band] < at) {
        passed += density[band++];
      }
      double share = (band + (at - passed) / density[band]) / BANDS;
      moments[s] = Math.max(0, Math.min(sites - 1, (int) (share * sites)));
      worth[s] = attack.scale * sites / count * total / (BANDS * density[band]);
    }
    return moments;
  }

  private static double square(double value) {
    return value * value;
  }

  private double normOnceMerged(int s, int a, int b) {
    return Math.sqrt(square(norm[s]) + 2.0 * size[s][a] * size[s][b]);
  }

  private int find(int s, int label) {
    while (size[s][label] < 0) {
      label = ~size[s][label];
    }
    return label;
  }

  @Override
  public void add(int link) {
    int u = place[attack.links.from(link)];
    int v = place[attack.links.to(link)];
    for (int s = 0; s < count; s++) {
      if (component[u][s] != Camera.FALLEN && component[v][s] != Camera.FALLEN) {
        int a = find(s, component[u][s]);
        int b = find(s, component[v][s]);
        if (a != b) {
          norm[s] = normOnceMerged(s, a, b);
          int heavier = size[s][a] >= size[s][b] ? a : b;
          size[s][heavier] = size[s][a] + size[s][b];
          size[s][a + b - heavier] = ~heavier;
        }
      }
    }
    taken[u] = true;
    taken[v] = true;
    graph.add(link);
    work += 10L * count;
  }

  @Override
  public boolean restartWith(int[] links, Monitor monitor) {
    graph.truncate(0);
    Arrays.stream(links).forEach(graph::add);
    return true;
  }

  @Override
  public double loss(int link) {
    return losses.getOrDefault(link, Double.NaN);
  }

  @Override
  public Probe probe() {
    return new Probe() {
      private long probeWork;

      @Override
      public double gain(int link) {
        probeWork += 2L * count;
        return estimate(link);
      }

      @Override
      public long work() {
        return probeWork;
      }
    };
  }

  private double estimate(int link) {
    int u = place[attack.links.from(link)];
    int v = place[attack.links.to(link)];
    if (taken[u] || taken[v] || attack.pair[link] == Attack.EXISTING) {
      return 0;
    }
    int[] atU = component[u];
    int[] atV = component[v];
    double gain = raised[u] + raised[v];
    double variance = 0;
    for (int s = 0; s < count; s++) {
      if ((atU[s] | atV[s]) >= 0 && atU[s] != atV[s]) {
        int a = find(s, atU[s]);
        int b = find(s, atV[s]);
        double term = a == b ? 0 : worth[s] * (normOnceMerged(s, a, b) - norm[s]);
        gain += term;
        variance += square(term);
      }
    }
    return gain - caution * Math.sqrt(variance);
  }

  @Override
  public boolean estimated() {
    return true;
  }

  @Override
  public long work() {
    return work;
  }
}
