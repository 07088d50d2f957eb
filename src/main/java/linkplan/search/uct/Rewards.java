package linkplan.search.uct;

import java.util.SplittableRandom;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.SampledEvaluator;
import linkplan.search.core.Selection;

/**
 * F of a simulation's final graph, scored from the committed links and not from the original
 * network. Scoring stops early, at an estimate, once that shows the plan not to be the best so far.
 */
interface Rewards {
  /** Every later plan starts with these links. */
  void commit(Selection plan);

  double of(Selection plan, double best);

  static Rewards from(Evaluator evaluator, int links, SplittableRandom random) {
    return evaluator instanceof SampledEvaluator sampled
        ? new SampledRewards(sampled, random)
        : new ExactRewards(evaluator, links);
  }
}
