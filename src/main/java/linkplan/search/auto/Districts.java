package linkplan.search.auto;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import linkplan.network.Heap;
import linkplan.objective.model.GainModel;
import linkplan.search.core.SearchContext;

/** Picks the part of a large plan that one of the {@link Exchanges} gives up and plans again. */
final class Districts {
  /** The links that a turn gives up, and those that it may take. */
  record Opening(BitSet givenUp, BitSet candidates) {}

  private static final int AT_ONCE = 3;

  /** The work of scanning the links in the districts, and again of the best ones elsewhere. */
  private static final double SCAN_WORK = 2e8;

  private static final int LINKS_TO_TIME = 64;

  private final SearchContext job;
  private final SplittableRandom random;
  private final int affordable;

  /** The links that the greedy search came nearest to taking. */
  private final BitSet runnersUp = new BitSet();

  Districts(SearchContext job, GainModel model, double[] lastGains, SplittableRandom random) {
    this.job = job;
    this.random = random;
    int[] all = job.catalogue.byCost;
    GainModel.Probe probe = model.probe();
    for (int k = 0; k < LINKS_TO_TIME; k++) {
      probe.roughGain(all[random.nextInt(all.length)]);
    }
    affordable = (int) Math.min(all.length, SCAN_WORK * LINKS_TO_TIME / (1 + probe.work()));
    Heap best = leastFirst(all, link -> -lastGains[link] / job.catalogue.price(link));
    for (int k = 0; k < affordable; k++) {
      runnersUp.set(best.pop());
    }
  }

  private static Heap leastFirst(int[] items, IntToDoubleFunction key) {
    Heap heap = new Heap();
    for (int item : items) {
      heap.push(item, key.applyAsDouble(item));
    }
    return heap;
  }

  /**
   * Opens the weakest links, for a share of the plan's cost, and a share of its links around a few
   * of them that are drawn at random.
   */
  Opening open(int[] plan, double[] worth, double weakest, double inDistricts) {
    BitSet givenUp = new BitSet();
    Heap weak = leastFirst(plan, link -> worth[link] / job.catalogue.price(link));
    double toFree = weakest * Arrays.stream(plan).mapToDouble(job.links::cost).sum();
    while (toFree > 0 && !weak.isEmpty()) {
      toFree -= job.links.cost(weak.top());
      givenUp.set(weak.pop());
    }
    int[] centres =
        random.ints(AT_ONCE, 0, plan.length).map(k -> job.links.from(plan[k])).toArray();
    for (int centre : centres) {
      Heap near = leastFirst(plan, link -> distance(centre, job.links.from(link)));
      for (int k = 0; k < inDistricts * plan.length / AT_ONCE; k++) {
        givenUp.set(near.pop());
      }
    }
    return new Opening(givenUp, candidates(givenUp, centres));
  }

  private BitSet candidates(BitSet givenUp, int[] centres) {
    BitSet candidates = (BitSet) runnersUp.clone();
    givenUp.stream()
        .flatMap(link -> IntStream.of(job.links.from(link), job.links.to(link)))
        .flatMap(node -> Arrays.stream(job.catalogue.atNode[node]))
        .forEach(candidates::set);
    Heap near =
        leastFirst(
            IntStream.range(0, job.nodes).toArray(),
            node ->
                Arrays.stream(centres)
                    .mapToDouble(centre -> distance(centre, node))
                    .min()
                    .orElse(0));
    // Most links are met at both of their ends.
    for (long ends = 0; ends < 2L * affordable && !near.isEmpty(); ) {
      for (int link : job.catalogue.atNode[near.pop()]) {
        candidates.set(link);
        ends++;
      }
    }
    return candidates;
  }

  private double distance(int one, int other) {
    return job.problem.network().positions().distance(one, other);
  }
}
