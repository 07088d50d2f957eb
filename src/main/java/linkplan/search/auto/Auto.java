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
 * so far only when the {@link PlanComparer} finds it better. Each stage gets another turn for as
 * long as its last one gained.
 *
 * <p>The work is split over a fixed number of lanes, whatever the number of threads, and is counted
 * in operations. So only a time limit can make the plan depend on the machine.
 */
public final class Auto {

  /** For the same work, two long chains find better plans than four short ones. */
  private static final int LANES = 2;

  /** The size that a refiner's usual work is for. */
  private static final double USUAL_NODES = 150;

  /** The most work at that size. It falls steeply below it, where few plans are possible. */
  private static final double MOST_WORK = 6e9;

  /** A turn of the tree search, as a share of the usual work, and the most turns. */
  private static final double TREE_TURN = 0.02;

  private static final int MOST_TREE_TURNS = 4;
  private static final double MOST_TREE_WORK = 5e8;

  /** A later cooling starts part of the way down, and has this share of the first one's work. */
  private static final double REHEATED = 0.25;

  private static final double LATER_COOLING = 0.3;
  private static final int MOST_LATER_COOLINGS = 4;

  /** A stage goes on for as long as a turn of it adds this share to the gain. */
  private static final double STILL_GAINING = 0.001;

  /** The share of the progress bar that the first cooling ends at. */
  private static final double FIRST_COOLED = 0.75;

  private static final double ROUND_WORK = 4e7;
  private static final int FEWEST_ROUNDS = 24;
  private static final int SELECTIONS = 6;
  private static final int FINALISTS = 6;

  private final SearchContext job;
  private final Monitor monitor;
  private final List<Plan.Stage> stages = new ArrayList<>();

  /** The best few different plans that the lanes have put forward. */
  private List<int[]> finalists = List.of();

  public Auto(SearchContext job, Monitor monitor) {
    this.job = job;
    this.monitor = monitor;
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

    boolean upgrades = !job.links.all().stream().allMatch(Link::isNew);
    Refiner[] refiners = new Refiner[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      refiners[lane] =
          states[lane].evaluator instanceof SampledEvaluator sampled
              ? new Annealing(job, states[lane], sampled, survey, monitor)
              : states[lane].evaluator instanceof RepairingEvaluator repairing && upgrades
                  ? new RouteAnnealing(job, repairing, survey, states[lane].random, monitor)
                  : new RuinAndRefill(job, states[lane], survey, monitor);
    }
    double work = work(refiners[0]);
    int[] afterTree = searchTrees(states, referee, greedy.links, work);
    int[] trimmed = referee.trim(refine(refiners, referee, afterTree, work));

    double[] scores = referee.scores(List.of(new int[0], greedy.links, afterTree, trimmed));
    stages.add(new Plan.Stage("greedy", scores[1] - scores[0]));
    stages.add(new Plan.Stage("tree search", scores[2] - scores[0]));
    stages.add(new Plan.Stage("refinement", scores[3] - scores[0]));
    return trimmed;
  }

  private double work(Refiner refiner) {
    double size = job.nodes / USUAL_NODES;
    return job.settings.effort()
        * Math.min(
            refiner.usualWork() * StrictMath.cbrt(size),
            MOST_WORK * Math.max(0.015, size * Math.sqrt(size)));
  }

  private static boolean isStillGaining(PlanComparer referee, int[] before, int[] after) {
    if (Arrays.equals(before, after)) {
      return false;
    }
    double[] scores = referee.scores(List.of(new int[0], before, after));
    return scores[2] - scores[1] > STILL_GAINING * (scores[2] - scores[0]);
  }

  private int[] searchTrees(Refill[] states, PlanComparer referee, int[] greedy, double work) {
    Monitor limited = monitor.leaving(monitor.secondsLeft() * 0.8);
    double laneWork = Math.min(MOST_TREE_WORK, work * TREE_TURN) / LANES;
    int[] best = greedy;
    boolean gaining = greedy.length > 0;
    for (int turn = 0; turn < MOST_TREE_TURNS && gaining && !limited.expired(); turn++) {
      monitor.progress(TREE_TURN * turn, "Searching");
      int[] start = best;
      int[][] plans = new int[LANES][];
      job.workers.forEach(
          LANES,
          (worker, lane) ->
              plans[lane] = new GuidedSearch(job, states[lane], start, limited).search(laneWork));
      best = referee.best(start, List.of(plans));
      gaining = isStillGaining(referee, start, best);
    }
    return best;
  }

  /** Cools once, and then again from the best plan, more briefly, until that gains no more. */
  private int[] refine(Refiner[] refiners, PlanComparer referee, int[] start, double work) {
    Monitor cooling = monitor.leaving(job.closingSeconds(monitor));
    int[] best = start;
    double from = TREE_TURN * MOST_TREE_TURNS;
    double to = FIRST_COOLED;
    for (int turn = 0; turn <= MOST_LATER_COOLINGS; turn++) {
      int[] before = best;
      job.workers.forEach(LANES, (worker, lane) -> refiners[lane].restart(before));
      finalists = List.of();
      cool(
          refiners,
          referee,
          turn == 0 ? work : work * LATER_COOLING,
          turn == 0 ? 0 : REHEATED,
          cooling.part(from, to));
      keepFinalists(refiners, referee);
      best = referee.best(before, finalists);
      if (job.isOutOfTime(cooling) || !isStillGaining(referee, before, best)) {
        break;
      }
      from = to;
      to += (1 - to) / 2;
    }
    return best;
  }

  /** Cools the lanes together, by the clock where that runs ahead of the work. */
  private void cool(
      Refiner[] refiners, PlanComparer referee, double work, double first, Monitor part) {
    double rounds = Math.max(FEWEST_ROUNDS, Math.ceil(work / LANES / ROUND_WORK));
    double seconds = part.secondsLeft();
    int selections = 0;
    for (long round = 0; round < rounds; round++) {
      double byWork = round / (rounds - 1);
      double used = Double.isFinite(seconds) ? 1 - part.secondsLeft() / seconds : 0;
      double byClock = seconds <= 0 ? 1 : (used - 0.1) / 0.9;
      job.cutShort |= byClock > byWork;
      if (byClock >= 1) {
        return;
      }
      double done = Math.max(byWork, byClock);
      part.progress(done, "Refining the plan");
      if (done * SELECTIONS >= selections + 1 && done < 1) {
        selections = (int) (done * SELECTIONS);
        replaceWorst(refiners, referee);
      }
      double cooled = first + (1 - first) * done;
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
