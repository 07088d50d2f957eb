package linkplan.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import linkplan.network.BadInputException;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.RandomNetworks;
import linkplan.objective.Demand;
import linkplan.objective.Objective;
import linkplan.objective.Textbook;
import linkplan.search.api.Method;
import linkplan.search.api.Plan;
import linkplan.search.api.Problem;
import linkplan.search.api.Settings;
import linkplan.search.api.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

public class PlannerTest {
  public static Settings settings(Method method, double effort, int threads) {
    return new Settings(method, Tuning.defaults(method), 0, effort, threads, 1 << 30);
  }

  private static Problem problem(Objective objective, int nodes, int seed) {
    Network network = RandomNetworks.plain(nodes, new SplittableRandom(seed));
    double share = nodes > 1_000 ? 0.003 : nodes > 100 ? 0.02 : 0.12;
    return new Problem(
        network,
        RandomNetworks.links(network, nodes > 100 ? 1 : 2),
        objective,
        share * network.totalLength(),
        Integer.MAX_VALUE);
  }

  @ParameterizedTest
  @EnumSource
  void noPlanBreaksALimit(Method method) {
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = RandomNetworks.awkward(2 + random.nextInt(20), random);
      Links offered =
          seed % 3 == 0
              ? RandomNetworks.shortlist(network, 25, random)
              : RandomNetworks.links(network, 2);
      int groups = 3 + random.nextInt(30);
      Links links =
          offered.withConflicts(
              link ->
                  IntStream.range(0, offered.size())
                      .filter(k -> k != link && k % groups == link % groups)
                      .toArray());
      int maxLinks = random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(4);
      double budget = network.totalLength() * random.nextDouble(0.5);
      Problem problem =
          new Problem(
              network, links, Objective.applyingTo(Demand.NONE).get(seed % 5), budget, maxLinks);

      Plan plan = Planner.plan(problem, settings(method, 0.1, 2), Monitor.NONE);

      assertThat(plan.links()).as("seed %d", seed).hasSizeLessThanOrEqualTo(maxLinks);
      assertThat(plan.links().stream().map(link -> link % groups)).doesNotHaveDuplicates();
      assertThat(plan.links().stream().mapToDouble(links::cost).sum()).isLessThanOrEqualTo(budget);
      assertThat(plan.curve().scores())
          .hasSameSizeAs(plan.links())
          .allMatch(s -> s >= 0 && s <= 1 + 1e-12);
      assertThat(plan.cutShort()).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EFFICIENCY", "DIRECTNESS", "LINK_FAILURE"})
  void autoBeatsOrEqualsGreedyAndNeedsEveryLink(Objective objective) {
    for (int seed = 0; seed < 8; seed++) {
      Problem problem = problem(objective, 30, seed);
      Plan auto = Planner.plan(problem, settings(Method.AUTO, 0.05, 2), Monitor.NONE);
      Plan greedy = Planner.plan(problem, settings(Method.GREEDY_CS, 0.05, 2), Monitor.NONE);
      double score = Exhaustive.score(problem, auto);
      assertThat(auto.curve().after()).isCloseTo(score, within(1e-12));
      assertThat(score).isGreaterThanOrEqualTo(Exhaustive.score(problem, greedy) - 1e-12);
      for (int link : auto.links()) {
        int[] without = auto.links().stream().filter(k -> k != link).mapToInt(k -> k).toArray();
        assertThat(Textbook.score(objective, problem.network().with(problem.links().get(without))))
            .isLessThan(score);
      }
    }
  }

  @Test
  void linksComeInOrderOfGainForCost() {
    Problem problem = problem(Objective.EFFICIENCY, 40, 1);
    Plan plan = Planner.plan(problem, settings(Method.MIN_COST, 1, 1), Monitor.NONE);
    int[] order = plan.links().stream().mapToInt(k -> k).toArray();
    assertThat(order).hasSizeGreaterThan(5);
    for (int rank = 0; rank < order.length; rank++) {
      Network built =
          problem.network().with(problem.links().get(IntStream.of(order).limit(rank).toArray()));
      double base = Textbook.efficiency(built);
      double[] ratios =
          IntStream.of(order)
              .skip(rank)
              .mapToDouble(
                  k ->
                      (Textbook.efficiency(built.with(problem.links().get(new int[] {k}))) - base)
                          / problem.links().cost(k))
              .toArray();
      assertThat(ratios[0]).isCloseTo(Arrays.stream(ratios).max().orElseThrow(), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "EFFICIENCY, 40, 1000",
    "ROBUSTNESS, 40, 1000",
    "LINK_FAILURE, 40, 1000",
    "ROBUSTNESS, 410, 1000",
    "EFFICIENCY, 2100, 1000",
    "DIRECTNESS, 2100, 16"
  })
  void thePlanDoesNotDependOnTheThreads(Objective objective, int nodes, long megabytes) {
    Problem problem = problem(objective, nodes, 2);
    List<Plan> plans = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      Settings settings =
          new Settings(
              Method.AUTO, Tuning.defaults(Method.AUTO), 5, 0.02, threads, megabytes << 20);
      plans.add(Planner.plan(problem, settings, Monitor.NONE));
    }
    assertThat(plans.get(0).links()).isNotEmpty();
    assertThat(plans.get(1)).isEqualTo(plans.get(0));
  }

  @ParameterizedTest
  @EnumSource
  void withNoTimeAPlanSaysThatItWasCutShort(Method method) {
    Problem problem = problem(Objective.EFFICIENCY, 40, 3);
    Plan plan =
        Planner.plan(problem, settings(method, 1e6, 2), Monitor.NONE.limitedTo(Duration.ZERO));
    assertThat(plan.cutShort()).isTrue();
    assertThat(plan.curve().after()).isCloseTo(Exhaustive.score(problem, plan), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(names = {"EFFICIENCY", "ROBUSTNESS"})
  void aTimeLimitEndsAnyEffortWithAGoodPlan(Objective objective) {
    Problem problem = problem(objective, 30, 3);
    Monitor monitor = Monitor.NONE.limitedTo(Duration.ofMillis(1_500));
    Plan plan = Planner.plan(problem, settings(Method.AUTO, 1e6, 2), monitor);
    assertThat(plan.cutShort()).isTrue();
    assertThat(plan.curve().gain()).isPositive();
  }

  @Test
  void cancellingAtAnyPointThrowsAndLeavesNoThread() {
    Problem problem = problem(Objective.ROBUSTNESS, 30, 4);
    AtomicInteger checks = new AtomicInteger();
    List<Double> progress = new ArrayList<>();
    Planner.plan(
        problem,
        settings(Method.AUTO, 0.05, 1),
        Monitor.of((done, task) -> progress.add(done), () -> checks.incrementAndGet() < 0));
    assertThat(progress).isSorted().hasSizeGreaterThan(20);
    for (int limit = 1; limit < checks.get() / 2; limit *= 3) {
      AtomicInteger left = new AtomicInteger(limit);
      Monitor monitor = Monitor.of((done, task) -> {}, () -> left.decrementAndGet() < 0);
      assertThatThrownBy(() -> Planner.plan(problem, settings(Method.AUTO, 0.05, 3), monitor))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.getAllStackTraces().keySet())
          .noneMatch(t -> t.getName().startsWith("linkplan-search"));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SG_UCT", "UCT"})
  void aTreeSearchOnALargeNetworkPrunesItsLinks(Method method) {
    Problem problem = problem(Objective.ROBUSTNESS, 2_100, 2);
    Plan plan = Planner.plan(problem, settings(method, 0.02, 2), Monitor.NONE);
    Plan random = Planner.plan(problem, settings(Method.RANDOM, 0.02, 2), Monitor.NONE);
    assertThat(plan.pruned()).isTrue();
    assertThat(random.pruned()).isFalse();
    assertThat(plan.simulations()).isPositive();
    assertThat(plan.links().stream().mapToDouble(problem.links()::cost).sum())
        .isLessThanOrEqualTo(problem.budget());
    assertThat(plan.curve().gain()).isGreaterThan(random.curve().gain());
  }

  @ParameterizedTest
  @EnumSource(names = {"LBHB", "FIEDLER", "RESISTANCE"})
  void aMethodThatCannotScaleNamesOneThatCan(Method method) {
    Problem problem = problem(Objective.EFFICIENCY, 3_100, 5);
    assertThatThrownBy(() -> Planner.plan(problem, settings(method, 1, 1), Monitor.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(method.label(), "3,100", "auto");
  }
}
