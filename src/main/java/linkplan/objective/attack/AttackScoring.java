package linkplan.objective.attack;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.objective.model.Curve;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.Samples;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.ScoringSizes;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Stretches;

/** Robustness and random failure: means over attack orders, which are always estimates. */
public final class AttackScoring implements Scoring {

  private static final int MOST_ORDERS = 4_000;
  private static final int ENOUGH_ORDERS = 1_000;
  private static final int FEWEST_ORDERS = 4;
  private static final int FEWEST_STRETCHES = 16;
  private static final double CURVE_WORK = 4e9;

  /** Measured: the work of all the orders of a short plan, for each node. */
  private static final double CURVE_WORK_PER_NODE = 3e6;

  private final Attack attack;

  public AttackScoring(Attack attack) {
    this.attack = attack;
  }

  @Override
  public Evaluator evaluator(long seed) {
    return new AttackEvaluator(attack, seed, AttackEvaluator.USUAL_ORDERS);
  }

  @Override
  public long evaluatorBytes() {
    return 4_400L * attack.network.nodeCount();
  }

  @Override
  public Optional<GainModel> model(StepAllowance resources) {
    if (attack.network.nodeCount() > ScoringSizes.MOST_NODES_TO_REPLAY) {
      return Optional.of(new Snapshots(attack, resources));
    }
    double orders = AttackEvaluator.USUAL_ORDERS * resources.effort();
    return Optional.of(
        new AttackEvaluator(attack, resources.seed(), (int) Math.max(8, Math.min(512, orders))));
  }

  @Override
  public long modelBytes(double effort) {
    int nodes = attack.network.nodeCount();
    return nodes > ScoringSizes.MOST_NODES_TO_REPLAY ? Snapshots.bytes(nodes) : evaluatorBytes();
  }

  @Override
  public int modelColumns() {
    return Snapshots.usualCount(attack.network.nodeCount());
  }

  @Override
  public double curveSeconds() {
    return Math.min(CURVE_WORK, CURVE_WORK_PER_NODE * attack.network.nodeCount()) / 1e9;
  }

  /** Scores the plan at the ends of stretches of links, each time on the same fresh orders. */
  @Override
  public Curve curve(int[] plan, double[] expected, StepAllowance resources) {
    AttackGraph[] graphs = new AttackGraph[resources.workers().count()];
    Arrays.setAll(graphs, worker -> new AttackGraph(attack));
    double effort = Math.min(1, resources.effort());
    double attacks = CURVE_WORK * effort / graphs[0].attackWork();
    Stretches stretches =
        new Stretches(plan.length, Math.max(FEWEST_STRETCHES, attacks / ENOUGH_ORDERS));
    int last = stretches.count();
    int[] ends = IntStream.rangeClosed(0, last).map(stretches::linksAfter).toArray();

    int wanted =
        (int) Math.max(FEWEST_ORDERS, Math.min(MOST_ORDERS * effort, attacks / ends.length));
    int batch = (int) Math.max(FEWEST_ORDERS, 5e7 / ends.length / graphs[0].attackWork());
    double[][] scores = new double[wanted][];
    Monitor monitor = resources.monitor();
    int done = 0;
    while (done < wanted && (done == 0 || !monitor.expired())) {
      monitor.progress((double) done / wanted, "Scoring the plan");
      int first = done;
      done = Math.min(wanted, done + batch);
      resources
          .workers()
          .forEach(
              done - first,
              (worker, k) -> {
                long seed = StepAllowance.mix(resources.seed(), first + k);
                scores[first + k] = scoreAtEnds(graphs[worker], plan, ends, seed, monitor);
              });
    }
    double[] means = new double[ends.length];
    int orders = done;
    Arrays.setAll(means, end -> Samples.mean(orders, k -> scores[k][end]));
    return new Curve(
        means[0],
        stretches.shareOut(means, expected),
        orders,
        Samples.standardError(orders, k -> scores[k][last]),
        Samples.standardError(orders, k -> scores[k][last] - scores[k][0]),
        last < plan.length);
  }

  private double[] scoreAtEnds(
      AttackGraph graph, int[] plan, int[] ends, long seed, Monitor monitor) {
    int[] ties = attack.sites.clone();
    Samples.shuffle(ties, new SplittableRandom(seed));
    graph.truncate(0);
    double[] scores = new double[ends.length];
    monitor.check();
    for (int end = 0; end < ends.length; end++) {
      while (graph.addedCount < ends[end]) {
        graph.add(plan[graph.addedCount]);
      }
      scores[end] = graph.score(ties);
    }
    return scores;
  }
}
