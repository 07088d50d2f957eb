package linkplan.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.RandomNetworks;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;
import linkplan.search.api.Method;
import linkplan.search.api.Plan;
import linkplan.search.api.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Networks too large for the annealing chains. */
class LargePlansTest {
  private static Problem problem(Objective objective, int nodes) {
    Network network = RandomNetworks.plain(nodes, new SplittableRandom(2));
    return new Problem(
        network,
        RandomNetworks.links(network, 1),
        objective,
        0.003 * network.totalLength(),
        Integer.MAX_VALUE);
  }

  @ParameterizedTest
  @CsvSource({"ROBUSTNESS, 0.3", "EFFICIENCY, 3"})
  void autoImprovesAPoorPlanWithinTheBudgetAndAlikeOnAnyThreads(
      Objective objective, double effort) {
    Problem problem = problem(objective, 2_100);
    List<Integer> poor =
        Planner.cheapestFirst(problem, PlannerTest.settings(Method.MIN_COST, 1, 2), Monitor.NONE)
            .links();
    Plan plan =
        Planner.planFrom(poor, problem, PlannerTest.settings(Method.AUTO, effort, 3), Monitor.NONE);

    assertThat(plan.stages()).extracting(Plan.Stage::name).containsExactly("greedy", "refinement");
    assertThat(plan.stages().get(1).gain()).isGreaterThan(plan.stages().get(0).gain());
    assertThat(plan.links()).doesNotHaveDuplicates();
    assertThat(plan.links().stream().mapToDouble(problem.links()::cost).sum())
        .isLessThanOrEqualTo(problem.budget());
    assertThat(
            Planner.planFrom(
                poor, problem, PlannerTest.settings(Method.AUTO, effort, 1), Monitor.NONE))
        .isEqualTo(plan);
  }

  @Test
  void gainsTakenFromTheSearchAreThoseOfScoringEachLink() {
    Problem problem = problem(Objective.EFFICIENCY, 3_300);
    Plan plan = Planner.plan(problem, PlannerTest.settings(Method.GREEDY_CS, 0.1, 2), Monitor.NONE);
    int[] links = plan.links().stream().mapToInt(link -> link).toArray();
    Curve byLink =
        Planner.measure(
            PlannerTest.settings(Method.GREEDY_CS, 1, 2),
            Monitor.NONE,
            resources ->
                problem
                    .objective()
                    .scoring(problem.network(), problem.links(), problem.demand())
                    .curve(links, new double[links.length], resources));

    assertThat(links).hasSizeGreaterThan(16);
    assertThat(List.of(plan.curve().sharedOut(), byLink.sharedOut())).containsOnly(false);
    assertThat(plan.curve().after()).isCloseTo(byLink.after(), within(1e-12));
    IntStream.range(0, links.length)
        .forEach(
            k ->
                assertThat(plan.curve().gainOf(k))
                    .isCloseTo(byLink.gainOf(k), within(1e-4 * byLink.gain())));
  }
}
