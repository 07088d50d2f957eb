package linkplan.search.uct;

import java.util.SplittableRandom;
import linkplan.network.Links;
import linkplan.search.core.AffordableLinks;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Selection;

/**
 * The default policy, which finishes a plan at random. With no bias it takes any available action,
 * as plain UCT does. With a bias β, it draws (first, second) pairs in proportion to (c_max − c)^β,
 * where c_max is the dearest link that is affordable at the root, and reduction does not apply.
 * Nothing is allocated.
 */
final class Rollouts {
  private static final int NONE = -1;
  private static final int TRIES = 12;

  private final AffordableLinks catalogue;
  private final Links links;
  private final double bias;
  private final SplittableRandom random;
  private final double[] weight;
  private final int[] actions;

  /** The links open at the root, cheapest first, with their costs and running weights. */
  private final int[] open;

  private final double[] cost;
  private final double[] weightBelow;

  /** For each equal slice of the whole weight, the first link in it: where a draw starts. */
  private final int[] guide;

  private int openCount;

  Rollouts(SearchContext job, double bias, int mostActions, SplittableRandom random) {
    this.catalogue = job.catalogue;
    this.links = job.links;
    this.bias = bias;
    this.random = random;
    weight = new double[links.size()];
    actions = new int[mostActions];
    open = new int[catalogue.byCost.length];
    cost = new double[open.length];
    weightBelow = new double[open.length + 1];
    guide = new int[open.length + 1];
  }

  void startAt(Selection root) {
    openCount = 0;
    for (int link : catalogue.byCost) {
      if (root.fits(link)) {
        cost[openCount] = links.cost(link);
        open[openCount++] = link;
      }
    }
    double dearest = openCount == 0 ? 0 : cost[openCount - 1];
    for (int k = 0; k < openCount; k++) {
      double cheapness = dearest > 0 ? 1 - cost[k] / dearest : 1;
      // The floor lets the dearest links be drawn once nothing else is left.
      weight[open[k]] = Math.max(1e-300, StrictMath.pow(cheapness, bias));
      weightBelow[k + 1] = weightBelow[k] + pairWeight(open[k]);
    }
    for (int slice = 0, k = 0; slice <= openCount; slice++) {
      while (k < openCount - 1 && sliceOf(weightBelow[k + 1]) < slice) {
        k++;
      }
      guide[slice] = k;
    }
  }

  private int sliceOf(double running) {
    return (int) (running / weightBelow[openCount] * openCount);
  }

  /** A link that either end could start is two pairs. */
  private double pairWeight(int link) {
    boolean both = links.startsAt(link, links.from(link)) && links.startsAt(link, links.to(link));
    return both ? 2 * weight[link] : weight[link];
  }

  /** Plays on until no link fits. */
  void finish(Moves moves) {
    if (bias == 0) {
      while (moves.playAtRandom(actions, random)) {}
      return;
    }
    if (moves.stub != Moves.NO_STUB) {
      moves.play(drawSecond(moves.list(actions, 0)));
    }
    Selection plan = moves.plan;
    int affordable = openCount;
    while (true) {
      affordable = countAffordable(affordable, plan.left());
      int link = affordable == 0 ? NONE : drawPair(plan, affordable);
      if (link == NONE) {
        return;
      }
      plan.add(link);
    }
  }

  private int drawSecond(int count) {
    double total = 0;
    for (int k = 0; k < count; k++) {
      total += weight[actions[k]];
    }
    double drawn = random.nextDouble() * total;
    int k = 0;
    while (k < count - 1 && drawn >= weight[actions[k]]) {
      drawn -= weight[actions[k++]];
    }
    return actions[k];
  }

  private int countAffordable(int atMost, double left) {
    if (atMost == 0 || cost[atMost - 1] <= left) {
      return atMost;
    }
    int low = 0;
    for (int span = atMost; span > 1; span -= span >> 1) {
      low += cost[low + (span >> 1) - 1] <= left ? span >> 1 : 0;
    }
    return low;
  }

  /** Draws until it meets a free link; when few are free, it weighs them one by one. */
  private int drawPair(Selection plan, int affordable) {
    for (int tries = Math.min(TRIES, affordable / 4); tries > 0; tries--) {
      double drawn = random.nextDouble() * weightBelow[affordable];
      int k = guide[sliceOf(drawn)];
      while (k < affordable - 1 && weightBelow[k + 1] <= drawn) {
        k++;
      }
      if (k < affordable && plan.isFree(open[k])) {
        return open[k];
      }
    }
    double total = 0;
    for (int k = 0; k < affordable; k++) {
      total += plan.isFree(open[k]) ? pairWeight(open[k]) : 0;
    }
    double drawn = random.nextDouble() * total;
    int link = NONE;
    for (int k = 0; k < affordable && drawn >= 0; k++) {
      if (plan.isFree(open[k])) {
        link = open[k];
        drawn -= pairWeight(link);
      }
    }
    return link;
  }
}
