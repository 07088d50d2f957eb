package linkplan.search.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkplan.network.Link;
import linkplan.network.Monitor;
import linkplan.objective.model.RepairingEvaluator;
import linkplan.objective.model.SampledEvaluator;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.StepAllowance;
import linkplan.search.api.Plan;
import linkplan.search.core.SearchContext;
import linkplan.search.core.SearchSizes;
import linkplan.search.core.Trajectory;

/**
 * The default method. The {@code greedy-cs} plan is the first best trajectory, a {@link
 * GuidedSearch} looks for better ones, and {@link Refiner}s improve those. A plan replaces the best
 * so far only when the {@link PlanComparer} finds it better.
 *
 * <p>The work is split over a fixed number of lanes, whatever the number of threads, and is counted
 * in operations. So only a time limit can make the plan depend on the machine.
 */
public final class Auto {

  private static final int LANES = 4;

  /** The work for a network of 150 nodes. */
  private static final double WORK = 9e9;

  private static final double TREE_SHARE = 0.06;
  private static final double MOST_TREE_WORK = 2e9;
  private static final double ROUND_WORK = 4e7;
  private static final int FEWEST_ROUNDS = 24;
  private static final int SELECTIONS = 12;
  private static final int FINALISTS = 8;

  private final SearchContext job;
  private final Monitor monitor;
  private final List<Plan.Stage> stages = new ArrayList<>();

  /** The best few different plans that the lanes have put forward. */
  private List<int[]> finalists = List.of();

  public Auto(SearchContext job, Monitor monitor) {
    this.job = job;
    this.monitor = monitor.creeping("Searching");
  }

  public List<Plan.Stage> stages() {
    return List.copyOf(stages);
  }

  public static boolean canRefine(SearchContext job) {
    return isSmall(job.scoring, job.nodes) && bytes(job.scoring) <= job.settings.memoryBytes();
  }

  public static boolean isSmall(Scoring scoring, int nodes) {
    return scoring.sizeInNodes(nodes) <= SearchSizes.MOST_NODES_TO_REFINE;
  }

  /** An evaluator for each lane, and two to compare plans with. */
  public static long bytes(Scoring scoring) {
    return (LANES + 2) * scoring.evaluatorBytes();
  }

  /** Improves on the greedy plan. */
  public int[] improve(Trajectory greedy) {
    GreedyProfile survey = new GreedyProfile(job, greedy, monitor);
    PlanComparer referee = new PlanComparer(job, Math.min(2, job.workers.count()), monitor);
    if (job.isOutOfTime(monitor)) {
      return greedy.links;
    }

    Refill[] states = new Refill[LANES];
    Arrays.setAll(
        states,
        lane ->
            new Refill(
                job,
                survey.gains,
                survey.margin,
                StepAllowance.mix(job.seed(SearchContext.Draw.SEARCH), lane)));

    double work = work();
    int[][] plans = searchTrees(states, greedy.links, Math.min(MOST_TREE_WORK, work * TREE_SHARE));
    int[] afterTree = referee.best(greedy.links, List.of(plans));

    boolean upgrades = !job.links.all().stream().allMatch(Link::isNew);
    Refiner[] refiners = new Refiner[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      refiners[lane] =
          states[lane].evaluator instanceof SampledEvaluator sampled
              ? new Annealing(job, states[lane], sampled, survey, monitor)
              : states[lane].evaluator instanceof RepairingEvaluator repairing && upgrades
                  ? new RouteAnnealing(job, repairing, survey, states[lane].random, monitor)
                  : new RuinAndRefill(job, states[lane], survey, monitor);
      refiners[lane].restart(plans[lane]);
    }
    double closing = job.closingSeconds(monitor);
    refine(refiners, referee, work * (1 - TREE_SHARE), monitor.secondsLeft() - closing);
    keepFinalists(refiners, referee);
    int[] refined = referee.best(afterTree, finalists);
    int[] trimmed = referee.trim(refined);

    double[] scores = referee.scores(List.of(new int[0], greedy.links, afterTree, trimmed));
    stages.add(new Plan.Stage("greedy", scores[1] - scores[0]));
    stages.add(new Plan.Stage("tree search", scores[2] - scores[0]));
    stages.add(new Plan.Stage("refinement", scores[3] - scores[0]));
    return trimmed;
  }

  private double work() {
    double size = job.nodes / 150.0;
    double forSize = size < 1 ? Math.max(0.015, size * Math.sqrt(size)) : StrictMath.cbrt(size);

    return job.settings.effort() * WORK * forSize;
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
  private void refine(Refiner[] refiners, PlanComparer referee, double work, double seconds) {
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
      keepFinalists(refiners, referee);
    }
  }

  private void keepFinalists(Refiner[] refiners, PlanComparer referee) {

    List<int[]> plans =
        new ArrayList<>(job.nodes > SearchSizes.MOST_NODES_FOR_FINALISTS ? List.of() : finalists);
    for (Refiner refiner : refiners) {
      int[] plan = Arrays.stream(refiner.plan()).sorted().toArray();
      if (plans.stream().noneMatch(other -> Arrays.equals(plan, other))) {
        plans.add(plan);
      }
    }
    finalists =
        plans.size() <= FINALISTS
            ? plans
            : Arrays.stream(referee.bestFirst(plans))
                .limit(FINALISTS)
                .mapToObj(plans::get)
                .toList();
  }

  private static void replaceWorst(Refiner[] refiners, PlanComparer referee) {
    List<int[]> plans = Arrays.stream(refiners).map(Refiner::plan).toList();
    int[] order = referee.bestFirst(plans);
    refiners[order[LANES - 1]].restart(plans.get(order[0]));
  }
}
