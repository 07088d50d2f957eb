package linkplan.report;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;

/**
 * How a run's gains are shown: in the planner's unit where the objective has one.
 *
 * @param suffix follows each figure
 * @param gain the gain of a score over today's
 */
record Yardstick(String title, String suffix, DoubleUnaryOperator gain) {
  static Yardstick of(Findings findings) {
    Curve curve = findings.curve();
    double before = curve.before();
    Objective objective = findings.objective();
    if (objective == Objective.TRAVEL_TIME && curve.gain() > 0) {
      // Time is in inverse proportion to the score.
      double hours =
          findings.links().stream().mapToDouble(Findings.ShownLink::hours).sum()
              / (1 / before - 1 / curve.after());
      return new Yardstick("Hours saved", "", score -> hours * (1 / before - 1 / score));
    }
    if ((objective == Objective.SUPPLY || objective == Objective.LINK_FAILURE) && before < 1) {
      return new Yardstick(
          "Fall in what an average break cuts off",
          "%",
          score -> 100 * (score - before) / (1 - before));
    }
    return new Yardstick(
        "Gain in the " + Meanings.title(objective).toLowerCase(Locale.ROOT) + " score",
        before > 0 ? "%" : "",
        score -> (before > 0 ? 100 / before : 1) * (score - before));
  }
}
