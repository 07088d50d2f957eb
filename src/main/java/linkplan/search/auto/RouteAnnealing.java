package linkplan.search.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import linkplan.network.Monitor;
import linkplan.objective.model.RepairingEvaluator;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Selection;

/**
 * Refines a plan of upgrades by annealing: it builds a run of them, gives one up, or moves one to
 * another street. Money left over is valued at a price that keeps a little of the budget free while
 * the search is hot, so that a run can go before a better one is found.
 */
final class RouteAnnealing implements Refiner {
  private static final double WORK = 4e9;

  /** Temperatures, as shares of what a link of the mean cost is worth at the margin. */
  private static final double FIRST_HEAT = 0.15;

  private static final double LAST_HEAT = 0.01;

  /** The money kept free at first, in links of the mean cost. */
  private static final double SLACK = 6;

  /** How fast the price of money follows the slack. */
  private static final double PRICE_STEP = 1.0005;

  private static final int MOST_GIVEN_UP = 3;
  private static final int[] RUN_LENGTHS = {0, 1, 3, 100};

  private final SearchContext job;
  private final RepairingEvaluator evaluator;
  private final GreedyProfile profile;
  private final SplittableRandom random;
  private final Monitor monitor;
  private final Selection plan;
  private final UpgradeRuns runs;
  private final List<Integer> added = new ArrayList<>();
  private final List<Integer> removed = new ArrayList<>();
  private double price;
  private int[] best = {};
  private double bestScore;
  private long ownWork;

  RouteAnnealing(
      SearchContext job,
      RepairingEvaluator evaluator,
      GreedyProfile profile,
      SplittableRandom random,
      Monitor monitor) {
    this.job = job;
    this.evaluator = evaluator;
    this.profile = profile;
    this.random = random;
    this.monitor = monitor;
    plan = new Selection(job.problem);
    runs = new UpgradeRuns(job, plan, random);
    price = profile.margin > 0 ? profile.margin : profile.meanGain / profile.meanCost;
  }

  @Override
  public double usualWork() {
    return WORK;
  }

  @Override
  public void restart(int[] start) {
    plan.set(start);
    evaluator.reset();
    Arrays.stream(start).forEach(evaluator::add);
    evaluator.mark();
    best = start;
    bestScore = evaluator.score();
  }

  @Override
  public int[] plan() {
    return best;
  }

  private long work() {
    return ownWork + evaluator.work() + runs.work;
  }

  @Override
  public void refine(double work, double cooled) {
    double heat = FIRST_HEAT * StrictMath.pow(LAST_HEAT / FIRST_HEAT, cooled);
    double slack = Math.min(SLACK * profile.meanCost, job.problem.budget() / 10) * (1 - cooled);
    double end = work() + work;
    // Lanes are compared on what they have lately reached.
    bestScore = cooled < 0.9 ? Double.NEGATIVE_INFINITY : bestScore;
    while (work() < end && !job.isOutOfTime(monitor)) {
      double score = evaluator.score();
      double spent = plan.spent();
      price *= plan.left() > slack ? 1 / PRICE_STEP : PRICE_STEP;
      // Near the budget's end, money has no other use.
      double worth = price * Math.min(1, 10 * (1 - cooled));
      if (propose()
          && isAccepted(
              score
                  + worth * (plan.spent() - spent)
                  + heat * price * profile.meanCost * StrictMath.log(random.nextDouble()))) {
        if (evaluator.score() > bestScore) {
          bestScore = evaluator.score();
          best = plan.toArray();
        }
      } else {
        added.forEach(link -> plan.removeAt(plan.indexOf(link)));
        removed.forEach(plan::add);
      }
      ownWork += 500 + 2L * plan.size() * (added.size() + removed.size());
      added.clear();
      removed.clear();
    }
  }

  private boolean isAccepted(double bar) {
    removed.forEach(evaluator::remove);
    added.forEach(evaluator::add);
    job.simulations.incrementAndGet();
    if (evaluator.exceeds(bar)) {
      evaluator.mark();
      return true;
    }
    evaluator.rewind();
    return false;
  }

  /** Changes the plan within every limit, or returns false. */
  private boolean propose() {
    int kind = plan.size() == 0 ? 0 : random.nextInt(100);
    int link =
        kind < 25
            ? profile.neighbourhood.anywhere(Double.MAX_VALUE, random)
            : plan.get(random.nextInt(plan.size()));
    if (kind < 8) {
      return build(List.of(link));
    }
    if (kind >= 60) {
      giveUp(link);
      link = removed.get(removed.size() - 1);
    }
    return kind >= 85
        || build(runs.from(random.nextBoolean() ? job.links.from(link) : job.links.to(link)));
  }

  private void giveUp(int link) {
    for (int gone : runs.around(link, RUN_LENGTHS[random.nextInt(RUN_LENGTHS.length)])) {
      plan.removeAt(plan.indexOf(gone));
      removed.add(gone);
    }
  }

  private boolean build(List<Integer> run) {
    double cost = run.stream().mapToDouble(plan::costOf).sum();
    for (int tries = 0; tries < MOST_GIVEN_UP && cost > plan.left() && plan.size() > 0; tries++) {
      giveUp(plan.get(random.nextInt(plan.size())));
    }
    for (int link : run) {
      if (!plan.fits(link)) {
        return false;
      }
      plan.add(link);
      if (!removed.remove((Integer) link)) {
        added.add(link);
      }
    }
    return !added.isEmpty();
  }
}
