package linkplan.objective.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An objective, applied to one network and its possible links. A new objective implements {@link
 * #evaluator} and {@link #evaluatorBytes}; the rest matters only where that does not scale.
 */
public interface Scoring {
  /** A new evaluator with no links added. Any thread may ask for one. */
  Evaluator evaluator(long seed);

  /** The heap that one evaluator needs. */
  long evaluatorBytes();

  /** The best model of gains that fits the memory, or none when time ran out while building it. */
  default Optional<GainModel> model(StepAllowance resources) {
    return Optional.of(evaluator(resources.seed()));
  }

  /** The share of a greedy search's usual work that is enough for a plan that will be refined. */
  default double startShare() {
    return 1;
  }

  /** The same, where the network is large. */
  default double largeStartShare() {
    return 1;
  }

  /** The turns of refinement that a plan gets for a whole effort, where the network is large. */
  default double usualExchanges() {
    return 4;
  }

  /** The quickest way to a rough gain for every link, where evaluators fit the memory. */
  default GainModel surveyModel(StepAllowance resources) {
    return evaluator(resources.seed());
  }

  /** The heap in which {@link #model} is at its best. */
  default long modelBytes(double effort) {
    return evaluatorBytes();
  }

  /** How many numbers the usual model holds for each node. */
  default int modelColumns() {
    return 0;
  }

  /** The nodes of a network whose efficiency is as slow to score again as this is. */
  default double sizeInNodes(int nodes) {
    return nodes;
  }

  /** Empty for an objective that has no useful relaxation. */
  default Optional<Relaxation> relax(double budget, StepAllowance resources) {
    return Optional.empty();
  }

  /** About how long {@link #curve} takes on one thread, so that a time limit can leave room. */
  default double curveSeconds() {
    return 0;
  }

  /**
   * Scores a plan link by link. An estimate rests on the seed, and is cut short by the time limit.
   *
   * @param expected each link's gain as the search saw it, used only to share out the gain of a
   *     stretch of links where scoring each one would take too long
   */
  default Curve curve(int[] plan, double[] expected, StepAllowance resources) {
    Evaluator evaluator = evaluator(resources.seed());
    double before = evaluator.score();
    List<Double> scores = new ArrayList<>();
    // A rough score, or the time limit, ends the scoring of single links.
    int stride = resources.effort() < 1 ? 1 + plan.length / 64 : 1;
    boolean sharedOut = false;
    while (scores.size() < plan.length) {
      int done = scores.size();
      resources.monitor().progress((double) done / plan.length, "Scoring the plan");
      int end = resources.monitor().expired() ? plan.length : Math.min(plan.length, done + stride);
      sharedOut |= end - done > 1;
      double last = evaluator.score();
      Arrays.stream(plan, done, end).forEach(evaluator::add);
      double[] ends = {last, evaluator.score()};
      scores.addAll(
          new Stretches(end - done, 1).shareOut(ends, Arrays.copyOfRange(expected, done, end)));
    }

    return new Curve(before, scores, 0, 0, 0, sharedOut);
  }

  /** The same, but only once so many of the links are built, for each of these numbers. */
  default Curve curveAt(int[] plan, List<Integer> counts, StepAllowance resources) {
    return curve(plan, new double[plan.length], resources).at(counts);
  }
}
