package linkplan.objective.path;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import linkplan.network.GrowingNetwork;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.PathSearch;
import linkplan.network.Sweeps;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;

/**
 * Estimates gains in efficiency or directness in O(N × K) memory, for K landmarks.
 *
 * <p>With a horizon R, 1/d is split into a near part, max(0, 1/d − 1/R), and a far part, min(1/d,
 * 1/R). The near part, which holds the large terms, needs only searches out to R. The far part is
 * bounded, so it samples well: each landmark stands for the sites around it, and its distance to
 * every node is kept up to date. The nodes within R of a link are always taken one by one, so a
 * link that serves only a dead end or an island is still seen.
 */
final class Landmarks implements GainModel {
  private static final int FEWEST = 32;
  static final int USUAL = 1024;
  private static final int NEIGHBOURS = 96;
  private static final int BATCH = 16;
  private static final String TASK = "Measuring distances";

  final PairWeights demand;
  final Links links;
  final GrowingNetwork graph;
  final double horizon;

  /** The landmarks' nodes, and how many times its own weight each stands for. */
  final int[] node;

  final float[] standsFor;

  /** From each node to each landmark. */
  final float[][] distance;

  /** An estimate of Σ c/straight line. */
  final double ideal;

  /** How many links have been added. */
  int added;

  private final Workers workers;
  private final Spread[] spreads;

  private Landmarks(PairWeights demand, Links links, int count, long seed, Workers workers) {
    this.workers = workers;
    this.demand = demand;
    this.links = links;
    graph = new GrowingNetwork(demand.network);
    horizon = count == 0 ? 1 : demand.horizon(NEIGHBOURS);
    node = new int[count];
    standsFor = new float[count];
    spreads = new Spread[] {new Spread(), new Spread()};
    distance = new float[demand.weight.length][];
    // Even steps of weight along the spatial order spread the landmarks as the sites are spread.
    double step = Arrays.stream(demand.weight).sum() / count;
    double untilNext = step * new SplittableRandom(seed).nextDouble();
    int chosen = 0;
    for (int member : demand.index.inSpatialOrder()) {
      for (untilNext -= demand.weight[member]; untilNext < 0 && chosen < count; untilNext += step) {
        standsFor[chosen] = (float) (step / demand.weight[member]);
        node[chosen++] = member;
      }
    }
    double sum = 0;
    int stride = Math.max(1, count / FEWEST);
    for (int k = 0; k < count; k += stride) {
      sum += stride * standsFor[k] * demand.idealFrom(node[k]) / 2;
    }
    ideal = sum > 0 ? sum : 1;
  }

  /** Their number is rounded down to a power of two, and they leave half the memory free. */
  static long bytes(int nodes, double effort) {
    return 4L * Float.BYTES * nodes * Math.round(USUAL * Math.sqrt(effort));
  }

  /** As many landmarks as the effort asks for and the memory holds, or none when time runs out. */
  static Optional<Landmarks> build(PairWeights demand, Links links, StepAllowance resources) {
    int nodes = demand.weight.length;
    long wanted = Math.round(USUAL * Math.sqrt(resources.effort()));
    long fitting = resources.memoryBytes() / (4L * nodes);
    long count = Math.max(FEWEST, Math.min(wanted, Long.highestOneBit(Math.max(1, fitting / 2))));
    Landmarks landmarks =
        new Landmarks(
            demand,
            links,
            demand.members.length < 2 ? 0 : (int) count,
            resources.seed(),
            resources.workers());
    landmarks.allocate(resources.monitor().part(0, 0.05));
    landmarks.measure(resources.monitor().part(0.05, 1));
    return resources.monitor().expired() ? Optional.empty() : Optional.of(landmarks);
  }

  /** On a large network this alone takes seconds. Once time is out, nothing is measured. */
  private void allocate(Monitor monitor) {
    for (int i = 0; i < distance.length && !monitor.expired(); i++) {
      monitor.progress((double) i / distance.length, TASK);
      distance[i] = new float[node.length];
    }
  }

  private void measure(Monitor monitor) {
    Sweeps sweeps = new Sweeps(demand.network);
    double[][][] found = new double[workers.count()][BATCH][distance.length];
    // A batch fills one cache line of each row.
    workers.forEach(
        (node.length + BATCH - 1) / BATCH,
        (worker, batch) -> {
          int first = batch * BATCH;
          int count = Math.min(BATCH, node.length - first);
          for (int k = 0; k < count && !monitor.expired(); k++) {
            if (worker == 0) {
              monitor.progress((double) (first + k) / node.length, TASK);
            }
            sweeps.measure(node[first + k], found[worker][k]);
          }
          for (int i = 0; i < distance.length && (i > 0 || !monitor.expired()); i++) {
            for (int k = 0; k < count; k++) {
              distance[i][first + k] = (float) found[worker][k][i];
            }
          }
        });
  }

  @Override
  public void add(int link) {
    int u = links.from(link);
    int v = links.to(link);
    float length = (float) links.length(link);
    spreads[0].start(u, v, length);
    spreads[1].start(v, u, length);
    // No landmark is on both sides, so the two write to different cells.
    workers.forEach(spreads.length, (worker, side) -> spreads[side].run());
    graph.add(u, v, links.length(link));
    added++;
  }

  /** Carries the landmarks on the near side of a new link outwards from its far end. */
  private final class Spread {
    private final PathSearch search = new PathSearch(graph);
    private final int[] served = new int[node.length];
    private final float[] across = new float[node.length];
    private int count;
    long work;

    void start(int nearEnd, int farEnd, float length) {
      count = 0;
      for (int k = 0; k < node.length; k++) {
        if (distance[nearEnd][k] + length < distance[farEnd][k] * PathTable.SHORTER) {
          across[count] = distance[nearEnd][k] + length;
          served[count++] = k;
        }
      }
      search.start(farEnd, Double.POSITIVE_INFINITY);
    }

    void run() {
      for (int i = search.next(); i != PathSearch.DONE; i = search.next()) {
        float[] row = distance[i];
        float onward = (float) search.distance(i);
        boolean improved = false;
        for (int s = 0; s < count; s++) {
          if (across[s] + onward < row[served[s]]) {
            row[served[s]] = across[s] + onward;
            improved = true;
          }
        }
        if (improved) {
          search.expand(i);
        }
        work += 150 + 2L * count;
      }
    }
  }

  @Override
  public Probe probe() {
    return new LandmarkProbe(this);
  }

  @Override
  public boolean estimated() {
    return true;
  }

  @Override
  public long work() {
    return spreads[0].work + spreads[1].work;
  }
}
