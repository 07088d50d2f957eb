package linkplan.objective;

import java.util.ArrayList;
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
  default Optional<GainModel> model(Resources resources) {
    return Optional.of(evaluator(resources.seed()));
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
  default Curve curve(int[] plan, double[] expected, Resources resources) {
    Evaluator evaluator = evaluator(resources.seed());
    double before = evaluator.score();
    List<Double> scores = new ArrayList<>();
    for (int link : plan) {
      resources.monitor().check();
      evaluator.add(link);
      scores.add(evaluator.score());
    }
    return new Curve(before, scores, 0, 0, 0);
  }
}
