package linkplan.search.auto;

import java.util.SplittableRandom;
import linkplan.network.Heap;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Positions;
import linkplan.objective.model.ScoringSizes;
import linkplan.objective.model.StepAllowance;
import linkplan.search.core.SearchContext;

/**
 * Refines a plan whose score is exact: takes a few links out, perhaps forces another in, refills
 * greedily, and accepts the result as in annealing. Links cannot be taken out of an evaluator, so a
 * few are loosened at a time and the rest stay behind its mark.
 */
final class RuinAndRefill implements Refiner {
  private static final double WORK = 1.6e9;

  /** The same where tables outgrow the processor's cache, and each operation takes longer. */
  private static final double LARGE_WORK = 1.4e9;

  private static final int LOOSE_NEARBY = 6;
  private static final int LOOSE_ELSEWHERE = 4;
  private static final int TRIES = 20;
  private static final int MOST_REMOVED = 5;

  /** The first temperature, as a share of the mean gain of a link. */
  private static final double HEAT = 0.15;

  /** Room for remembered gains, and how often one is measured again. */
  private static final int SLOTS = 1 << 16;

  private static final double RENEWED = 0.2;

  private final SearchContext job;
  private final Links links;
  private final Refill state;
  private final Neighbourhood neighbourhood;
  private final GreedyProfile survey;
  private final Monitor monitor;
  private final SplittableRandom random;
  private final Heap byDistance = new Heap();
  private final long[] pairs = new long[SLOTS];
  private final double[] gainsWithout = new double[SLOTS];
  private int[] current = {};
  private double currentScore;
  private int[] best = {};
  private double bestScore;
  private double workDue = Double.POSITIVE_INFINITY;

  RuinAndRefill(SearchContext job, Refill state, GreedyProfile survey, Monitor monitor) {
    this.job = job;
    this.links = job.links;
    this.state = state;
    this.neighbourhood = survey.neighbourhood;
    this.survey = survey;
    this.monitor = monitor;
    random = state.random;
  }

  @Override
  public double usualWork() {
    return job.nodes > ScoringSizes.MOST_NODES_IN_CACHE ? LARGE_WORK : WORK;
  }

  @Override
  public void restart(int[] plan) {
    long before = state.work();
    state.load(plan);
    workDue += state.work() - before;
    current = plan.clone();
    currentScore = state.evaluator.score();
    best = plan;
    bestScore = currentScore;
  }

  @Override
  public int[] plan() {
    return best;
  }

  @Override
  public void refine(double work, double cooled) {
    double temperature = HEAT * survey.meanGain * (1 - cooled) * (1 - cooled);
    // Loosening is dear, so its tries are all made, and the next round is the shorter for it.
    workDue = Math.min(workDue, (double) state.work()) + work;
    while (state.work() < workDue && !job.isOutOfTime(monitor)) {
      int fixed = loosen();
      state.plan.set(current);
      state.startFrom(fixed);
      for (int i = 0; i < TRIES && !job.isOutOfTime(monitor); i++) {
        rebuild(fixed);
        double score = state.evaluator.score();
        job.simulations.incrementAndGet();
        if (score - currentScore > temperature * StrictMath.log(random.nextDouble())) {
          current = state.plan.toArray();
          currentScore = score;
          if (score > bestScore) {
            best = current.clone();
            bestScore = score;
          }
        }
        state.rewind(fixed);
      }
    }
  }

  /** Moves the links near a random one, and a few others, to the end. Returns how many are left. */
  private int loosen() {
    if (current.length == 0) {
      return 0;
    }
    Positions positions = job.problem.network().positions();
    int centre = links.from(current[random.nextInt(current.length)]);
    byDistance.clear();
    for (int link : current) {
      byDistance.push(
          link,
          positions.distance(centre, links.from(link))
              + positions.distance(centre, links.to(link)));
    }
    for (int k = current.length - 1; k >= 0; k--) {
      current[k] = byDistance.pop();
    }
    int fixed = Math.max(0, current.length - LOOSE_NEARBY);
    for (int k = 0; k < LOOSE_ELSEWHERE && fixed > 0; k++) {
      swap(current, random.nextInt(fixed), --fixed);
    }
    return fixed;
  }

  private static void swap(int[] values, int a, int b) {
    int moved = values[a];
    values[a] = values[b];
    values[b] = moved;
  }

  private void rebuild(int fixed) {
    int loose = current.length - fixed;
    int removed = Math.min(loose, 1 + random.nextInt(1 + random.nextInt(MOST_REMOVED + 2)));
    for (int k = 0; k < loose; k++) {
      swap(current, fixed + k, fixed + k + random.nextInt(loose - k));
    }
    int kept = current.length - removed;
    if (random.nextInt(3) == 0) {
      force(removed == 0 ? Refill.NO_LINK : current[kept]);
    }
    for (int k = fixed; k < kept; k++) {
      if (state.plan.fits(current[k])) {
        state.add(current[k]);
      }
    }
    for (int k = fixed; k < current.length; k++) {
      if (state.plan.isFree(current[k])) {
        rescoreAround(current[k], links.from(current[k]));
        rescoreAround(current[k], links.to(current[k]));
      }
    }
    for (int k = 0; k < 8; k++) {
      int link = neighbourhood.anywhere(state.plan.left(), random);
      if (link != Refill.NO_LINK && state.plan.isFree(link)) {
        state.gain(link);
      }
    }
    double surcharge = random.nextInt(3) == 0 ? survey.meanCost * 8 * cube(random.nextDouble()) : 0;
    state.fill(surcharge, removed > 0 && random.nextInt(4) > 0 ? current[kept] : Refill.NO_LINK);
    state.charge(2_000);
  }

  private static double cube(double value) {
    return value * value * value;
  }

  /** Builds a link that greed would pass over, near the given one or anywhere. */
  private void force(int nearby) {
    int link =
        nearby == Refill.NO_LINK || random.nextBoolean()
            ? neighbourhood.anywhere(state.plan.left(), random)
            : neighbourhood.around(
                random.nextBoolean() ? links.from(nearby) : links.to(nearby), random);
    if (link != Refill.NO_LINK && state.plan.fits(link)) {
      state.add(link);
    }
  }

  /** What a link added when the other was last out is a good guess, and is checked if it leads. */
  private void recall(int removed, int link) {
    long pair = StepAllowance.mix(removed, link);
    int slot = (int) pair & (SLOTS - 1);
    if (pairs[slot] != pair || random.nextDouble() < RENEWED) {
      pairs[slot] = pair;
      gainsWithout[slot] = state.roughGain(link);
    }
    state.guess(link, gainsWithout[slot]);
    state.charge(30);
  }

  /** Links near one that was taken out may now add more than they last did. */
  private void rescoreAround(int removed, int end) {
    int[] near = neighbourhood.near[end];
    for (int k = 0; k < near.length; k++) {
      if (k > 0 && random.nextBoolean()) {
        continue;
      }
      for (int link : job.catalogue.atNode[near[k]]) {
        if (links.cost(link) > state.plan.left()) {
          break;
        }
        if (state.plan.isFree(link) && (survey.isPromising(link) || random.nextInt(8) == 0)) {
          recall(removed, link);
        }
      }
      state.charge(5L * job.catalogue.atNode[near[k]].length);
    }
  }
}
