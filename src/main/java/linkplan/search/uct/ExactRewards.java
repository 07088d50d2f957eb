package linkplan.search.uct;

import java.util.Arrays;
import linkplan.network.Heap;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.StepAllowance;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Selection;

/**
 * Rewards for an exact objective. The estimate applies a rollout's strongest links, and takes the
 * others to add a share of what each would add alone. That share, and how far it can be out, are
 * learnt afresh at each move. A score is remembered, since cheap rollouts often meet a plan again.
 */
final class ExactRewards implements Rewards {
  private static final int STRONGEST = 3;

  /** A rollout of no more links than this is as quick to score in full. */
  private static final int FEW_LINKS = 4;

  /** Wide, since links that only gain together are what a tree search is there to find. */
  private static final double STANDARD_ERRORS = 2.5;

  private static final int SLOTS = 1 << 14;

  private final Evaluator evaluator;
  private final GainModel.Probe probe;
  private final long[] plans = new long[SLOTS];
  private final double[] scores = new double[SLOTS];

  /** What each link adds to the committed ones; NaN until a rollout takes it. */
  private final double[] alone;

  private final Heap strongestFirst = new Heap();
  private final int toLearnFrom;
  private int committed;

  /** The count, sum and sum of squares of the shares seen in this move. */
  private int seen;

  private double shares;
  private double squaredShares;

  ExactRewards(Evaluator evaluator, int toLearnFrom, int links) {
    this.toLearnFrom = toLearnFrom;
    this.evaluator = evaluator;
    probe = evaluator.probe();
    alone = new double[links];
    Arrays.fill(scores, Double.NaN);
  }

  @Override
  public void commit(Selection plan) {
    evaluator.rewind();
    while (committed < plan.size()) {
      evaluator.add(plan.get(committed++));
    }
    evaluator.mark();
    Arrays.fill(alone, Double.NaN);
    seen = 0;
    shares = 0;
    squaredShares = 0;
  }

  @Override
  public double of(Selection plan, double best) {
    long key = 0;
    for (int k = 0; k < plan.size(); k++) {
      key += StepAllowance.mix(0, plan.get(k));
    }
    int slot = (int) key & (SLOTS - 1);
    if (plans[slot] == key && !Double.isNaN(scores[slot])) {
      return scores[slot];
    }
    double rest = applyStrongest(plan);
    boolean estimating =
        rest > SearchContext.NOTHING && strongestFirst.size() + STRONGEST > FEW_LINKS;
    double early = estimating ? evaluator.score() : 0;
    if (estimating && seen >= toLearnFrom) {
      double share = shares / seen;
      double error = Math.sqrt(Math.max(0, squaredShares / seen - share * share));
      if (early + (share + STANDARD_ERRORS * error) * rest < best) {
        return early + share * rest;
      }
    }
    while (!strongestFirst.isEmpty()) {
      evaluator.add(strongestFirst.pop());
    }
    plans[slot] = key;
    scores[slot] = evaluator.score();
    if (estimating) {
      double share = (scores[slot] - early) / rest;
      seen++;
      shares += share;
      squaredShares += share * share;
    }
    return scores[slot];
  }

  /** Leaves the other links in the heap, and returns what they would add each alone. */
  private double applyStrongest(Selection plan) {
    evaluator.rewind();
    strongestFirst.clear();
    double rest = 0;
    for (int k = committed; k < plan.size(); k++) {
      int link = plan.get(k);
      alone[link] = Double.isNaN(alone[link]) ? probe.gain(link) : alone[link];
      strongestFirst.push(link, -alone[link]);
      rest += alone[link];
    }
    for (int k = 0; k < STRONGEST && !strongestFirst.isEmpty(); k++) {
      rest -= alone[strongestFirst.top()];
      evaluator.add(strongestFirst.pop());
    }
    return rest;
  }
}
