package linkplan.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.RandomNetworks;
import linkplan.objective.model.Curve;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.SampledEvaluator;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The estimates for large networks, against exact values on networks small enough for both. */
class EstimateTest {
  @AutoClose private final Workers workers = new Workers(2);

  private StepAllowance resources(long seed, double effort, long memory) {
    return new StepAllowance(seed, effort, memory, workers, Monitor.NONE);
  }

  private static int[] someLinks(Links links, int count) {
    return new SplittableRandom(5).ints(0, links.size()).distinct().limit(count).toArray();
  }

  private static double[] gains(GainModel model, int[] links) {
    model.refresh(done -> {});
    return Arrays.stream(links).mapToDouble(model.probe()::gain).toArray();
  }

  /** Σ|estimate − exact| over Σ|exact|. */
  private static double error(double[] estimate, double[] exact) {
    return IntStream.range(0, exact.length).mapToDouble(k -> Math.abs(estimate[k] - exact[k])).sum()
        / Arrays.stream(exact).map(Math::abs).sum();
  }

  @ParameterizedTest
  @EnumSource(names = {"EFFICIENCY", "DIRECTNESS"})
  void landmarksTakeOverWhenTheTableDoesNotFitAndFollowIt(Objective objective) {
    Network network = RandomNetworks.awkward(1_200, new SplittableRandom(3));
    Links links = RandomNetworks.links(network, 2);
    Scoring scoring = objective.scoring(network, links, Demand.NONE);
    GainModel table = scoring.model(resources(0, 1, 1 << 30)).orElseThrow();
    GainModel landmarks = scoring.model(resources(0, 1, 3 << 20)).orElseThrow();
    assertThat(table.estimated()).isFalse();
    assertThat(landmarks.estimated()).isTrue();
    int[] tried = someLinks(links, 400);
    for (int link : Arrays.copyOf(tried, 60)) {
      table.add(link);
      landmarks.add(link);
    }
    double[] exact = gains(table, tried);
    assertThat(error(gains(landmarks, tried), exact)).isLessThan(0.15);
    assertThat(error(Arrays.stream(tried).mapToDouble(table.probe()::roughGain).toArray(), exact))
        .isLessThan(0.3);
  }

  @ParameterizedTest
  @EnumSource(names = {"ROBUSTNESS", "RANDOM_FAILURE"})
  void snapshotsFollowReplayedAttacks(Objective objective) {
    Network network = RandomNetworks.plain(450, new SplittableRandom(4));
    Links links = RandomNetworks.links(network, 2);
    Scoring scoring = objective.scoring(network, links, Demand.NONE);
    GainModel snapshots = scoring.model(resources(0, 1, 1 << 30)).orElseThrow();
    SampledEvaluator replay = (SampledEvaluator) scoring.evaluator(0);
    replay.draw(0, 800, 800);
    assertThat(snapshots.estimated()).isTrue();
    int[] tried = someLinks(links, 120);
    assertThat(error(gains(snapshots, tried), gains(replay, tried))).isLessThan(0.35);
  }

  @ParameterizedTest
  @EnumSource(names = {"EFFICIENCY", "DIRECTNESS"})
  void aSampledCurveLiesWithinItsStandardErrors(Objective objective) {
    Network network = RandomNetworks.awkward(2_000, new SplittableRandom(6));
    Links links = RandomNetworks.links(network, 2);
    Scoring scoring = objective.scoring(network, links, Demand.NONE);
    int[] plan = someLinks(links, 80);
    Curve exact = scoring.curve(plan, new double[80], resources(0, 1, 1 << 30));
    assertThat(exact.exact()).isTrue();
    for (int seed = 0; seed < 4; seed++) {
      Curve sampled = scoring.curve(plan, new double[80], resources(seed, 0.01, 1 << 30));
      assertThat(sampled.samples()).isEqualTo(400);
      assertThat(sampled.after()).isCloseTo(exact.after(), within(4 * sampled.standardError()));
      assertThat(sampled.gain()).isCloseTo(exact.gain(), within(4 * sampled.gainStandardError()));
      assertThat(sampled.gain()).isCloseTo(exact.gain(), withinPercentage(15));
    }
    Monitor patient = Monitor.NONE.limitedTo(Duration.ofDays(1));
    Curve split =
        scoring.curve(plan, new double[80], resources(0, 1, 1 << 30).withMonitor(patient));
    assertThat(split.exact()).isTrue();
    assertThat(split.after()).isCloseTo(exact.after(), within(1e-12));
  }
}
