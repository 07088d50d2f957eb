package linkplan.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.objective.Demand;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;
import linkplan.objective.model.Relaxation;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;
import linkplan.search.api.Method;
import linkplan.search.api.Plan;
import linkplan.search.api.Problem;
import linkplan.search.api.Settings;
import linkplan.search.auto.Auto;
import linkplan.search.auto.Exchanges;
import linkplan.search.baseline.Baselines;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Trajectory;
import linkplan.search.greedy.Greedy;
import linkplan.search.uct.PrunedSearch;
import linkplan.search.uct.SgUct;

/**
 * The way into the search: choose links, put them in build order, and score them afresh. No thread
 * outlives a call. A call throws {@link java.util.concurrent.CancellationException} when cancelled.
 */
public final class Planner {
  /** The effort for scores that only give context to a plan. */
  private static final double ROUGH = 0.06;

  /** The most of a time limit that is kept for scoring the plan. */
  private static final double SCORING_TIME = 0.25;

  /** The share of a time limit that auto keeps from its greedy stage, for the later ones. */
  private static final double REFINING_TIME = 0.6;

  /** The most of a time limit that goes to the bound. */
  private static final double BOUNDING_TIME = 0.2;

  /** A plan with this share of the bound on its gain is not refined. */
  private static final double NEARLY_BEST = 0.995;

  // Where each step ends on the progress bar. Ranking is slow on a network too large to refine.
  private static final double GREEDY_DONE = 0.15;
  private static final double LARGE_SEARCH_DONE = 0.4;
  private static final double SEARCH_DONE = 0.9;
  private static final double RANKING_DONE = 0.95;

  private final SearchContext job;
  private final Monitor monitor;

  /** The same job with an earlier time limit, which leaves room to score the plan. */
  private final Monitor searching;

  private final boolean small;

  /** Whether auto refines this plan by {@link Exchanges}. */
  private final boolean exchanging;

  /** Each link's gain when the last greedy search last looked. */
  private double[] lastGains = {};

  private List<Plan.Stage> stages = List.of();
  private Optional<Relaxation> relaxation = Optional.empty();

  /** The links that auto starts from, as far as they fit. */
  private int[] start = {};

  private Planner(SearchContext job, Monitor monitor) {
    this.job = job;
    this.monitor = monitor;
    double scoring = job.scoring.curveSeconds() / job.workers.count();
    searching = monitor.leaving(Math.min(SCORING_TIME * monitor.secondsLeft(), scoring));
    small = Auto.canRefine(job);
    exchanging =
        job.settings.method() == Method.AUTO
            && !Auto.isSmall(job.scoring, job.nodes)
            && Exchanges.turns(job) > 0;
  }

  /**
   * Plans with the method in the settings. At the time limit it returns the best plan so far.
   *
   * @throws linkplan.network.BadInputException when the method cannot take a network of this size
   */
  public static Plan plan(Problem problem, Settings settings, Monitor monitor) {
    return planFrom(List.of(), problem, settings, monitor);
  }

  /** The same, with {@code auto} starting from the links of an earlier plan. */
  public static Plan planFrom(
      List<Integer> earlier, Problem problem, Settings settings, Monitor monitor) {
    try (Workers workers = new Workers(settings.threads())) {
      SearchContext job = new SearchContext(problem, settings, workers, monitor);
      MethodLimits.check(job, monitor);
      Planner planner = new Planner(job, monitor);
      planner.start = earlier.stream().mapToInt(Integer::intValue).toArray();
      Monitor bounding =
          planner.searching.leaving(planner.searching.secondsLeft() * (1 - BOUNDING_TIME));
      planner.relaxation =
          job.scoring.relax(
              problem.budget(), job.resources(SearchContext.Draw.GREEDY, bounding.part(0, 0)));
      Trajectory chosen =
          job.catalogue.byCost.length == 0 ? Trajectory.unscored(new int[0]) : planner.choose();
      Plan plan = planner.score(chosen, 1);
      return settings.method() == Method.AUTO ? planner.withoutIdleLinks(plan) : plan;
    }
  }

  /** Scores the given links in their order, once so many are built, for each of these numbers. */
  public static Curve score(
      Problem problem, List<Integer> counts, Settings settings, Monitor monitor) {
    Scoring scoring =
        problem.objective().scoring(problem.network(), problem.links(), problem.demand());
    return measure(
        settings,
        monitor,
        resources ->
            scoring.curveAt(
                IntStream.range(0, problem.links().size()).toArray(), counts, resources));
  }

  /** Ranks and scores all the given links. */
  public static Plan evaluate(Problem problem, Settings settings, Monitor monitor) {
    try (Workers workers = new Workers(settings.threads())) {
      Planner planner =
          new Planner(new SearchContext(problem, settings, workers, monitor), monitor);
      int[] all = IntStream.range(0, problem.links().size()).toArray();
      return planner.score(planner.inBuildOrder(all, planner.searching.part(0, 0.8)), 1);
    }
  }

  /**
   * The scores of all the given links under every other objective that applies, taken more roughly
   * than its own on a large network.
   */
  public static Map<Objective, Curve> sideScores(
      Problem problem, Settings settings, Monitor monitor) {
    List<Objective> others =
        Objective.applyingTo(problem.demand()).stream()
            .filter(other -> other != problem.objective())
            .toList();
    Map<Objective, Curve> curves = new EnumMap<>(Objective.class);
    double count = others.size();
    try (Workers workers = new Workers(settings.threads())) {
      for (Objective objective : others) {
        int[] plan =
            IntStream.range(0, problem.links().size())
                .filter(link -> problem.links().get(link).isNew())
                .toArray();
        Monitor part = monitor.part(curves.size() / count, (curves.size() + 1) / count);
        long seed = SearchContext.Draw.FINAL_SCORE.from(settings.seed());
        StepAllowance resources =
            new StepAllowance(seed, ROUGH, settings.memoryBytes(), workers, part);
        curves.put(
            objective,
            objective
                .scoring(problem.network(), problem.links(), problem.demand())
                .curve(plan, new double[plan.length], resources));
      }
    }
    return curves;
  }

  /** The cheapest links in order of cost, scored as roughly as {@link #sideScores}. */
  public static Plan cheapestFirst(Problem problem, Settings settings, Monitor monitor) {
    try (Workers workers = new Workers(settings.threads())) {
      SearchContext job = new SearchContext(problem, settings, workers, monitor);
      return new Planner(job, monitor)
          .score(Trajectory.unscored(job.catalogue.cheapestPlan), ROUGH);
    }
  }

  /** Runs any other measurement of a plan, on the sample that its score rests on. */
  public static <T> T measure(
      Settings settings, Monitor monitor, Function<StepAllowance, T> measurement) {
    try (Workers workers = new Workers(settings.threads())) {
      return measurement.apply(
          new StepAllowance(
              SearchContext.Draw.FINAL_SCORE.from(settings.seed()),
              1,
              settings.memoryBytes(),
              workers,
              monitor));
    }
  }

  /** The memory below which no search of a network of this size can run. */
  public static long leastMemory(int nodes, int edges) {
    return MethodLimits.leastMemory(nodes, edges);
  }

  /** The memory above which no method does any better, for its links and its evaluators. */
  public static long usefulMemory(
      Network network, Objective objective, Demand demand, double effort) {
    return MethodLimits.usefulMemory(
        network, objective.scoring(network, Links.listed(List.of()), demand), effort);
  }

  private Trajectory choose() {
    double searchDone = small ? SEARCH_DONE : LARGE_SEARCH_DONE;
    Monitor search = searching.part(0, searchDone);
    Monitor ranking = searching.part(searchDone, RANKING_DONE);
    Monitor whole = searching.part(0, small ? SEARCH_DONE : RANKING_DONE);
    Baselines baselines = new Baselines(job, search);
    return switch (job.settings.method()) {
      case AUTO -> auto(whole, ranking);
      case GREEDY_CS -> reordered(greedy(job.catalogue::priceOf, whole), ranking);
      case GREEDY -> inBuildOrder(greedy(cost -> 1, search).links, ranking);
      case SG_UCT, UCT -> inBuildOrder(treeSearch(leavingTimeToRank(search)), ranking);
      case MIN_COST -> inBuildOrder(job.catalogue.cheapestPlan, ranking);
      case RANDOM -> inBuildOrder(baselines.random(), ranking);
      case LBHB -> inBuildOrder(baselines.lowestToHighestBetweenness(), ranking);
      case LDP -> inBuildOrder(baselines.lowestDegreeProduct(), ranking);
      case FIEDLER -> inBuildOrder(baselines.fiedler(), ranking);
      case RESISTANCE -> inBuildOrder(baselines.resistance(), ranking);
    };
  }

  private int[] treeSearch(Monitor search) {
    if (!MethodLimits.prunesTree(job)) {
      return new SgUct(job, search).search();
    }
    SearchContext wide =
        new SearchContext(PrunedSearch.widened(job.problem), job.settings, job.workers, search);
    Monitor listing = search.leaving(search.secondsLeft() / 4).part(0, 0.7);
    Trajectory listed = new Planner(wide, listing).greedy(wide.catalogue::priceOf, listing);
    job.cutShort |= wide.cutShort;
    return PrunedSearch.search(job, listed, search.part(0.7, 1));
  }

  private Monitor leavingTimeToRank(Monitor search) {
    return search.leaving(job.closingSeconds(search));
  }

  private Trajectory auto(Monitor whole, Monitor ranking) {
    // The later stages get most of a time limit, but not its first second.
    double later = Math.min(REFINING_TIME * whole.secondsLeft(), whole.secondsLeft() - 1);
    Monitor first =
        small
            ? whole.leaving(later).part(0, GREEDY_DONE)
            : whole.part(0, exchanging ? LARGE_SEARCH_DONE : 1);
    Trajectory greedy = greedy(start, job.catalogue::priceOf, first);
    boolean inOrder = start.length == 0;
    int[] rounded = relaxation.map(Planner::mostlyBuilt).orElse(new int[0]);
    if (rounded.length > 0 && !job.isOutOfTime(first)) {
      Trajectory guided = greedy(rounded, job.catalogue::priceOf, first.part(1, 1));
      if (guided.gain() > greedy.gain()) {
        greedy = guided;
        inOrder = false;
      }
    }
    // Refinement can add no more than is left below the bound.
    double before =
        relaxation.flatMap(Relaxation::bound).isPresent() ? job.scoring.evaluator(0).score() : 0;
    double room =
        relaxation
            .flatMap(Relaxation::bound)
            .map(bound -> bound - before)
            .orElse(Double.POSITIVE_INFINITY);
    int maxLinks = job.problem.maxLinks();
    if (greedy.links.length == maxLinks && !job.isOutOfTime(whole)) {
      // The number of links ran out before the money, so each link is charged for its place too.
      double place = Math.min(Double.MAX_VALUE / 2, job.problem.budget()) / maxLinks;
      Trajectory larger =
          greedy(cost -> job.catalogue.priceOf(cost) + place, whole.part(GREEDY_DONE, GREEDY_DONE));
      if (larger.gain() > greedy.gain()) {
        greedy = larger;
        inOrder = false;
      }
    }
    boolean finished = job.isOutOfTime(whole) || greedy.gain() >= NEARLY_BEST * room;
    if (finished || !small) {
      stages = List.of(new Plan.Stage("greedy", greedy.gain()));
      if (!finished && exchanging) {
        Exchanges exchanges = new Exchanges(job, whole.part(LARGE_SEARCH_DONE, 1));
        greedy = exchanges.improve(greedy, lastGains);
        stages = exchanges.stages();
      }
      return inOrder || ranking.expired() ? greedy : inBuildOrder(greedy.links, ranking);
    }
    Auto auto = new Auto(job, leavingTimeToRank(whole).part(GREEDY_DONE, 1));
    int[] improved = auto.improve(greedy);
    stages = auto.stages();
    return inBuildOrder(improved, ranking);
  }

  /** The links that the relaxed plan builds at least a third of, the surest first. */
  private static int[] mostlyBuilt(Relaxation relaxed) {
    double[] shares = relaxed.shares();
    return IntStream.range(0, shares.length)
        .filter(link -> shares[link] > 1.0 / 3)
        .boxed()
        .sorted(Comparator.comparingDouble(link -> -shares[link]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private Trajectory greedy(DoubleUnaryOperator price, Monitor part) {
    return greedy(new int[0], price, part);
  }

  /** When time runs out before a link is rated, the cheapest links are the best plan known. */
  private Trajectory greedy(int[] first, DoubleUnaryOperator price, Monitor part) {
    double share = shareOfGreedyWork();
    Optional<Greedy> search =
        job.model(job.resources(SearchContext.Draw.GREEDY, part.part(0, 0.15)))
            .map(model -> new Greedy(job, model, price, part.part(0.15, 1)));
    Trajectory found =
        search.map(greedy -> greedy.choose(first, share)).orElse(Trajectory.unscored(new int[0]));
    lastGains = search.map(Greedy::lastGains).orElse(lastGains);
    return job.cutShort && found.links.length == 0
        ? Trajectory.unscored(job.catalogue.cheapestPlan)
        : found;
  }

  private double shareOfGreedyWork() {
    if (job.settings.method() != Method.AUTO) {
      return 1;
    }
    return small
        ? job.scoring.startShare()
        : Auto.isSmall(job.scoring, job.nodes) ? 1 : job.scoring.largeStartShare();
  }

  /** A greedy plan is already in build order, but on a small network a closer look is cheap. */
  private Trajectory reordered(Trajectory greedy, Monitor ranking) {
    return small && !ranking.expired() ? inBuildOrder(greedy.links, ranking) : greedy;
  }

  private Trajectory inBuildOrder(int[] plan, Monitor part) {
    if (plan.length < 2) {
      return Trajectory.unscored(plan);
    }
    boolean estimated = job.estimated;
    StepAllowance resources = job.resources(SearchContext.Draw.BUILD_ORDER, part.part(0, 0.3));
    Trajectory ordered =
        job.model(resources.withEffort(Math.min(1, resources.effort()) * (small ? 8 : 1)))
            .map(
                model ->
                    new Greedy(job, model, job.catalogue::priceOf, part.part(0.3, 1)).order(plan))
            .orElse(Trajectory.unscored(plan));
    job.estimated = estimated;
    return ordered;
  }

  private Plan score(Trajectory chosen, double effort) {
    StepAllowance resources =
        job.resources(SearchContext.Draw.FINAL_SCORE, monitor.part(RANKING_DONE, 1));
    Curve curve = job.scoring.curve(chosen.links, chosen.gains, resources.withEffort(effort));
    return new Plan(
        Arrays.stream(chosen.links).boxed().toList(),
        curve,
        job.simulations.get(),
        job.estimated,
        job.cutShort || (!curve.exact() && monitor.expired()),
        stages,
        relaxation.flatMap(Relaxation::bound),
        job.settings.method() == Method.AUTO && !small && Auto.isSmall(job.scoring, job.nodes),
        MethodLimits.prunesTree(job));
  }

  /**
   * A search that was cut short, or that worked on estimates, may have kept an idle link. One that
   * adds nothing at its place may still be needed by a later one, so the rest are scored again.
   */
  private Plan withoutIdleLinks(Plan plan) {
    Curve curve = plan.curve();
    int[] links = plan.links().stream().mapToInt(Integer::intValue).toArray();
    double[] gains = IntStream.range(0, links.length).mapToDouble(curve::gainOf).toArray();
    Set<Integer> idle =
        IntStream.range(0, links.length)
            .filter(k -> gains[k] == 0)
            .mapToObj(k -> links[k])
            .collect(Collectors.toSet());
    if (!curve.exact() || idle.isEmpty() || monitor.expired()) {
      return plan;
    }
    Plan shorter = score(new Trajectory(links, gains).without(idle::contains), 1);
    return shorter.curve().exact()
            && shorter.curve().after() >= curve.after() - SearchContext.NOTHING
        ? shorter
        : plan;
  }
}
