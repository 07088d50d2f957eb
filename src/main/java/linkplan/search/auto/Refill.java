package linkplan.search.auto;

import java.util.SplittableRandom;
import linkplan.network.Heap;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.search.core.AffordableLinks;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Selection;

/**
 * One thread's plan and evaluator, and a quick way to spend what is left of the budget: greedily,
 * from the last gain seen for each link, rescoring only the link that would come first.
 */
final class Refill {
  static final int NO_LINK = -1;

  final Selection plan;
  final Evaluator evaluator;
  final SplittableRandom random;

  private final AffordableLinks catalogue;
  private final GainModel.Probe probe;
  private final double[] lastGain;
  private final long[] scoredAt;
  private final double[] roughGain;
  private final long[] roughAt;
  private final Heap queue = new Heap();
  private final double margin;
  private long state = 1;
  private long ownWork;

  /**
   * @param gains a first guess at each link's gain
   * @param margin the gain for cost at which a link is about worth its place in the plan
   */
  Refill(SearchContext job, double[] gains, double margin, long seed) {
    this.margin = margin;
    catalogue = job.catalogue;
    plan = new Selection(job.problem);
    random = new SplittableRandom(seed);
    evaluator = job.scoring.evaluator(job.seed(SearchContext.Draw.GREEDY));
    probe = evaluator.probe();
    lastGain = gains.clone();
    scoredAt = new long[gains.length];
    roughGain = new double[gains.length];
    roughAt = new long[gains.length];
  }

  long work() {
    return ownWork + evaluator.work() + probe.work();
  }

  void charge(long work) {
    ownWork += work;
  }

  void add(int link) {
    plan.add(link);
    evaluator.add(link);
    state++;
  }

  /** Makes the evaluator's mark the first so many links of the plan, and drops the others. */
  void startFrom(int count) {
    plan.truncate(count);
    evaluator.reset();
    for (int k = 0; k < count; k++) {
      evaluator.add(plan.get(k));
    }
    evaluator.mark();
    state++;
  }

  /** Goes back to the evaluator's mark, at which the plan had so many links. */
  void rewind(int count) {
    plan.truncate(count);
    evaluator.rewind();
    state++;
  }

  /** The link's gain, given the present plan. */
  double gain(int link) {
    if (scoredAt[link] != state) {
      scoredAt[link] = state;
      lastGain[link] = probe.gain(link);
    }
    return lastGain[link];
  }

  /** The same, from a sample where the network is large. It is not kept. */
  double roughGain(int link) {
    if (roughAt[link] != state) {
      roughAt[link] = state;
      roughGain[link] = probe.roughGain(link);
    }
    return roughGain[link];
  }

  /** Takes a gain on trust until the link comes first. The highest guess for one plan stands. */
  void guess(int link, double gain) {
    if (scoredAt[link] != state) {
      lastGain[link] = scoredAt[link] == -state ? Math.max(lastGain[link], gain) : gain;
      scoredAt[link] = -state;
    }
  }

  /**
   * Adds links until none that fits adds anything.
   *
   * @param surcharge added to every price, to favour fewer and larger links
   * @param barred a link to leave out, or {@link #NO_LINK}
   */
  void fill(double surcharge, int barred) {
    // Most links are far from worth building, and are looked at only for the last of the money.
    for (double bar = margin / 3; bar >= 0; bar = bar > 0 ? 0 : -1) {
      enqueue(bar, surcharge, barred);
      for (int link = next(bar, surcharge); link != NO_LINK; link = next(bar, surcharge)) {
        add(link);
      }
    }
  }

  /** Writes up to {@code most} links with the best gain for cost, and returns how many. */
  int best(int[] links, int offset, int most) {
    enqueue(0, 0, NO_LINK);
    int count = 0;
    for (int link = next(0, 0); link != NO_LINK; link = count < most ? next(0, 0) : NO_LINK) {
      links[offset + count++] = link;
    }
    return count;
  }

  private void enqueue(double bar, double surcharge, int barred) {
    queue.clear();
    int affordable = catalogue.countUpTo(plan.dearestFitting());
    for (int k = 0; k < affordable; k++) {
      int link = catalogue.byCost[k];
      if (link != barred && plan.isFree(link)) {
        offer(link, bar, surcharge);
      }
    }
    ownWork += 100 + 4L * affordable + 30L * queue.size();
  }

  private void offer(int link, double bar, double surcharge) {
    double price = catalogue.priceOf(plan.costOf(link));
    if (lastGain[link] > SearchContext.NOTHING + bar * price) {
      queue.push(link, -lastGain[link] / (price + surcharge));
    }
  }

  private int next(double bar, double surcharge) {
    while (!queue.isEmpty()) {
      int link = queue.pop();
      if (plan.fits(link)) {
        if (scoredAt[link] == state) {
          return link;
        }
        gain(link);
        offer(link, bar, surcharge);
      }
    }
    return NO_LINK;
  }

  /** Replaces the plan, in the evaluator too. */
  void load(int[] links) {
    plan.set(links);
    startFrom(links.length);
  }
}
