package linkplan.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.Positions;
import linkplan.network.RandomNetworks;
import linkplan.objective.attack.Attack;
import linkplan.objective.attack.AttackGraph;
import linkplan.objective.attack.TierAttacks;
import linkplan.objective.model.Curve;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.SampledEvaluator;
import linkplan.objective.model.Samples;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fast evaluators against the textbook, on random networks that are often in pieces. */
class EvaluatorTest {
  private static final int LINKS = 8;

  private static Network network(int seed, int mostNodes, SplittableRandom random) {
    int nodes = 2 + random.nextInt(mostNodes - 1);
    return seed % 2 == 0
        ? RandomNetworks.plain(nodes, random)
        : RandomNetworks.awkward(nodes, random);
  }

  private static int[] first(int count) {
    return IntStream.range(0, count).toArray();
  }

  private static int[] turns(int[] ties, Network network) {
    int[] turn = new int[network.nodeCount()];
    IntStream.range(0, ties.length).forEach(k -> turn[ties[k]] = k);
    return turn;
  }

  private static Curve curve(Scoring scoring, int links) {
    try (Workers workers = new Workers(2)) {
      StepAllowance resources = new StepAllowance(1, 1, 1 << 30, workers, Monitor.NONE);
      return scoring.curve(first(links), new double[links], resources);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EFFICIENCY", "DIRECTNESS", "LINK_FAILURE"})
  void scoresGainsAndCurvesEqualTheTextbook(Objective objective) {
    for (int seed = 0; seed < 150; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = network(seed, seed % 10 < 2 ? 90 : 25, random);
      Links links = RandomNetworks.shortlist(network, LINKS, random);
      double[] expected = new double[LINKS + 1];
      Arrays.setAll(expected, k -> Textbook.score(objective, network.with(links.get(first(k)))));
      Scoring scoring = objective.scoring(network, links, Demand.NONE);
      Evaluator evaluator = scoring.evaluator(0);
      GainModel.Probe probe = evaluator.probe();
      Curve curve = curve(scoring, LINKS);
      assertThat(curve.exact()).isTrue();
      assertThat(curve.before()).as("seed %d", seed).isCloseTo(expected[0], within(1e-12));
      for (int link = 0; link < LINKS; link++) {
        assertThat(probe.gain(link))
            .as("seed %d", seed)
            .isCloseTo(expected[link + 1] - expected[link], within(2e-6));
        evaluator.add(link);
        assertThat(evaluator.score()).isCloseTo(expected[link + 1], within(2e-6));
        assertThat(curve.scores().get(link)).isCloseTo(expected[link + 1], within(1e-12));
        if (link == 2) {
          evaluator.mark();
        }
      }
      evaluator.rewind();
      assertThat(evaluator.score()).isCloseTo(expected[3], within(2e-6));
      evaluator.reset();
      assertThat(evaluator.score()).isCloseTo(expected[0], within(2e-6));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ROBUSTNESS", "RANDOM_FAILURE"})
  void anAttackPlayedBackwardsEqualsOnePlayedForwards(Objective objective) {
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = network(seed, 40, random);
      Links links = RandomNetworks.shortlist(network, 30, random);
      Attack attack =
          new Attack(
              network,
              links,
              objective == Objective.ROBUSTNESS ? Attack.Order.BY_DEGREE : Attack.Order.RANDOM);
      AttackGraph graph = new AttackGraph(attack);
      IntStream.range(0, 30).forEach(graph::add);
      int[] kept = IntStream.range(0, 30).filter(link -> random.nextInt(3) == 0).toArray();
      IntStream.range(0, 30)
          .filter(link -> Arrays.binarySearch(kept, link) < 0)
          .forEach(graph::remove);
      int[] ties = attack.sites.clone();
      Samples.shuffle(ties, random);
      Network built = network.with(links.get(kept));
      assertThat(graph.score(ties))
          .as("seed %d", seed)
          .isCloseTo(
              Textbook.attack(built, Textbook.fallingOrder(objective, built, ties)), within(1e-7));

      int[] otherTies = ties.clone();
      Samples.shuffle(otherTies, random);
      TierAttacks tiers = new TierAttacks(attack, graph);
      tiers.reduce();
      tiers.play(ties, turns(ties, network), otherTies, turns(otherTies, network));
      assertThat(tiers.firstScore()).as("seed %d", seed).isEqualTo(graph.score(ties));
      assertThat(tiers.secondScore()).as("seed %d", seed).isEqualTo(graph.score(otherTies));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ROBUSTNESS", "RANDOM_FAILURE"})
  void sampledScoresAreUnbiasedAndTheirErrorsHonest(Objective objective) {
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = network(seed, 10, random);
      Links links = RandomNetworks.shortlist(network, 2, random);
      double before = Textbook.score(objective, network);
      double after = Textbook.score(objective, network.with(links.get(first(2))));
      Scoring scoring = objective.scoring(network, links, Demand.NONE);
      Curve curve = curve(scoring, 2);
      assertThat(curve.after()).isCloseTo(after, within(4 * curve.standardError() + 1e-7));
      assertThat(curve.gain())
          .isCloseTo(after - before, within(4 * curve.gainStandardError() + 1e-7));

      SampledEvaluator evaluator = (SampledEvaluator) scoring.evaluator(0);
      evaluator.draw(seed, 4_000, 4_000);
      GainModel.Probe probe = evaluator.probe();
      double gains = probe.gain(0);
      evaluator.add(0);
      gains += probe.gain(1);
      evaluator.add(1);
      assertThat(evaluator.score()).isCloseTo(after, within(0.01));
      assertThat(Samples.mean(31, k -> evaluator.score(k + 3)))
          .isCloseTo(evaluator.score(3, 31), within(1e-12));
      assertThat(gains).isCloseTo(after - before, within(0.01));
    }
  }

  @Test
  void anUnreachablePairAddsNothing() {
    //  0---1   2
    Network network =
        Network.of(
            Positions.plane(new double[] {0, 1, 2}, new double[3]),
            new int[] {0},
            new int[] {1},
            new double[1]);
    Links none = RandomNetworks.links(network, 0);
    assertThat(curve(Objective.EFFICIENCY.scoring(network, none, Demand.NONE), 0).before())
        .isCloseTo(1 / 2.5, within(1e-15));
    assertThat(curve(Objective.DIRECTNESS.scoring(network, none, Demand.NONE), 0).before())
        .isCloseTo(1 / 3.0, within(1e-15));
  }
}
