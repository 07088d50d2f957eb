package linkplan.search.auto;

import java.util.Arrays;
import linkplan.network.Monitor;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Tree;

/**
 * SG-UCT guided by gain for cost. A move is a whole link, and a node's only actions are the few
 * links with the best gain for cost there. A rollout follows the best trajectory, which starts as
 * the greedy plan, skips the links that the moves made have spoilt, and spends what that frees
 * greedily.
 */
final class GuidedSearch {
  private static final int WIDTH = 5;
  private static final double EXPLORATION = 0.05;

  /** A link of the best trajectory is spoilt once it keeps less than this share of its gain. */
  private static final double SPOILT = 0.6;

  private final SearchContext job;
  private final Refill state;
  private final Monitor monitor;
  private final Tree tree = new Tree();
  private final Tree.Actions actions;
  private final double[] gainInBest;
  private int[] best;
  private double bestScore;

  GuidedSearch(SearchContext job, Refill state, int[] start, Monitor monitor) {
    this.job = job;
    this.state = state;
    this.monitor = monitor;
    actions = (links, offset) -> state.best(links, offset, WIDTH);
    gainInBest = new double[job.links.size()];
    best = start;
  }

  /** The best trajectory found with about this much work. */
  int[] search(double work) {
    double end = state.work() + work;
    memorize(best, 0);
    state.startFrom(0);
    double c = EXPLORATION * (bestScore - state.evaluator.score()) / best.length;
    for (int depth = 0; state.work() < end && !job.isOutOfTime(monitor); depth++) {
      tree.clear();
      if (tree.actions(Tree.ROOT, actions, WIDTH) == 0) {
        break;
      }
      double moveEnd = state.work() + (end - state.work()) / Math.max(1, best.length - depth);
      do {
        simulate(depth, c);
      } while (state.work() < moveEnd && !job.isOutOfTime(monitor));
      // The best trajectory's next link is played, so that the search stays on it.
      if (depth == best.length) {
        break;
      }
      state.add(best[depth]);
      state.evaluator.mark();
    }
    return best;
  }

  private void simulate(int depth, double c) {
    int node = Tree.ROOT;
    boolean expanded = false;
    while (!expanded && tree.actions(node, actions, WIDTH) > 0) {
      int untried = tree.actions(node, actions, WIDTH) - tree.children(node);
      expanded = untried > 0;
      node = expanded ? tree.expand(node, state.random.nextInt(untried)) : tree.select(node, c);
      state.add(tree.action(node));
    }
    for (int link : best) {
      if (state.plan.fits(link) && state.gain(link) >= SPOILT * gainInBest[link]) {
        state.add(link);
      }
    }
    state.fill(0, Refill.NO_LINK);
    double score = state.evaluator.score();
    job.simulations.incrementAndGet();
    tree.backUp(node, score);
    if (score > bestScore * (1 + PlanComparer.ROUNDING)) {
      memorize(state.plan.toArray(), depth);
    }
    state.rewind(depth);
  }

  /** Replays a trajectory from the root, to learn each link's gain in it. */
  private void memorize(int[] trajectory, int depth) {
    best = trajectory;
    state.rewind(depth);
    for (int link : Arrays.copyOfRange(trajectory, depth, trajectory.length)) {
      gainInBest[link] = state.gain(link);
      state.add(link);
    }
    bestScore = state.evaluator.score();
  }
}
