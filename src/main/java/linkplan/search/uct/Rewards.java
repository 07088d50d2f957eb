package linkplan.search.uct;

import java.util.SplittableRandom;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.SampledEvaluator;
import linkplan.search.core.SearchContext;
import linkplan.search.core.SearchSizes;
import linkplan.search.core.Selection;

/**
 * F of a simulation's final graph, scored from the committed links and not from the original
 * network. Scoring stops early, at an estimate, once that shows the plan not to be the best so far.
 */
interface Rewards {
  /** So many plans are scored in full, to learn how far an estimate can be out. */
  int TO_LEARN_FROM = 64;

  /** Every later plan starts with these links. */
  void commit(Selection plan);

  double of(Selection plan, double best);

  static Rewards from(SearchContext job, Evaluator evaluator, SplittableRandom random) {
    int toLearnFrom =
        job.nodes > SearchSizes.MOST_NODES_SIMULATED_IN_FULL ? TO_LEARN_FROM : Integer.MAX_VALUE;
    return evaluator instanceof SampledEvaluator sampled
        ? new SampledRewards(sampled, toLearnFrom, random)
        : new ExactRewards(evaluator, toLearnFrom, job.links.size());
  }
}
