package linkplan.search.uct;

import java.util.SplittableRandom;
import java.util.function.LongFunction;
import linkplan.network.Monitor;
import linkplan.objective.model.Evaluator;
import linkplan.search.api.Tuning;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Tree;

/**
 * Spatial Graph UCT: Algorithm 1 of Darvariu, Hailes and Musolesi, "Planning Spatial Networks with
 * Monte Carlo Tree Search". With no bias, reduction or memorization it is plain UCT.
 *
 * <p>Where the paper and its authors' code differ, this follows the code, which gave the published
 * figures: the most visited child is played, exploration has no factor of 2, and a robustness score
 * uses 20 attack orders (see {@link Rewards}). A plan of k links takes 2k × n_sims simulations.
 */
public final class SgUct {

  /** The most simulations in one move, which bounds the tree's memory. */
  private static final int MOST_SIMULATIONS = 500_000;

  private final SearchContext job;
  private final Tuning tuning;
  private final Monitor monitor;
  private final SplittableRandom random;
  private final Evaluator evaluator;
  private final Moves moves;
  private final Tree.Actions actions;
  private final int mostActions;
  private final int simulations;
  private final Rollouts rollouts;
  private final Tree tree = new Tree();
  private final Rewards rewards;
  private int committed;
  private int[] bestPlan = {};
  private double bestReward = Double.NEGATIVE_INFINITY;

  public SgUct(SearchContext job, Monitor monitor) {
    this(job, job.scoring::evaluator, simulationsPerMove(job), monitor);
  }

  SgUct(SearchContext job, LongFunction<Evaluator> evaluators, int simulations, Monitor monitor) {
    this.job = job;
    this.simulations = simulations;
    this.tuning = job.settings.tuning();
    this.monitor = monitor.part(0.02, 1);
    random = new SplittableRandom(job.seed(SearchContext.Draw.SEARCH));
    evaluator = evaluators.apply(random.nextLong());
    moves = new Moves(job, StartNodes.reduced(job, tuning, evaluator, monitor.part(0, 0.02)));
    rewards = Rewards.from(job, evaluator, random);
    actions = moves::list;
    mostActions = moves.mostActions();
    rollouts = new Rollouts(job, tuning.bias(), mostActions, random);
  }

  public static int simulationsPerMove(SearchContext job) {
    double wanted = job.settings.effort() * job.settings.tuning().simulations() * job.nodes;
    return (int) Math.max(1, Math.min(MOST_SIMULATIONS, wanted));
  }

  public int[] search() {
    double rootMean = evaluator.score();
    while (newRoot()) {
      double c = tuning.exploration() * rootMean;
      for (int i = 0; i < simulations; i++) {
        if (i % 32 == 1 && isOutOfTime()) {
          return bestPlan;
        }
        int leaf = treePolicy(c);
        rollouts.finish(moves);
        job.simulations.incrementAndGet();
        double reward = rewards.of(moves.plan, bestReward);
        tree.backUp(leaf, reward);
        if (reward > bestReward) {
          bestReward = reward;
          bestPlan = moves.plan.toArray();
        }
        moves.rewind();
      }
      rootMean = tree.mean(Tree.ROOT);
      moves.play(tree.mostVisitedAction());
    }
    return tuning.memorize() ? bestPlan : moves.plan.toArray();
  }

  /** Commits the moves played, and says whether any action is left. */
  private boolean newRoot() {
    moves.mark();
    rewards.commit(moves.plan);
    committed = moves.plan.size();
    rollouts.startAt(moves.plan);
    tree.clear();
    return tree.actions(Tree.ROOT, actions, mostActions) > 0;
  }

  /** Descends by UCT to a node with an untried action, and tries one at random. */
  private int treePolicy(double c) {
    int node = Tree.ROOT;
    while (tree.actions(node, actions, mostActions) > 0) {
      int untried = tree.actions(node, actions, mostActions) - tree.children(node);
      node = untried > 0 ? tree.expand(node, random.nextInt(untried)) : tree.select(node, c);
      moves.play(tree.action(node));
      if (untried > 0) {
        break;
      }
    }
    return node;
  }

  private boolean isOutOfTime() {
    double byLinks = (double) committed / Math.max(1, job.problem.maxLinks());
    monitor.progress(Math.max(byLinks, moves.plan.spent() / job.problem.budget()), "Searching");
    return job.isOutOfTime(monitor);
  }
}
