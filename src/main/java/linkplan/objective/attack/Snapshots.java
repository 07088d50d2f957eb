package linkplan.objective.attack;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.objective.graph.DepthFirst;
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
  private static final int FALLEN = -1;
  private static final int BYTES_PER_CELL = 12;

  /** Nodes times snapshots: as many as can be taken afresh in about a second. */
  private static final int MOST_CELLS = 24_000_000;

  private final Attack attack;
  private final StepAllowance resources;
  private final AttackGraph graph;
  private final double[] weight;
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
  private int refreshes;
  private long work;

  Snapshots(Attack attack, StepAllowance resources) {
    this.attack = attack;
    this.resources = resources;
    graph = new AttackGraph(attack);
    int nodes = attack.network.nodeCount();
    weight = Arrays.stream(attack.weight).asDoubleStream().toArray();
    long fitting =
        Long.highestOneBit(Math.max(1, resources.memoryBytes() / BYTES_PER_CELL / nodes));
    double wanted = usualCount(nodes) * Math.min(1, Math.sqrt(resources.effort()));
    count = (int) Math.max(FEWEST, Math.min((double) fitting, wanted)) / BATCH * BATCH;
    component = new int[nodes][count];
    size = new int[count][1];
    norm = new double[count];
    caution = 1 - (double) count / MOST;
    worth = new double[count];
    raised = new double[nodes];
    taken = new boolean[nodes];
    cameras = new Camera[resources.workers().count()];
    Arrays.setAll(cameras, worker -> new Camera());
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
    Monitor monitor = resources.monitor();
    long seed = StepAllowance.mix(resources.seed(), refreshes++);
    int[] moments = drawMoments(new SplittableRandom(seed));
    double[][] raisedByBatch = new double[count / BATCH][raised.length];
    resources
        .workers()
        .forEach(
            count / BATCH,
            (worker, batch) -> {
              if (worker == 0) {
                done.accept((double) batch * BATCH / count);
              }
              Camera camera = cameras[worker];
              camera.own.follow(graph);
              camera.forest.load(camera.own.from, camera.own.to, camera.own.edges);
              // A snapshot that time leaves untaken stays as it was: stale, but consistent.
              for (int s = batch * BATCH; s < (batch + 1) * BATCH && !monitor.expired(); s++) {
                camera.take(s, moments[s], StepAllowance.mix(seed, s), raisedByBatch[batch]);
              }
            });
    Arrays.fill(raised, 0);
    for (double[] batch : raisedByBatch) {
      IntStream.range(0, raised.length).forEach(node -> raised[node] += batch[node]);
    }
    Arrays.fill(taken, false);
    work += 3L * count * graph.attackWork();
  }

  /** How many nodes stand in each snapshot. Sets each snapshot's worth. */
  private int[] drawMoments(SplittableRandom random) {
    int sites = attack.sites.length;
    double[] growth = new double[BANDS];
    int[] ties = attack.sites.clone();
    for (int pilot = 0; pilot < 8; pilot++) {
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
      moments[s] =
          attack.junctions.length + Math.max(0, Math.min(sites - 1, (int) (share * sites)));
      worth[s] = attack.scale * sites / count * total / (BANDS * density[band]);
    }
    return moments;
  }

  /** One thread's means of taking snapshots. */
  private final class Camera {
    final AttackGraph own = new AttackGraph(attack);
    final DepthFirst forest = new DepthFirst(weight.length);
    private final int[] ties = new int[attack.sites.length];
    private final int[] label = new int[weight.length];
    private final double[] subtree = new double[weight.length];
    private final double[] hanging = new double[weight.length];
    private final double[] hangingSquares = new double[weight.length];

    void take(int s, int moment, long seed, double[] raisedSums) {
      System.arraycopy(attack.sites, 0, ties, 0, ties.length);
      Samples.shuffle(ties, new SplittableRandom(seed));
      own.schedule(ties);
      forest.search(own.time, moment);
      forest.sumSubtrees(weight, subtree);
      labelComponents(s);
      findPieces();
      // The next site to return marks the front. A site behind it falls if a link moves it past.
      int front = 0;
      while (front < ties.length - 1 && own.time[ties[front]] != moment) {
        front++;
      }
      int frontTier = ties.length == 0 ? 0 : own.tier(ties[front]);
      int rise = attack.order == Attack.Order.BY_DEGREE ? 1 : 0;
      double spared = meanDamageInTier(s, frontTier);
      for (int k = 0; k < ties.length; k++) {
        int node = ties[k];
        int tier = own.tier(node) + rise;
        if (label[node] != FALLEN && (tier > frontTier || (tier == frontTier && k >= front))) {
          raisedSums[node] += worth[s] * (spared - damage(s, node));
          label[node] = FALLEN;
        }
      }
      for (int node = 0; node < label.length; node++) {
        component[node][s] = label[node];
      }
    }

    /** Labels the standing nodes, and weighs their components. */
    private void labelComponents(int s) {
      Arrays.fill(label, FALLEN);
      int components = 0;
      for (int k = 0; k < forest.visitedCount; k++) {
        int node = forest.visited[k];
        label[node] = forest.root[node] == node ? components++ : label[forest.root[node]];
      }
      size[s] = size[s].length < components ? new int[components + components / 8] : size[s];
      double squares = 0;
      for (int k = 0; k < forest.visitedCount; k++) {
        int node = forest.visited[k];
        if (forest.root[node] == node) {
          size[s][label[node]] = (int) subtree[node];
          squares += square(subtree[node]);
        }
      }
      norm[s] = Math.sqrt(squares);
    }

    /** Finds what would break off below each node if it fell. */
    private void findPieces() {
      Arrays.fill(hanging, 0);
      Arrays.fill(hangingSquares, 0);
      for (int k = 0; k < forest.visitedCount; k++) {
        int node = forest.visited[k];
        int above = forest.parent[node];
        if (above != DepthFirst.NONE && forest.low[node] >= forest.place[above]) {
          hanging[above] += subtree[node];
          hangingSquares[above] += square(subtree[node]);
        }
      }
    }

    private double damage(int s, int node) {
      double whole = subtree[forest.root[node]];
      double rest = whole - weight[node] - hanging[node];
      double lost = square(whole) - square(rest) - hangingSquares[node];
      return norm[s] - Math.sqrt(Math.max(0, square(norm[s]) - lost));
    }

    private double meanDamageInTier(int s, int tier) {
      double sum = 0;
      int standing = 0;
      for (int node : attack.sites) {
        if (label[node] != FALLEN && own.tier(node) == tier) {
          sum += damage(s, node);
          standing++;
        }
      }
      return standing == 0 ? 0 : sum / standing;
    }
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
    int u = attack.links.from(link);
    int v = attack.links.to(link);
    for (int s = 0; s < count; s++) {
      if (component[u][s] != FALLEN && component[v][s] != FALLEN) {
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
    int u = attack.links.from(link);
    int v = attack.links.to(link);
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
