package linkplan.search;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.objective.GainModel;
import linkplan.objective.Resources;
import linkplan.objective.Scoring;
import linkplan.objective.Workers;

/** What the steps of one search share, and what they note for its summary. */
final class Job {
  /** A gain this small is rounding. */
  static final double NOTHING = 1e-13;

  private static final double SECONDS_PER_CELL = 1.3e-7;
  private static final int QUICK_NODES = 1_000;

  /** The uses of random numbers, each of which gets its own. */
  enum Draw {
    GREEDY,
    SEARCH,
    REFEREE,
    BUILD_ORDER,
    FINAL_SCORE;

    long from(long seed) {
      return Resources.mix(seed, name().hashCode());
    }
  }

  final Problem problem;
  final Settings settings;
  final Links links;
  final int nodes;
  final Catalogue catalogue;
  final Scoring scoring;
  final Workers workers;
  final AtomicLong simulations = new AtomicLong();
  volatile boolean cutShort;
  boolean estimated;

  Job(Problem problem, Settings settings, Workers workers) {
    this.problem = problem;
    this.settings = settings;
    this.workers = workers;
    links = problem.links();
    nodes = problem.network().nodeCount();
    catalogue = new Catalogue(problem);
    scoring = problem.objective().scoring(problem.network(), links);
  }

  long seed(Draw draw) {
    return draw.from(settings.seed());
  }

  Resources resources(Draw draw, Monitor monitor) {
    return new Resources(seed(draw), settings.effort(), settings.memoryBytes(), workers, monitor);
  }

  /** A model with no links added, or none when time ran out. */
  Optional<GainModel> model(Resources resources) {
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
  private Resources inTime(Resources resources) {
    double seconds = resources.monitor().secondsLeft() / 4;
    double columns = seconds * workers.count() / (SECONDS_PER_CELL * nodes);
    if (nodes <= QUICK_NODES || columns >= scoring.modelColumns()) {
      return resources;
    }
    cutShort = true;
    return resources.withMemory(Math.min(resources.memoryBytes(), (long) (4 * nodes * columns)));
  }

  /** Asked only where work is left to do, so that a yes means the search was cut short. */
  boolean isOutOfTime(Monitor monitor) {
    if (monitor.expired()) {
      cutShort = true;
      return true;
    }
    return false;
  }
}
