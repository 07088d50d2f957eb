package linkplan.search.greedy;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import linkplan.network.Heap;
import linkplan.network.Monitor;
import linkplan.objective.model.GainModel;
import linkplan.search.api.Problem;
import linkplan.search.core.Probes;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Selection;
import linkplan.search.core.Trajectory;

/**
 * Adds the link with the best marginal gain for its price, again and again.
 *
 * <p>Every link is scored afresh at every step while the work allows. Beyond that, full scans are
 * spread evenly over the plan, and between them a link is rescored only when its last gain would
 * put it first. A gain can grow when another link is built, which only a scan notices.
 */
public final class Greedy {
  private static final int NONE = -1;
  private static final double WORK = 3e9;
  private static final int FEWEST_SCANS = 8;
  private static final int SMALLEST_POOL = 20_000;
  private static final int SPARE_SCANS = 3;
  private static final int MOST_FULL_GAINS = 12;

  /** Most steps are settled by their first few full gains. */
  private static final int FULL_BATCH = 2;

  /** A gain that takes this much work is worth handing to another thread. */
  private static final double SLOW_GAIN = 15_000;

  private final SearchContext job;
  private final GainModel model;
  private final DoubleUnaryOperator price;
  private final Monitor monitor;
  private final Probes probes;
  private final double[] gain;
  private final int[] roughAt;
  private final Heap queue = new Heap();
  private final int[] due = new int[6];
  private final Heap contenders = new Heap();
  private final DoubleStream.Builder gains = DoubleStream.builder();
  private Selection plan;
  private Steps steps;
  private int[] pool = {};
  private double least = SearchContext.NOTHING;
  private double budget;
  private int mostSteps;
  private double scans;
  private int scansDone;
  private double scanSeconds;
  private double secondsToSpend;
  private int batch = 1;
  private String task = "Choosing links";

  /** Takes a model with no links added, and leaves the plan in it. A price follows from a cost. */
  public Greedy(SearchContext job, GainModel model, DoubleUnaryOperator price, Monitor monitor) {
    this.job = job;
    this.model = model;
    this.price = price;
    this.monitor = monitor;
    probes = new Probes(job, model);
    plan = new Selection(job.problem);
    steps = new Steps(plan, job.problem);
    gain = new double[job.links.size()];
    roughAt = new int[gain.length];
  }

  /** Takes those of the first links that fit, then chooses until none that fits adds anything. */
  public Trajectory choose(int[] first, double shareOfWork) {
    GainModel.Probe probe = model.probe();
    for (int link : first) {
      // An upgrade may add nothing until the rest of its route is built, and an estimate may be
      // wrong, or not yet made.
      gain[link] = plan.fits(link) && !job.isOutOfTime(monitor) ? probe.gain(link) : 0;
      if (gain[link] > least
          || (plan.fits(link) && (model.estimated() || !job.links.get(link).isNew()))) {
        model.add(link);
        record(link);
      }
    }
    pool = everyStep();
    if (!job.cutShort) {
      // In order of their numbers, links share the rows that they read. Short of time, the cheap go
      // first.
      Arrays.sort(pool);
    }

    budget = job.problem.budget();
    mostSteps = job.catalogue.cheapestPlan.length;
    run(WORK * shareOfWork);
    return new Trajectory(plan.toArray(), gains.build().toArray());
  }

  /**
   * Spends what these links leave, on a single scan of some others. The model must hold them.
   *
   * @return only the links that were added
   */
  public Trajectory refill(int[] kept, int[] candidates) {
    plan.set(kept);
    pool = IntStream.concat(Arrays.stream(candidates), Arrays.stream(steps.chains())).toArray();
    task = "Refining the plan";
    scans = 1;
    mostSteps = job.catalogue.cheapestPlan.length;
    scan(monitor);
    batch = probes.work() > SLOW_GAIN * pool.length ? due.length : 1;
    for (int link = best(); link != NONE; link = best()) {
      take(link);
    }
    return new Trajectory(
        Arrays.copyOfRange(plan.toArray(), kept.length, plan.size()), gains.build().toArray());
  }

  /** Each link's gain when it was last scored. */
  public double[] lastGains() {
    return gain;
  }

  private int[] everyStep() {
    return IntStream.concat(Arrays.stream(job.catalogue.byCost), Arrays.stream(steps.chains()))
        .toArray();
  }

  /** Puts all the links of an allowed plan in order. */
  public Trajectory order(int[] links) {
    Problem problem = job.problem;
    plan =
        new Selection(
            new Problem(
                problem.network(),
                job.links,
                problem.objective(),
                problem.demand(),
                Double.MAX_VALUE,
                links.length));
    steps = new Steps(plan, problem);
    pool = Arrays.stream(links).sorted().toArray();
    least = Double.NEGATIVE_INFINITY;
    budget = Arrays.stream(links).mapToDouble(job.links::cost).sum();
    mostSteps = links.length;
    task = "Ranking links";
    run(WORK / 3);
    Arrays.stream(links).filter(link -> plan.indexOf(link) < 0).forEachOrdered(this::record);
    return new Trajectory(plan.toArray(), gains.build().toArray());
  }

  private void run(double work) {
    double allowance =
        work * job.settings.effort() * Math.max(1, StrictMath.pow(job.nodes / 700.0, 0.65));
    firstScan(allowance);
    secondsToSpend = monitor.secondsLeft();
    double scannedAt = plan.size() == 0 ? 0 : pace();
    int scannedSize = plan.size();
    int spareScans = SPARE_SCANS;
    while (plan.left() >= 0 && !job.isOutOfTime(monitor)) {
      report(0);
      int link = best();
      if (link != NONE) {
        take(link);
      }
      boolean everyStep = scans >= mostSteps;
      if (link == NONE && (scannedSize == plan.size() || (!everyStep && spareScans-- == 0))) {
        break;
      }
      boolean isDue = link == NONE || everyStep || pace() - scannedAt >= 1 / scans;
      if (isDue && hasTimeToScan(link == NONE ? 1 : 0.2 + 0.7 * share())) {
        scan(monitor);
        scannedAt = pace();
        scannedSize = plan.size();
      } else if (link == NONE) {
        break;
      }
    }
    if (monitor.expired()) {
      takeUnchecked();
    }
  }

  /** Whether a scan would end within this share of the time, so that scans last the whole plan. */
  private boolean hasTimeToScan(double share) {
    double leftAfter = monitor.secondsLeft() - 2 * scanSeconds;
    boolean hasTime = Double.isInfinite(leftAfter) || leftAfter > (1 - share) * secondsToSpend;

    job.cutShort |= !hasTime;
    return hasTime;
  }

  /** The first scan is three tenths of the work; later scans and the links share the rest. */
  private void report(double ofScan) {
    double rescans = Math.min(1, (scansDone - 1 + ofScan) / Math.min(scans, mostSteps));
    monitor.progress(scansDone == 0 ? 0.3 * ofScan : 0.3 + 0.5 * share() + 0.2 * rescans, task);
  }

  private double share() {
    return Math.max(budget > 0 ? plan.spent() / budget : 0, (double) plan.size() / mostSteps);
  }

  /** Grows with both the money spent and the links built, to at most 1. */
  private double pace() {
    return (share() + (double) plan.size() / mostSteps) / 2;
  }

  /** Learns what a scan costs, and keeps only the best links when few scans are affordable. */
  private void firstScan(double allowance) {
    long modelWork = model.work();
    scan(monitor.leaving(monitor.secondsLeft() / 2));
    modelWork = model.work() - modelWork;
    double perLink = (double) probes.work() / Math.max(1, pool.length);
    batch = perLink > SLOW_GAIN ? due.length : 1;
    int affordable = (int) Math.max(SMALLEST_POOL, allowance / FEWEST_SCANS / perLink);
    if (pool.length > affordable) {
      double[] keys = Arrays.stream(pool).mapToDouble(this::key).sorted().toArray();
      double bar = keys[keys.length - affordable];
      pool = Arrays.stream(pool).filter(link -> key(link) <= bar && gain[link] > least).toArray();
    }
    scanSeconds *= (modelWork + perLink * pool.length) / (1.0 + modelWork + probes.work());
    scans = Math.max(2, allowance / (1 + modelWork + perLink * pool.length));
  }

  private void scan(Monitor limit) {
    pool = Arrays.stream(pool).filter(steps::fits).toArray();
    if (pool.length == 0) {
      return;
    }
    long start = System.nanoTime();
    model.refresh(done -> report(0.1 * done));
    probes.scan(pool, GainModel.Probe::roughGain, gain, limit, done -> report(0.1 + 0.9 * done));
    scanSeconds = (System.nanoTime() - start) / 1e9;
    scansDone++;

    queue.clear();
    for (int link : pool) {

      roughAt[link] = plan.size();
      enqueue(link);
    }
  }

  private void enqueue(int link) {
    if (gain[link] > least) {
      queue.push(link, key(link));
    }
  }

  private double key(int link) {
    return -steps.gain(link, gain) / price.applyAsDouble(steps.cost(link));
  }

  /**
   * The link that comes first on a gain scored for the present plan. A stale link gets a rough
   * gain, and a full one only if it still comes first; after enough full ones, the best is taken.
   */
  private int best() {
    int full = 0;
    int leader = NONE;
    while (!queue.isEmpty() && !job.isOutOfTime(monitor)) {
      boolean isRough = isStale(queue.top());
      int count = 0;
      while (count < (isRough ? batch : Math.min(batch, FULL_BATCH))
          && !queue.isEmpty()
          && (leader == NONE || queue.topKey() < key(leader))) {
        if (steps.fits(queue.top()) && isStale(queue.top()) != isRough) {
          break;
        }
        int link = queue.pop();
        if (steps.fits(link)) {
          due[count++] = link;
        }
      }
      probes.read(due, count, isRough ? GainModel.Probe::roughGain : GainModel.Probe::gain, gain);
      for (int k = 0; k < count; k++) {
        int link = due[k];
        if (isRough) {
          roughAt[link] = plan.size();
          enqueue(link);
        } else {
          contenders.push(link, key(link));
          leader = gain[contenders.top()] > least ? contenders.top() : NONE;
          full++;
        }
      }
      if (leader != NONE
          && (full >= MOST_FULL_GAINS || queue.isEmpty() || queue.topKey() >= key(leader))) {
        break;
      }
    }
    while (!contenders.isEmpty()) {
      int link = contenders.pop();
      if (link != leader) {
        enqueue(link);
      }
    }
    return leader;
  }

  private boolean isStale(int link) {
    return roughAt[link] != plan.size();
  }

  private void take(int step) {
    int[] links = steps.links(step);
    double whole = steps.gain(step, gain);
    for (int link : links) {
      gain[link] = whole / links.length;
      model.add(link);
      record(link);
    }
  }

  private void record(int link) {
    plan.add(link);
    gains.add(gain[link]);
  }

  /** With no time left, spends the rest on the last gains known, one link to a node. */
  private void takeUnchecked() {
    boolean[] taken = new boolean[job.nodes];
    while (!queue.isEmpty()) {
      int link = queue.pop();
      if (plan.fits(link) && !taken[job.links.from(link)] && !taken[job.links.to(link)]) {
        taken[job.links.from(link)] = true;
        taken[job.links.to(link)] = true;
        record(link);
      }
    }
  }
}
