package linkplan.objective.attack;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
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

  private static final String TASK = "Scoring the plan";
  private static final int MOST_ORDERS = 4_000;
  private static final int ENOUGH_ORDERS = 1_000;
  private static final int FEWEST_ORDERS = 4;
  private static final int FEWEST_STRETCHES = 16;
  private static final double CURVE_WORK = 4e9;

  /** Measured: the work of all the orders of a short plan, for each node. */
  private static final double CURVE_WORK_PER_NODE = 3e6;

  /** Annealing soon forgets the plan that it starts from. */
  private static final double START_SHARE = 0.3;

  /** A greedy plan leaves much to gain here, but a turn is slower on a larger network. */
  private static final double EXCHANGES_TIMES_NODES = 220_000;

  private static final double MOST_EXCHANGES = 36;
  private static final double FEWEST_EXCHANGES = 7;

  /** Orders that share each reduction of the graph, and those times nodes, for their memory. */
  private static final int MOST_TOGETHER = 32;

  private static final int CELLS_TOGETHER = 1_000_000;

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
  public double startShare() {
    return START_SHARE;
  }

  @Override
  public double largeStartShare() {
    return START_SHARE;
  }

  @Override
  public double usualExchanges() {
    return Math.max(
        FEWEST_EXCHANGES,
        Math.min(MOST_EXCHANGES, EXCHANGES_TIMES_NODES / attack.network.nodeCount()));
  }

  @Override
  public GainModel surveyModel(StepAllowance resources) {
    return attack.network.nodeCount() > ScoringSizes.MOST_NODES_TO_REPLAY
        ? new Snapshots(attack, resources)
        : evaluator(resources.seed());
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
    Stretches stretches =
        new Stretches(plan.length, Math.max(FEWEST_STRETCHES, attacks(resources) / ENOUGH_ORDERS));
    int[] ends = IntStream.rangeClosed(0, stretches.count()).map(stretches::linksAfter).toArray();
    Curve atEnds = curveAtEnds(plan, ends, resources);
    double[] means =
        DoubleStream.concat(
                DoubleStream.of(atEnds.before()), atEnds.scores().stream().mapToDouble(x -> x))
            .toArray();
    return new Curve(
        atEnds.before(),
        stretches.shareOut(means, expected),
        atEnds.samples(),
        atEnds.standardError(),
        atEnds.gainStandardError(),
        stretches.count() < plan.length);
  }

  @Override
  public Curve curveAt(int[] plan, List<Integer> counts, StepAllowance resources) {
    IntStream ends = IntStream.concat(IntStream.of(0), counts.stream().mapToInt(count -> count));
    return counts.size() > 1
        ? Scoring.super.curveAt(plan, counts, resources)
        : curveAtEnds(plan, ends.toArray(), resources);
  }

  private double attacks(StepAllowance resources) {
    return CURVE_WORK * Math.min(1, resources.effort()) / new AttackGraph(attack).attackWork();
  }

  private Curve curveAtEnds(int[] plan, int[] ends, StepAllowance resources) {
    Replay[] replays = new Replay[resources.workers().count()];
    for (int worker = 0; worker < replays.length; worker++) {
      resources.monitor().check();
      replays[worker] = new Replay();
    }
    double effort = Math.min(1, resources.effort());
    double attacks = attacks(resources);
    int last = ends.length - 1;
    int wanted =
        (int) Math.max(FEWEST_ORDERS, Math.min(MOST_ORDERS * effort, attacks / ends.length));
    int together = Math.max(2, Math.min(MOST_TOGETHER, CELLS_TOGETHER / attack.weight.length));
    int batch = together * replays.length;
    double[][] scores = new double[wanted][];
    Monitor monitor = resources.monitor();
    int done = 0;
    while (done < wanted && (done == 0 || !monitor.expired())) {
      monitor.progress((double) done / wanted, TASK);
      int first = done;
      done = Math.min(wanted, done + batch);
      resources
          .workers()
          .forEach(
              (done - first + together - 1) / together,
              (worker, k) -> {
                int from = first + k * together;
                double[][] some =
                    replays[worker].scoreAtEnds(
                        plan, ends, from, Math.min(together, wanted - from), resources);
                System.arraycopy(some, 0, scores, from, some.length);
              });
    }
    double[] means = new double[ends.length];
    int orders = done;
    Arrays.setAll(means, end -> Samples.mean(orders, k -> scores[k][end]));
    return new Curve(
        means[0],
        Arrays.stream(means).skip(1).boxed().toList(),
        orders,
        Samples.standardError(orders, k -> scores[k][last]),
        Samples.standardError(orders, k -> scores[k][last] - scores[k][0]),
        false);
  }

  /** One thread's means of scoring a plan. */
  private final class Replay {
    final AttackGraph graph = new AttackGraph(attack);
    private final TierAttacks tiers = new TierAttacks(attack, graph);

    /** For each of a run of orders, its score at each end. */
    double[][] scoreAtEnds(int[] plan, int[] ends, int first, int count, StepAllowance resources) {
      int[][] ties = new int[count][];
      int[][] turns = new int[count][attack.weight.length];
      for (int k = 0; k < count; k++) {
        ties[k] = attack.sites.clone();
        Samples.shuffle(
            ties[k], new SplittableRandom(StepAllowance.mix(resources.seed(), first + k)));
        for (int turn = 0; turn < ties[k].length; turn++) {
          turns[k][ties[k][turn]] = turn;
        }
      }
      graph.truncate(0);
      double[][] scores = new double[count][ends.length];
      for (int end = 0; end < ends.length; end++) {
        resources.monitor().check();
        while (graph.addedCount < ends[end]) {
          graph.add(plan[graph.addedCount]);
        }
        tiers.reduce();
        for (int k = 0; k < count; k += 2) {
          int other = Math.min(count - 1, k + 1);
          tiers.play(ties[k], turns[k], ties[other], turns[other]);
          scores[k][end] = tiers.firstScore();
          scores[other][end] = tiers.secondScore();
        }
      }
      return scores;
    }
  }
}
