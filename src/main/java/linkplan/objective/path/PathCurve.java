package linkplan.objective.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import linkplan.network.GrowingNetwork;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.PathSearch;
import linkplan.network.Sweeps;
import linkplan.objective.model.Curve;
import linkplan.objective.model.Samples;
import linkplan.objective.model.ScoringSizes;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Stretches;

/**
 * The reported efficiency or directness of a plan, in doubles and O(N) memory. Each source is
 * searched once, and the search is resumed as each link is built, or on a large network as each of
 * a few {@link Stretches} is. For very few, {@link Sweeps} measure each state afresh.
 *
 * <p>When there are too many sources, or too little time, 1/d is split at a horizon as in {@link
 * Landmarks}: the near part is summed exactly, and the far part over a random sample of sources. A
 * pair is shared between its two ends so that it counts mostly at the end which gains less, as a
 * pilot sample found. That keeps the sum unbiased, and stops a few sites with a great deal to gain,
 * such as those on a newly joined island, from swinging it.
 */
final class PathCurve {
  private static final double MOST_EXACT_PAIRS =
      Math.pow(ScoringSizes.MOST_NODES_SCORED_EXACTLY, 2);
  private static final double QUICK_PAIRS = Math.pow(ScoringSizes.MOST_NODES_SCORED_QUICKLY, 2);
  private static final double SAMPLED_PAIRS = 8e7;
  private static final double LINK_BY_LINK_PAIRS = 1e7;
  private static final int FEW_LINKS = 16;
  private static final int SAMPLED_STRETCHES = 3;
  private static final int FEWEST_SOURCES = 8;
  private static final int PILOT_SOURCES = 24;
  private static final int NEIGHBOURS = 48;
  private static final int CHUNKS = 8;
  private static final double LONGER = 1 + 1e-12;
  private static final String TASK = "Scoring the plan";

  /** Slots in a row of sums. The gain of each stretch follows them. */
  private static final int BEFORE = 0;

  private static final int IDEAL = 1;
  private static final int GAINS = 2;

  private final PairWeights demand;
  private final int[] from;
  private final int[] to;
  private final double[] length;
  private final Stretches stretches;
  private final StepAllowance resources;
  private final GrowingNetwork graph;
  private final Walker[] walkers;
  private final double[] exposure;
  private double horizon;

  /** The network before the plan and after each stretch, where there are only a few. */
  private final List<Sweeps> states = new ArrayList<>();

  private enum Part {
    NEAR,
    FAR
  }

  /** Scores a long plan on a large network after no more than so many stretches of its links. */
  PathCurve(
      PairWeights demand, Links links, int[] plan, int mostStretches, StepAllowance resources) {
    this.demand = demand;
    from = Arrays.stream(plan).map(links::from).toArray();
    to = Arrays.stream(plan).map(links::to).toArray();
    length = Arrays.stream(plan).mapToDouble(links::length).toArray();
    this.resources = resources;
    graph = new GrowingNetwork(demand.network);
    for (int link : plan) {
      graph.add(links.from(link), links.to(link), links.length(link));
    }
    int sources = sources(demand, resources.effort());
    boolean linkByLink =
        plan.length <= FEW_LINKS || (double) sources * demand.weight.length <= LINK_BY_LINK_PAIRS;
    int most =
        Math.min(mostStretches, sources < demand.members.length ? SAMPLED_STRETCHES : plan.length);
    stretches = new Stretches(plan.length, linkByLink ? plan.length : most);
    exposure = demand.weight.clone();
    walkers = new Walker[resources.workers().count()];
    Arrays.setAll(walkers, worker -> new Walker());
  }

  /** How many sources are scored, given time. Less than a whole effort asks for a rough score. */
  static int sources(PairWeights demand, double effort) {
    int members = demand.members.length;
    double nodes = demand.weight.length;
    if (members * nodes <= Math.max(QUICK_PAIRS, MOST_EXACT_PAIRS * Math.min(1, effort * effort))) {
      return members;
    }
    return (int) Math.min(members, Math.max(4 * FEWEST_SOURCES, SAMPLED_PAIRS * effort / nodes));
  }

  Curve compute(double[] expected) {
    Monitor monitor = resources.monitor();
    SplittableRandom random = new SplittableRandom(resources.seed());
    int members = demand.members.length;
    int wanted = sources(demand, resources.effort());
    boolean quick = members * (double) demand.weight.length <= QUICK_PAIRS;
    double[] near = new double[GAINS + stretches.count()];
    for (int k = 0;
        !quick && stretches.count() <= SAMPLED_STRETCHES && k <= stretches.count();
        k++) {
      monitor.check();
      states.add(new Sweeps(demand.network, from, to, length, stretches.linksAfter(k)));
    }
    if (!quick && (wanted < members || Double.isFinite(monitor.secondsLeft()))) {
      near = nearPart(monitor.part(0, 0.1));
      pilot(shuffled(random), monitor.part(0.1, 0.15));
    }
    Monitor main = monitor.part(0.15, 1);
    int[] sources = Arrays.copyOf(shuffled(random), wanted);
    double[][] bySource = new double[wanted][];
    double[] far = new double[near.length];
    int done = sum(Part.FAR, sources, far, bySource, quick ? main.unlimited() : main);

    double scale = done == 0 ? 0 : (double) members / done;
    double total = near[IDEAL] + scale * far[IDEAL];
    double ideal = total > 0 ? total : 1;
    double before = (near[BEFORE] + scale * far[BEFORE]) / ideal;
    double[] atEnds = new double[stretches.count() + 1];
    atEnds[0] = before;
    for (int k = 0; k < stretches.count(); k++) {
      atEnds[k + 1] = atEnds[k] + (near[GAINS + k] + scale * far[GAINS + k]) / ideal;
    }
    List<Double> scores = stretches.shareOut(atEnds, expected);

    boolean sharedOut = stretches.count() < from.length;
    if (done == members) {
      return new Curve(before, scores, 0, 0, 0, sharedOut);
    }
    double after = atEnds[stretches.count()];
    IntToDoubleFunction gainResidual =
        s -> bySource[s][GAINS] - (after - before) * bySource[s][IDEAL];
    IntToDoubleFunction afterResidual =
        s -> bySource[s][BEFORE] + bySource[s][GAINS] - after * bySource[s][IDEAL];
    double spread = members * Math.sqrt(1 - (double) done / members) / ideal;
    return new Curve(
        before,
        scores,
        done,
        spread * Samples.standardError(done, afterResidual),
        spread * Samples.standardError(done, gainResidual),
        sharedOut);
  }

  private int[] shuffled(SplittableRandom random) {
    int[] order = demand.members.clone();
    Samples.shuffle(order, random);
    return order;
  }

  /** With no time for it, the horizon falls to 0 and the far part is the whole. */
  private double[] nearPart(Monitor monitor) {
    double[] sums = new double[GAINS + stretches.count()];
    int[] sources = demand.index.inSpatialOrder();
    horizon = monitor.expired() ? 0 : demand.horizon(NEIGHBOURS);
    if (sum(Part.NEAR, sources, sums, new double[sources.length][], monitor) < sources.length) {
      horizon = 0;
      Arrays.fill(sums, 0);
    }
    return sums;
  }

  private void pilot(int[] sources, Monitor monitor) {
    double[] gained = new double[exposure.length];
    double[] ignored = new double[GAINS + stretches.count()];
    for (int s = 0; s < Math.min(PILOT_SOURCES, sources.length); s++) {
      if (monitor.expired()) {
        break;
      }
      monitor.progress((double) s / PILOT_SOURCES, TASK);
      walkers[0].walk(Part.FAR, sources[s], ignored);
      for (int node : demand.members) {
        gained[node] += walkers[0].term[node] - walkers[0].firstTerm[node];
      }
    }
    double floor = Arrays.stream(gained).sum() / Arrays.stream(demand.weight).sum() / 10;
    if (floor > 0) {
      Arrays.setAll(exposure, node -> gained[node] + floor * demand.weight[node]);
    }
  }

  /** Adds up sources in fixed batches until they or the time run out, and returns how many. */
  private int sum(Part part, int[] sources, double[] sums, double[][] bySource, Monitor monitor) {
    int perChunk = part == Part.NEAR ? 256 : Math.max(1, 50_000 / Math.max(1, exposure.length));
    double[][] chunkSums = new double[CHUNKS][sums.length];
    int done = 0;
    while (done < sources.length && (done < FEWEST_SOURCES || !monitor.expired())) {
      monitor.progress((double) done / sources.length, TASK);
      int first = done;
      resources
          .workers()
          .forEach(
              CHUNKS,
              (worker, chunk) -> {
                Arrays.fill(chunkSums[chunk], 0);
                int end = Math.min(sources.length, first + (chunk + 1) * perChunk);
                for (int s = first + chunk * perChunk; s < end; s++) {
                  monitor.check();
                  bySource[s] = walkers[worker].walk(part, sources[s], chunkSums[chunk]);
                }
              });
      for (double[] chunk : chunkSums) {
        IntStream.range(0, sums.length).forEach(k -> sums[k] += chunk[k]);
      }
      done = Math.min(sources.length, done + CHUNKS * perChunk);
    }
    return done;
  }

  /** One thread's search. */
  private final class Walker {
    private final PathSearch search = new PathSearch(graph);
    private final double[] term = new double[demand.weight.length];
    private final double[] firstTerm = new double[demand.weight.length];
    private final double[] pair = new double[demand.weight.length];
    private final double[] distance = new double[demand.weight.length];

    /** Adds one source's shares to the sums, and returns its before, ideal and whole gain. */
    double[] walk(Part part, int source, double[] sums) {
      if (part == Part.FAR && !states.isEmpty()) {
        return sweep(source, sums);
      }
      double[] own = new double[GAINS + 1];
      for (int r = 0; r < search.reachedCount(); r++) {
        term[search.reached(r)] = 0;
        firstTerm[search.reached(r)] = 0;
      }
      search.start(source, part == Part.NEAR ? horizon : Double.POSITIVE_INFINITY);
      search.useLinks(0);
      for (int node = search.next(); node != PathSearch.DONE; node = search.next()) {
        term[node] = term(part, source, node, search.distance(node));
        firstTerm[node] = term[node];
        own[BEFORE] += term[node] * share(demand.weight, source, node);
        search.expand(node);
      }
      for (int k = 0; k < stretches.count(); k++) {
        double gain = build(part, source, k);
        sums[GAINS + k] += gain;
        own[GAINS] += gain;
      }
      if (part == Part.NEAR) {
        demand.index.within(source, horizon, node -> own[IDEAL] += ideal(part, source, node));
      } else {
        for (int node : demand.members) {
          own[IDEAL] += ideal(part, source, node);
        }
      }
      sums[BEFORE] += own[BEFORE];
      sums[IDEAL] += own[IDEAL];
      return own;
    }

    /** The same for the far part, measuring each state afresh. */
    private double[] sweep(int source, double[] sums) {
      double[] own = new double[GAINS + 1];
      states.get(0).measure(source, distance);
      for (int node : demand.members) {
        pair[node] = demand.between(source, node);
        term[node] = pair[node] == 0 ? 0 : pair[node] / Math.max(distance[node], horizon);
        firstTerm[node] = term[node];
        own[BEFORE] += term[node] * share(demand.weight, source, node);
        own[IDEAL] += ideal(Part.FAR, source, node);
      }
      for (int k = 0; k < stretches.count(); k++) {
        states.get(k + 1).measure(source, distance);
        double gain = 0;
        for (int node : demand.members) {
          double now = pair[node] == 0 ? 0 : pair[node] / Math.max(distance[node], horizon);
          // Each state adds up its paths in its own order, so equal ones differ by rounding.
          if (now > term[node] * LONGER) {
            gain += (now - term[node]) * share(exposure, source, node);
            term[node] = now;
          }
        }
        sums[GAINS + k] += gain;
        own[GAINS] += gain;
      }
      sums[BEFORE] += own[BEFORE];
      sums[IDEAL] += own[IDEAL];
      return own;
    }

    private double build(Part part, int source, int stretch) {
      int end = stretches.linksAfter(stretch + 1);
      search.useLinks(end);
      for (int k = stretches.linksAfter(stretch); k < end; k++) {
        search.offer(to[k], search.distance(from[k]) + length[k]);
        search.offer(from[k], search.distance(to[k]) + length[k]);
      }

      double gain = 0;
      for (int node = search.next(); node != PathSearch.DONE; node = search.next()) {
        double now = term(part, source, node, search.distance(node));
        gain += (now - term[node]) * share(exposure, source, node);
        term[node] = now;
        search.expand(node);
      }
      return gain;
    }

    private double ideal(Part part, int source, int node) {
      double straight = demand.positions.distance(source, node);
      return term(part, source, node, straight) * share(demand.weight, source, node);
    }

    private double term(Part part, int source, int node, double distance) {
      double c = demand.between(source, node);
      if (c == 0) {
        return 0;
      }
      return part == Part.NEAR ? c / distance - c / horizon : c / Math.max(distance, horizon);
    }

    private double share(double[] size, int source, int node) {
      return size[node] / (size[source] + size[node]);
    }
  }
}
