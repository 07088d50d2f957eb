package linkplan.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.RandomNetworks;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.Relaxation;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;
import org.junit.jupiter.api.Test;

/** Supply against failing each edge in turn, and its bound against every plan. */
class SupplyTest {
  private static final int LINKS = 8;

  @Test
  void scoresAndGainsEqualTheTextbookAndNoPlanBeatsTheBound() {
    for (int seed = 0; seed < 120; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = RandomNetworks.awkward(6 + random.nextInt(14), random);
      Links links = RandomNetworks.shortlist(network, LINKS, random);
      List<Integer> sources = random.ints(1 + seed % 3, 0, network.nodeCount()).boxed().toList();
      Scoring scoring =
          Objective.SUPPLY.scoring(network, links, new Demand(Optional.empty(), sources));
      Evaluator evaluator = scoring.evaluator(0);
      double last = Textbook.supply(network, sources);
      assertThat(evaluator.score()).as("seed %d", seed).isCloseTo(last, within(1e-12));
      for (int link = 0; link < LINKS; link++) {
        double next = Textbook.supply(network.with(links.all().subList(0, link + 1)), sources);
        assertThat(evaluator.probe().gain(link))
            .as("seed %d", seed)
            .isCloseTo(next - last, within(1e-12));
        evaluator.add(link);
        assertThat(evaluator.score()).isCloseTo(next, within(1e-12));
        last = next;
      }

      double budget = random.nextDouble(2);
      double bound =
          scoring
              .relax(budget, new StepAllowance(0, 1, 1 << 20, new Workers(1), Monitor.NONE))
              .flatMap(Relaxation::bound)
              .orElseThrow();
      for (int plan = 0; plan < 1 << LINKS; plan++) {
        int[] chosen = BitSet.valueOf(new long[] {plan}).stream().toArray();
        if (Arrays.stream(chosen).mapToDouble(links::cost).sum() <= budget) {
          evaluator.reset();
          Arrays.stream(chosen).forEach(evaluator::add);
          assertThat(evaluator.score()).as("seed %d", seed).isLessThanOrEqualTo(bound + 1e-12);
        }
      }
    }
  }
}
