package linkplan.objective.trips;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import linkplan.network.Link;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.objective.model.Curve;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.Relaxation;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.ScoringSizes;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The time that the trips would take in straight lines at the top speed, divided by the time that
 * they take. For K places and N nodes a search holds O(K × (K + N)) numbers, however many trips
 * there are.
 */
public final class TravelTime implements Scoring {
  /** Places times nodes: more would take a search too long to read. */
  private static final int MOST_CELLS = 32_000_000;

  /** The same for slope scaling, which routes every trip dozens of times. */
  private static final int MOST_CELLS_TO_SCALE = 2_000_000;

  private static final int FEWEST_PLACES = 32;

  /** Measured: a search from one place, for its score and then for its flows, for each node. */
  private static final double SECONDS_PER_CELL = 5e-7;

  /** Mending a time costs about as much as updating this many in a table of all distances. */
  private static final double CELLS_PER_CELL = 4;

  private final Travel travel;
  private final Links links;
  private final TripGraph routes;
  private final int nodes;
  private final int places;
  private @Nullable TripTable original;

  public TravelTime(Travel travel, Links links) {
    this.travel = travel;
    this.links = links;
    routes = new TripGraph(travel);
    nodes = routes.graph.nodeCount();
    places =
        Math.min(
            travel.trips().size(),
            Math.min(ScoringSizes.MOST_PLACES, Math.max(FEWEST_PLACES, MOST_CELLS / nodes)));
  }

  @Override
  public Evaluator evaluator(long seed) {
    return TripEvaluator.of(original());
  }

  private synchronized TripTable original() {
    if (original == null) {
      try (Workers alone = new Workers(1)) {
        original = table(places, alone, Monitor.NONE).orElseThrow();
      }
    }
    return original;
  }

  private Optional<TripTable> table(int most, Workers workers, Monitor monitor) {
    return TripTable.build(
        travel,
        routes,
        travel.trips().zoned(most, travel.ways().positions()),
        links,
        workers,
        monitor);
  }

  @Override
  public long evaluatorBytes() {
    return 2 * modelBytes(1);
  }

  @Override
  public long modelBytes(double effort) {
    return places * bytesPerPlace() + 150L * nodes;
  }

  private long bytesPerPlace() {
    return Float.BYTES * (nodes + 3L * places);
  }

  @Override
  public Optional<GainModel> model(StepAllowance resources) {
    int fitting =
        (int) Math.min(places, Math.max(FEWEST_PLACES, resources.memoryBytes() / bytesPerPlace()));
    return table(fitting, resources.workers(), resources.monitor()).map(TripEvaluator::growing);
  }

  /** Only upgrades have one: a new link that is partly built has no time to scale. */
  @Override
  public Optional<Relaxation> relax(double budget, StepAllowance resources) {
    if (links.all().stream().allMatch(Link::isNew)) {
      return Optional.empty();
    }
    return table(
            Math.min(places, Math.max(FEWEST_PLACES, MOST_CELLS_TO_SCALE / nodes)),
            resources.workers(),
            resources.monitor())
        .map(
            table ->
                new Relaxation(
                    Optional.empty(), new SlopeScaling(table, links, resources).shares(budget)));
  }

  @Override
  public int modelColumns() {
    return places;
  }

  @Override
  public double sizeInNodes(int networkNodes) {
    return Math.sqrt(CELLS_PER_CELL * places * nodes);
  }

  @Override
  public double curveSeconds() {
    return SECONDS_PER_CELL * nodes * Origins.wanted(travel.trips().size(), nodes, 1);
  }

  @Override
  public Curve curve(int[] plan, double[] expected, StepAllowance resources) {
    return curveAt(plan, IntStream.rangeClosed(1, plan.length).boxed().toList(), resources);
  }

  @Override
  public Curve curveAt(int[] plan, List<Integer> counts, StepAllowance resources) {
    return new TripCurve(travel, routes, links.get(plan), counts).compute(resources);
  }
}
