package linkplan.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.objective.Objective;
import linkplan.search.api.Method;
import linkplan.search.api.Reduction;
import linkplan.search.api.Settings;
import linkplan.search.api.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The searches against exhaustive search, with every plan scored exactly. */
class OptimumTest {
  private static long optimal(Objective objective, int nodes, int problems, Settings settings) {
    long found =
        IntStream.range(0, problems)
            .parallel()
            .mapToObj(seed -> Exhaustive.problem(objective, nodes, seed))
            .filter(
                problem ->
                    Exhaustive.score(problem, Planner.plan(problem, settings, Monitor.NONE))
                        >= Exhaustive.optimum(problem) - 1e-9)
            .count();
    System.out.printf(
        "%s, %s: optimal on %d of %d%n",
        settings.method().label(), objective.label(), found, problems);
    return found;
  }

  @ParameterizedTest
  @EnumSource(names = {"EFFICIENCY", "ROBUSTNESS"})
  void autoFindsTheOptimumOn98Of100(Objective objective) {
    assertThat(optimal(objective, 10, 100, PlannerTest.settings(Method.AUTO, 1, 1)))
        .isGreaterThanOrEqualTo(98);
  }

  @ParameterizedTest
  @EnumSource(names = {"DIRECTNESS", "LINK_FAILURE", "RANDOM_FAILURE"})
  void autoFindsTheOptimumOfTheOtherObjectives(Objective objective) {
    assertThat(optimal(objective, 9, 20, PlannerTest.settings(Method.AUTO, 1, 1)))
        .isGreaterThanOrEqualTo(19);
  }

  /** Reduction, a strong bias and little exploration leave plans out on purpose. */
  @Test
  void sgUctFindsTheOptimumWhenItMayTryEveryPlan() {
    Tuning open = new Tuning(0.5, 1, Reduction.NONE, 1, 100, true);
    Settings settings = new Settings(Method.SG_UCT, open, 0, 1, 1, 1 << 30);
    assertThat(optimal(Objective.EFFICIENCY, 8, 40, settings)).isEqualTo(40);
  }
}
