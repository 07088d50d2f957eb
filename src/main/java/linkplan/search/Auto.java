package linkplan.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.objective.Resources;
import linkplan.objective.SampledEvaluator;

/**
 * The default method. The {@code greedy-cs} plan is the first best trajectory, a {@link
 * GuidedSearch} looks for better ones, and {@link Refiner}s improve those. A plan replaces the best
 * so far only when the {@link Referee} finds it better.
 *
 * <p>The work is split over a fixed number of lanes, whatever the number of threads, and is counted
 * in operations. So only a time limit can make the plan depend on the machine.
 */
final class Auto {
  /** Beyond this, rescoring whole plans is too slow to improve on the greedy one. */
  static final int MOST_NODES_TO_REFINE = 2_500;

  private static final int LANES = Integer.getInteger("lanes", 4);
  private static final double WORK = 14e9;
  private static final double TREE_SHARE = Annealing.p("tree", 0.08);
  private static final double MOST_TREE_WORK = 2e9;
  private static final double ROUND_WORK = 4e7;
  private static final int FEWEST_ROUNDS = 24;
  private static final int SELECTIONS = Integer.getInteger("sel", 12);

  private final Job job;
  private final Monitor monitor;
  private final List<Plan.Stage> stages = new ArrayList<>();

  Auto(Job job, Monitor monitor) {
    this.job = job;
    this.monitor = monitor;
  }

  List<Plan.Stage> stages() {
    return List.copyOf(stages);
  }

  static boolean canRefine(Job job) {
    return job.nodes <= MOST_NODES_TO_REFINE
        && (LANES + 2) * job.scoring.evaluatorBytes() <= job.settings.memoryBytes();
  }

  /** Improves on the greedy plan. */
  int[] improve(Trajectory greedy) {
    Survey survey = new Survey(job, greedy, monitor);
    Referee referee = new Referee(job, Math.min(2, job.workers.count()), monitor);
    if (job.isOutOfTime(monitor)) {
      return greedy.links;
    }
    double size = job.nodes / 150.0;
    double work =
        job.settings.effort()
            * WORK
            * (size < 1 ? Math.max(0.02, size * Math.sqrt(size)) : Math.cbrt(size));
    Refill[] states = new Refill[LANES];
    Arrays.setAll(
        states,
        lane ->
            new Refill(
                job, survey.gains, survey.margin, Resources.mix(job.seed(Job.Draw.SEARCH), lane)));

    int[][] plans = searchTrees(states, greedy.links, Math.min(MOST_TREE_WORK, work * TREE_SHARE));
    int[] afterTree = bestOf(referee, greedy.links, plans);

    Refiner[] refiners = new Refiner[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      refiners[lane] =
          states[lane].evaluator instanceof SampledEvaluator sampled
              ? new Annealing(job, states[lane], sampled, survey, monitor)
              : new RuinAndRefill(job, states[lane], survey, monitor);
      refiners[lane].restart(plans[lane]);
    }
    double closing = Math.min(0.1 * monitor.secondsLeft(), 0.3 + job.nodes / 500.0);
    refine(refiners, referee, work * (1 - TREE_SHARE), monitor.secondsLeft() - closing);
    int[] refined = bestOf(referee, afterTree, plansOf(refiners));
    int[] trimmed = referee.trim(refined);

    double[] scores = referee.scores(List.of(new int[0], greedy.links, afterTree, trimmed));
    stages.add(new Plan.Stage("greedy", scores[1] - scores[0]));
    stages.add(new Plan.Stage("tree search", scores[2] - scores[0]));
    stages.add(new Plan.Stage("refinement", scores[3] - scores[0]));
    return trimmed;
  }

  private int[][] searchTrees(Refill[] states, int[] greedy, double work) {
    Monitor limited = monitor.leaving(monitor.secondsLeft() * 0.8);
    int[][] plans = new int[LANES][];
    job.workers.forEach(
        LANES,
        (worker, lane) -> {
          if (worker == 0) {
            monitor.progress(TREE_SHARE * lane / LANES, "Searching");
          }
          plans[lane] =
              greedy.length == 0
                  ? greedy
                  : new GuidedSearch(job, states[lane], greedy, limited).search(work / LANES);
        });
    return plans;
  }

  /** Cools the lanes together, by the clock where that runs ahead of the work. */
  private void refine(Refiner[] refiners, Referee referee, double work, double seconds) {
    double rounds = Math.max(FEWEST_ROUNDS, Math.ceil(work / LANES / ROUND_WORK));
    double leftAtStart = monitor.secondsLeft();
    int selections = 0;
    for (long round = 0; round < rounds; round++) {
      double byWork = round / (rounds - 1);
      double used = Double.isFinite(seconds) ? (leftAtStart - monitor.secondsLeft()) / seconds : 0;
      double byClock = seconds <= 0 ? 1 : (used - 0.1) / 0.9;
      job.cutShort |= byClock > byWork;
      if (byClock >= 1) {
        return;
      }
      double cooled = Math.max(byWork, byClock);
      monitor.progress(TREE_SHARE + (1 - TREE_SHARE) * cooled, "Refining the plan");
      if (cooled * SELECTIONS >= selections + 1 && cooled < 1) {
        selections = (int) (cooled * SELECTIONS);
        replaceWorst(refiners, referee);
      }
      job.workers.forEach(
          LANES, (worker, lane) -> refiners[lane].refine(work / LANES / rounds, cooled));
    }
  }

  private static void replaceWorst(Refiner[] refiners, Referee referee) {
    int[][] plans = plansOf(refiners);
    int[] order = bestFirst(referee, plans);
    refiners[order[LANES - 1]].restart(plans[order[0]]);
  }

  private static int[][] plansOf(Refiner[] refiners) {
    return Arrays.stream(refiners).map(Refiner::plan).toArray(int[][]::new);
  }

  private static int[] bestFirst(Referee referee, int[][] plans) {
    double[] scores = referee.scores(Arrays.asList(plans));
    return IntStream.range(0, plans.length)
        .boxed()
        .sorted(Comparator.comparingDouble(lane -> -scores[lane]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static int[] bestOf(Referee referee, int[] holder, int[][] challengers) {
    int[] best = holder;
    for (int lane : bestFirst(referee, challengers)) {
      best = referee.beats(challengers[lane], best) ? challengers[lane] : best;
    }
    return best;
  }
}
