package linkplan.search.core;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.ScoringSizes;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;
import linkplan.search.api.Problem;
import linkplan.search.api.Settings;

/** What the steps of one search share, and what they note for its summary. */
public final class SearchContext {
  /** A gain this small is rounding. */
  public static final double NOTHING = 1e-13;

  private static final double SECONDS_PER_CELL = 1.3e-7;

  /** The uses of random numbers, each of which gets its own. */
  public enum Draw {
    GREEDY,
    SEARCH,
    REFEREE,
    BUILD_ORDER,
    FINAL_SCORE;

    public long from(long seed) {
      return StepAllowance.mix(seed, name().hashCode());
    }
  }

  public final Problem problem;
  public final Settings settings;
  public final Links links;
  public final int nodes;
  public final AffordableLinks catalogue;
  public final Scoring scoring;
  public final Workers workers;
  public final AtomicLong simulations = new AtomicLong();
  public volatile boolean cutShort;
  public boolean estimated;

  public SearchContext(Problem problem, Settings settings, Workers workers) {
    this(problem, settings, workers, Monitor.NONE);
  }

  /** Can be cancelled while it sorts the links, which on a large network takes a second. */
  public SearchContext(Problem problem, Settings settings, Workers workers, Monitor monitor) {
    this.problem = problem;
    this.settings = settings;
    this.workers = workers;
    links = problem.links();
    nodes = problem.network().nodeCount();
    catalogue = new AffordableLinks(problem, monitor);
    scoring = problem.objective().scoring(problem.network(), links, problem.demand());
  }

  public long seed(Draw draw) {
    return draw.from(settings.seed());
  }

  public StepAllowance resources(Draw draw, Monitor monitor) {
    return new StepAllowance(
        seed(draw), settings.effort(), settings.memoryBytes(), workers, monitor);
  }

  /** A model with no links added, or none when time ran out. */
  public Optional<GainModel> model(StepAllowance resources) {
    Optional<GainModel> model =
        isOutOfTime(resources.monitor()) ? Optional.empty() : scoring.model(inTime(resources));
    cutShort |= model.isEmpty();
    estimated |= model.filter(GainModel::estimated).isPresent();
    return model;
  }

  /**
   * A large model is a row of numbers for each node, and takes time in proportion to its size. So
   * too little time for the usual model is met as too little memory is, with a smaller one.
   */
  private StepAllowance inTime(StepAllowance resources) {
    double seconds = resources.monitor().secondsLeft() / 4;
    double columns = seconds * workers.count() / (SECONDS_PER_CELL * nodes);
    if (nodes <= ScoringSizes.MOST_NODES_IN_SMALL_TABLE || columns >= scoring.modelColumns()) {
      return resources;
    }
    cutShort = true;
    return resources.withMemory(Math.min(resources.memoryBytes(), (long) (4 * nodes * columns)));
  }

  /**
   * The time to keep for judging or ranking a plan: as measured, but at most a tenth of what is
   * left.
   */
  public double closingSeconds(Monitor monitor) {
    return Math.min(0.1 * monitor.secondsLeft(), 0.3 + nodes / 500.0);
  }

  /** Asked only where work is left to do, so that a yes means the search was cut short. */
  public boolean isOutOfTime(Monitor monitor) {
    if (monitor.expired()) {
      cutShort = true;
      return true;
    }
    return false;
  }
}
