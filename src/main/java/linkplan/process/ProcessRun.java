package linkplan.process;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import linkplan.layer.candidate.Prices;
import linkplan.layer.candidate.Rules;
import linkplan.layer.demand.TravelOptions;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.objective.Objective;
import linkplan.search.Planner;
import linkplan.search.api.Method;
import linkplan.search.api.Settings;
import linkplan.search.api.Tuning;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** One run of a process: its request as the other packages need it, within the host's limits. */
final class ProcessRun {
  /** Enough to find some links, and little enough that a limit is overrun by under a second. */
  private static final Duration LENIENCE = Duration.ofMillis(400);

  private final Request request;
  private final JobResources host;
  private final Progress progress;
  private final Audience audience;
  private final Duration limit;
  private final Warnings warnings = new Warnings();
  private final Map<String, Layer> layers = new LinkedHashMap<>();
  private MemoryPool.@Nullable Lease searching;
  private boolean searched;
  private boolean ended;
  private Optional<KindGuess> kind = Optional.empty();

  ProcessRun(Request request, JobResources host, Progress progress, Audience audience) {
    this.audience = audience;
    this.request = request;
    this.host = host;
    this.progress = progress;
    Duration most = host.limits.maxTime();
    this.limit = request.find(Inputs.TIME_LIMIT).filter(t -> t.compareTo(most) < 0).orElse(most);
  }

  /** Reads the layers, if they fit in memory, and holds that memory during the work. */
  Outcome withLayers(Supplier<Outcome> work) {
    Monitor reading = progress.strictlyUntil(host.limits.maxTime()).part(0, 0);
    try {
      long bytes = host.layerBytes(request.layers().values(), reading);
      try (LayerLease lease = LayerLease.current().orElseGet(() -> new LayerLease(host, reading))) {
        lease.settle(bytes, strictMonitor());
        request.layers().forEach((name, features) -> read(name, features, reading));
        GivenLayers.refine(request, layers);
        Cautions.check(this);
        NetworkKind.apply(this);
        requireWarningsHeard();
        return work.get();
      } finally {
        ended = true;
        releaseSearch();
      }
    } catch (BadInputException e) {
      throw GivenLayers.explained(e, warnings);
    } catch (Progress.OutOfTime e) {
      throw new BadInputException(
          limitWords()
              + " ran out before there was any result. Allow more time, or clip the network.",
          e);
    }
  }

  private void read(String name, SimpleFeatureCollection features, Monitor monitor) {
    // Some clients send every optional layer, as an empty one.
    if (name.equals(Inputs.NETWORK.name()) || !features.isEmpty()) {
      layers.put(name, Layer.read(name, features, warnings, monitor));
    } else {
      warnings.add("`" + name + "` has no features, so it is taken as not given.");
    }
  }

  /**
   * Holds the memory for a search until the job ends, or for a report that is made later, while
   * that runs. Waiting for it counts against the monitor.
   */
  <T> T withSettings(Study study, Monitor waiting, Function<Settings, T> search) {
    Network network = study.network;
    long bytes =
        host.searchBytes(
            network,
            Planner.usefulMemory(
                network, study.objective, study.demand, request.get(Inputs.EFFORT)));
    requireWarningsHeard();
    long granted =
        hold(bytes, waiting)
            ? bytes
            : Planner.leastMemory(network.nodeCount(), network.edgeCount());
    try {
      return search.apply(
          new Settings(
              request.get(Inputs.METHOD),
              tuning(),
              request.get(Inputs.SEED),
              request.get(Inputs.EFFORT),
              host.limits.threads(),
              granted));
    } finally {
      if (ended) {
        releaseSearch();
      }
    }
  }

  /** A finished plan is never lost for want of memory: its report then makes do with the least. */
  private boolean hold(long bytes, Monitor waiting) {
    try {
      searching = searching != null ? searching : host.searches.lease(bytes, waiting);
      searched = true;
      return true;
    } catch (Progress.OutOfTime e) {
      if (!ended) {
        throw e;
      }
      warnings.add("The server was busy, so this report's comparisons are rougher or missing.");
      return false;
    }
  }

  private void releaseSearch() {
    Optional.ofNullable(searching).ifPresent(MemoryPool.Lease::close);
    searching = null;
  }

  void requireWarningsHeard() {
    audience.requireHeard(warnings);
  }

  boolean hasSearched() {
    return searched;
  }

  /** Whether the time limit has passed, and some of it went in waiting for memory. */
  boolean lostTimeToOthers() {
    return progress.hasWaited() && monitor().secondsLeft() <= 0;
  }

  Optional<KindGuess> kind() {
    return kind;
  }

  void setKind(KindGuess guess) {
    kind = Optional.of(guess);
  }

  EarlierPlans earlierPlans() {
    return host.earlierPlans;
  }

  Request request() {
    return request;
  }

  Warnings warnings() {
    return warnings;
  }

  Collection<Layer> layers() {
    return layers.values();
  }

  Optional<Layer> layer(Input<?> input) {
    return Optional.ofNullable(layers.get(input.name()));
  }

  Layer network() {
    return layer(Inputs.NETWORK).orElseThrow();
  }

  /** Expires at the time limit. */
  Monitor monitor() {
    return progress.until(limit);
  }

  /** Expires a moment after the time limit, for a step that any plan at all depends on. */
  Monitor lenientMonitor() {
    return progress.until(limit.plus(LENIENCE));
  }

  /** Throws {@link Progress.OutOfTime} just after the time limit. */
  Monitor strictMonitor() {
    return progress.strictlyUntil(limit);
  }

  /** For the report, which gets a share of the time limit again. */
  Monitor laterMonitor() {
    return progress.afterwards().limitedTo(limit.dividedBy(4).plusMillis(500));
  }

  double seconds() {
    return progress.seconds();
  }

  /** Begins a sentence about whichever time limit applies. */
  String limitWords() {
    String seconds = Words.number(limit.toMillis() / 1e3) + "s";
    boolean hosts = limit.equals(host.limits.maxTime());
    if (progress.isWaiting()) {
      return "The server was busy, and "
          + (hosts ? "its time limit" : "the `timeLimit`")
          + " of "
          + seconds;
    }
    return (hosts ? "This server's time limit of " : "The `timeLimit` of ") + seconds;
  }

  MappedNetwork mapped(Monitor monitor) {
    return host.networks.get(
        request, reading(), warnings, own -> MappedNetwork.of(network(), reading(), own, monitor));
  }

  NetworkOptions reading() {
    return new NetworkOptions(
        request.find(Inputs.CRS),
        request.get(Inputs.SPACE),
        request.get(Inputs.JOIN),
        request.get(Inputs.SNAP),
        request.find(Inputs.MEND).orElse(0.0),
        request.find(Inputs.SPACING).orElse(0.0),
        request.find(Inputs.FROM_FIELD),
        request.find(Inputs.TO_FIELD),
        request.find(Inputs.LEVEL_FIELD),
        request.find(Inputs.NAME_FIELD),
        request.find(Inputs.WEIGHT_FIELD).filter(this::weighsNodes),
        layer(Inputs.NODES),
        request.get(Inputs.NODE_SNAP),
        request.find(Inputs.TRANSFER).orElse(0.0),
        Questions.isAboutTravel(this) ? travel().fields() : List.of(),
        layer(Inputs.SOURCES).isPresent()
            ? NetworkOptions.Keep.EVERYTHING
            : NetworkOptions.Keep.PATHS,
        host.maxNodes());
  }

  /** The attribute may be meant for the places or the new places alone. */
  private boolean weighsNodes(String field) {
    boolean isOwn = layer(Inputs.NODES).orElse(network()).find(field).isPresent();
    return layer(Inputs.PLACES_LAYER).isEmpty()
        && (isOwn || layer(Inputs.NEW_NODES).flatMap(layer -> layer.find(field)).isEmpty());
  }

  TravelOptions travel() {
    return new TravelOptions(
        request.get(Inputs.SPEED),
        request.isGiven(Inputs.SPEED),
        request.find(Inputs.SPEED_FIELD),
        request.find(Inputs.TIME_FIELD),
        request.find(Inputs.LINK_SPEED),
        request.find(Inputs.PENALTY_FIELD),
        request.find(Inputs.LINE_FIELD),
        request.find(Inputs.CHANGE_TIME).orElse(0.0),
        request.find(Inputs.OTHER_SPEED),
        request.find(Inputs.CORRIDOR_PENALTY));
  }

  Rules rules() {
    return new Rules(
        request.find(Inputs.MIN_LENGTH).orElse(0.0),
        request.find(Inputs.MAX_LENGTH).orElse(Double.POSITIVE_INFINITY),
        request.get(Inputs.NO_CROSSING),
        request.find(Inputs.CLEARANCE),
        layer(Inputs.BARRIERS),
        Set.of(Objective.SUPPLY, Objective.TRAVEL_TIME).contains(request.get(Inputs.OBJECTIVE))
            || (request.task() == Task.EVALUATE
                && request.get(Inputs.OBJECTIVE) == Objective.LINK_FAILURE));
  }

  Prices prices() {
    return new Prices(
        request.find(Inputs.COST_PER_KM),
        request.find(Inputs.COST_PER_LINK),
        layer(Inputs.COST_AREAS),
        request.find(Inputs.MULTIPLIER_FIELD),
        request.find(Inputs.MULTIPLIER),
        request.find(Inputs.PRICE_FIELD));
  }

  private Tuning tuning() {
    Tuning paper = Tuning.defaults(request.get(Inputs.METHOD));
    return new Tuning(
        request.find(Inputs.EXPLORATION).orElse(paper.exploration()),
        request.find(Inputs.BIAS).orElse(paper.bias()),
        request.find(Inputs.REDUCTION).orElse(paper.reduction()),
        request.get(Inputs.KEEP),
        request.get(Inputs.SIMULATIONS).intValue(),
        request.find(Inputs.MEMORIZE).orElse(paper.memorize()));
  }

  boolean searchesTree() {
    Method method = request.get(Inputs.METHOD);
    return method == Method.SG_UCT || method == Method.UCT;
  }

  /** A default that belongs to another method, objective or layer is not listed. */
  private boolean applies(Input<?> input) {
    boolean given = request.isGiven(input);
    return switch (input.group()) {
      case TREE_SEARCH -> searchesTree();
      case TRAVEL ->
          Questions.isAboutTravel(this)
              && (given
                  || !input.equals(Inputs.SPEED)
                  || (request.find(Inputs.SPEED_FIELD).isEmpty()
                      && request.find(Inputs.TIME_FIELD).isEmpty()));
      case NEEDS ->
          given
              || Stream.of(Inputs.PLACES_LAYER, Inputs.TRIPS, Inputs.NEW_NODES)
                  .anyMatch(some -> layer(some).isPresent());
      default ->
          given || !input.equals(Inputs.CORRIDOR_SNAP) || layer(Inputs.CORRIDORS).isPresent();
    };
  }

  /** The inputs that shaped the run, defaults included, as the user would type them. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    for (Input<?> input : request.task().inputs()) {
      if (input.isLayer()) {
        layer(input).ifPresent(layer -> options.put(input.name(), layer.name()));
      } else if (applies(input)) {
        request.text(input).ifPresent(text -> options.put(input.name(), text));
      }
    }
    if (searchesTree()) {
      Tuning tuning = tuning();
      options.putIfAbsent(Inputs.EXPLORATION.name(), Words.number(tuning.exploration()));
      options.putIfAbsent(Inputs.BIAS.name(), Words.number(tuning.bias()));
      options.putIfAbsent(Inputs.REDUCTION.name(), tuning.reduction().label());
      options.putIfAbsent(Inputs.MEMORIZE.name(), String.valueOf(tuning.memorize()));
    }
    return options;
  }
}
