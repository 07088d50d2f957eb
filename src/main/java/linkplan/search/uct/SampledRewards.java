package linkplan.search.uct;

import java.util.SplittableRandom;
import linkplan.objective.model.SampledEvaluator;
import linkplan.search.core.Selection;

/** Rewards that are means over attack orders. The estimate is the mean of the first few. */
final class SampledRewards implements Rewards {
  private static final int ORDERS = 20;
  private static final int ORDERS_DRAWN = 512;

  /** Orders come in fours that give each site early and late turns. */
  private static final int FIRST_ORDERS = 4;

  private static final double STANDARD_ERRORS = 1.5;

  private final SampledEvaluator evaluator;
  private final SplittableRandom random;
  private final int toLearnFrom;
  private int committed;
  private int scoredInFull;
  private double squaredErrors;

  SampledRewards(SampledEvaluator evaluator, int toLearnFrom, SplittableRandom random) {
    this.toLearnFrom = toLearnFrom;
    this.evaluator = evaluator;
    this.random = random;
  }

  @Override
  public void commit(Selection plan) {
    apply(plan);
    evaluator.mark();
    committed = plan.size();
    evaluator.draw(random.nextLong(), ORDERS_DRAWN, ORDERS);
  }

  @Override
  public double of(Selection plan, double best) {
    apply(plan);
    int first = FIRST_ORDERS * random.nextInt((ORDERS_DRAWN - ORDERS) / FIRST_ORDERS + 1);
    double early = evaluator.score(first, FIRST_ORDERS);
    if (scoredInFull >= toLearnFrom
        && early + STANDARD_ERRORS * Math.sqrt(squaredErrors / scoredInFull) < best) {
      return early;
    }
    double rest = evaluator.score(first + FIRST_ORDERS, ORDERS - FIRST_ORDERS);
    double full = (FIRST_ORDERS * early + (ORDERS - FIRST_ORDERS) * rest) / ORDERS;
    squaredErrors += (full - early) * (full - early);
    scoredInFull++;
    return full;
  }

  private void apply(Selection plan) {
    evaluator.rewind();
    for (int k = committed; k < plan.size(); k++) {
      evaluator.add(plan.get(k));
    }
  }
}
