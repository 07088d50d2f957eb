package linkplan.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import linkplan.layer.candidate.Budget;
import linkplan.layer.candidate.RouteAssessor;
import linkplan.layer.candidate.Rules;
import linkplan.layer.demand.NearestSite;
import linkplan.layer.demand.NodeIds;
import linkplan.layer.demand.Places;
import linkplan.layer.demand.TripReader;
import linkplan.layer.demand.Ways;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.Alignment;
import linkplan.layer.inspect.Gaps;
import linkplan.layer.project.DrawnProjects;
import linkplan.layer.project.Works;
import linkplan.layer.routing.Corridors;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.objective.Demand;
import linkplan.objective.Objective;
import linkplan.objective.trips.Trips;
import org.locationtech.jts.geom.Geometry;

/**
 * The network with all that surrounds it and all that is asked of it: what Plan and Evaluate both
 * start from.
 */
final class Study {
  /**
   * Trips that follow only from lengths or counts of nodes are no real number, so there are this
   * many.
   */
  private static final double NOMINAL_TRIPS = 1_000;

  final ProcessRun job;
  final Objective objective;
  final MappedNetwork mapped;
  final RouteAssessor survey;
  final Optional<Corridors> corridors;
  final Optional<Ways> ways;
  final Demand demand;

  /** With the weights of the places, and the minutes of its edges. */
  final Network network;

  private final Request request;
  private final Warnings warnings;
  private final Monitor monitor;
  private final List<NodeIds.Owners> owners = new ArrayList<>();

  Study(ProcessRun job, Monitor monitor) {
    this.job = job;
    this.monitor = monitor.part(0.95, 1);
    request = job.request();
    warnings = job.warnings();
    objective = request.get(Inputs.OBJECTIVE);
    Rules rules = job.rules();
    Questions.check(job);
    MappedNetwork drawn = job.mapped(monitor.part(0, 0.7));
    Gaps.warn(drawn, warnings, monitor.part(0.7, 0.8));
    job.layer(Inputs.NODES).ifPresent(layer -> owners.add(NodeIds.Owners.stations(layer, drawn)));
    mapped = job.layer(Inputs.NEW_NODES).map(layer -> withNewNodes(drawn, layer)).orElse(drawn);
    mapped.requirePairs(
        job.layer(Inputs.PLACES_LAYER).isPresent() || job.layer(Inputs.TRIPS).isPresent()
            ? 0
            : objective == Objective.SUPPLY ? 1 : 2);
    survey = new RouteAssessor(mapped, rules, job.prices(), warnings, monitor.part(0.8, 0.9));
    corridors = job.layer(Inputs.CORRIDORS).map(layer -> corridors(layer, monitor.part(0.9, 0.95)));
    ways =
        Questions.isAboutTravel(job)
            ? Optional.of(new Ways(mapped, job.network(), corridors, job.travel(), this.monitor))
            : Optional.empty();
    Optional<Places> places = job.layer(Inputs.PLACES_LAYER).map(layer -> places(layer, mapped, 1));
    Network weighted = places.map(this::weighted).orElse(mapped.network());
    network = ways.map(some -> weighted.withTravel(some.edgeMinutes())).orElse(weighted);
    demand =
        new Demand(
            ways.map(some -> some.travel(trips(some, places), warnings)),
            job.layer(Inputs.SOURCES)
                .map(
                    layer ->
                        new Places(
                                layer, Optional.empty(), 1, mapped.frame(), warnings, this.monitor)
                            .nearestNodes(mapped))
                .orElse(List.of()));
  }

  boolean hasRealTrips() {
    return job.layer(Inputs.TRIPS).isPresent()
        || job.layer(Inputs.PLACES_LAYER).isPresent()
        || request.find(Inputs.WEIGHT_FIELD).isPresent();
  }

  Works works(Budget.Unit unit) {
    return new Works(survey, job.network(), corridors, ways, unit);
  }

  DrawnProjects drawn(Layer layer) {
    return new DrawnProjects(layer, survey, corridors, ways, warnings, monitor);
  }

  /** A budget in the unit of cost: a share becomes a length in the space. */
  double amount(Budget budget) {
    return budget.amount() * (budget.unit() == Budget.Unit.SHARE ? network.totalLength() : 1);
  }

  /** A cost as the user would give it in {@code budget}. */
  String words(double cost, Budget.Unit unit) {
    return switch (unit) {
      case SHARE -> Words.number(100 * cost / network.totalLength()) + "%";
      case METRES -> Words.number(cost) + "m";
      case MONEY -> Words.number(cost);
    };
  }

  private Places places(Layer layer, MappedNetwork on, double usualWeight) {
    Optional<String> named = request.find(Inputs.WEIGHT_FIELD);
    boolean counted = layer.input().equals(Inputs.PLACES_LAYER.name());
    Optional<Field> field =
        named.isPresent()
            ? (counted
                ? Optional.of(layer.field(named.get(), "weightField"))
                : layer.find(named.get()))
            : counted ? Places.usualWeight(layer) : Optional.empty();
    if (named.isEmpty() && field.isPresent()) {
      warnings.add(
          "Each of `places` counts by its %s. To use another attribute, give `weightField`."
              .formatted(Words.quoted(field.get().name())));
    } else if (field.isEmpty() && (counted || named.isPresent())) {
      warnings.add(
          Rank.MATERIAL,
          "Each of `%s` weighs %s, since `weightField` names none of its attributes."
              .formatted(layer.input(), Words.amount(usualWeight)));
    }
    return new Places(layer, field, usualWeight, on.frame(), warnings, monitor);
  }

  /** One with no weight of its own counts as the mean site does. */
  private MappedNetwork withNewNodes(MappedNetwork drawn, Layer layer) {
    Places places =
        places(
            layer,
            drawn,
            drawn.nodes().stream()
                .mapToDouble(Node::weight)
                .filter(weight -> weight > 0)
                .average()
                .orElse(1));
    places.nearestNodes(drawn);
    NearestSite sites = NearestSite.among(drawn.nodes(), drawn.frame(), monitor);
    for (Node node : places.nodes()) {
      if (sites.within(node.x(), node.y(), drawn.reading().snap()) != NearestSite.NONE) {
        throw new BadInputException(
            "%s in `newNodes` lies on a node of the network, so it is not new. Take it out."
                .formatted(node.name().isEmpty() ? "A place" : Words.quoted(node.name())));
      }
    }
    int first = drawn.nodes().size();
    owners.add(
        NodeIds.Owners.places(
            places, IntStream.range(first, first + places.nodes().size()).toArray()));
    return drawn.withNewNodes(places.nodes());
  }

  private Corridors corridors(Layer layer, Monitor part) {
    UnaryOperator<Geometry> align = Alignment.of(layer, mapped.frame(), warnings);
    if (IntStream.range(0, layer.size())
        .mapToObj(layer::geometry)
        .noneMatch(line -> line != null && line.getDimension() == 1 && line.getLength() > 0)) {
      throw new BadInputException(
          "`corridors` has no lines. Give a layer of streets or other rights of way.");
    }
    Layer aligned =
        layer.movedInto(
            job.network(),
            geometry -> Alignment.inLayerOrder(align.apply(geometry), mapped.frame()));
    MappedNetwork streets =
        MappedNetwork.of(aligned, mapped.reading().forCorridors(), new Warnings(), part);
    double snap = request.get(Inputs.CORRIDOR_SNAP);
    Corridors found =
        new Corridors(
            mapped,
            layer,
            streets,
            site -> site < mapped.firstNewNode() ? snap : Math.max(snap, walk()),
            monitor);
    long met = IntStream.range(0, mapped.firstNewNode()).filter(found::meets).count();
    long sites = IntStream.range(0, mapped.firstNewNode()).filter(mapped.network()::isSite).count();
    if (met == 0) {
      throw new BadInputException(
          "`corridors` lies nowhere near the network: no node is within %s of one. Check its coordinate system, or raise `corridorSnap`."
              .formatted(Words.distance(snap)));
    }
    if (met < sites) {
      warnings.add(
          2 * met < sites ? Rank.MATERIAL : Rank.NOTE,
          "%s of the %s lie more than %s from every corridor, and get no links. To reach more of them, set `corridorSnap` to %s."
              .formatted(
                  Words.amount((double) (sites - met)),
                  Words.count(sites, "node"),
                  Words.distance(snap),
                  Words.distance(2 * snap)));
    }
    List<String> apart =
        IntStream.range(mapped.firstNewNode(), mapped.nodes().size())
            .filter(node -> !found.meets(node))
            .mapToObj(mapped::name)
            .toList();
    if (!apart.isEmpty()) {
      warnings.add(
          Rank.MATERIAL,
          "%s in `newNodes`, such as %s, cannot be connected: no corridor is within %s. Raise `walk`."
              .formatted(
                  Words.count(apart.size(), "place"),
                  Words.quoted(apart.get(0)),
                  Words.distance(Math.max(snap, walk()))));
    }
    return found;
  }

  private double walk() {
    return request.get(Inputs.WALK);
  }

  /** The places' weights take the place of the sites' own, but for those of new places. */
  private Network weighted(Places places) {
    // For travel time a place may belong to a corridor instead, and that is what is warned of.
    int[] homes = places.homes(NearestSite.among(mapped.nodes(), mapped.frame(), monitor), walk());
    if (objective != Objective.TRAVEL_TIME) {
      places.warnOfHomeless(homes, walk());
    }
    return mapped
        .network()
        .withWeights(withOwnWeights(places.weights(homes, mapped.nodes().size())));
  }

  private double[] withOwnWeights(double[] gathered) {
    boolean ownWeights =
        job.layer(Inputs.NEW_NODES)
            .flatMap(layer -> request.find(Inputs.WEIGHT_FIELD).flatMap(layer::find))
            .isPresent();
    for (int node = 0; node < mapped.nodes().size(); node++) {
      Node own = mapped.nodes().get(node);
      gathered[node] +=
          !own.isSite() || (ownWeights && node >= mapped.firstNewNode()) ? own.weight() : 0;
    }
    return gathered;
  }

  private Trips trips(Ways travelled, Optional<Places> places) {
    double[] weights =
        IntStream.range(0, network.nodeCount()).mapToDouble(network::weight).toArray();
    Optional<Layer> table = job.layer(Inputs.TRIPS);
    if (places.isEmpty() && table.isEmpty()) {
      return gravity(weights, travelled);
    }
    NearestSite sites = NearestSite.among(travelled.nodes(), mapped.frame(), monitor);
    if (places.isPresent()) {
      int[] homes = places.get().homes(sites, walk());
      places.get().warnOfHomeless(homes, walk());
      owners.add(NodeIds.Owners.places(places.get(), homes));
      weights = withOwnWeights(places.get().weights(homes, travelled.nodes().size()));
    }
    return table.isEmpty()
        ? gravity(weights, travelled)
        : new TripReader(table.get(), request.find(Inputs.TRIPS_FIELD), warnings, monitor)
            .read(
                NodeIds.all(mapped, owners, request.find(Inputs.ID_FIELD)),
                sites,
                walk(),
                mapped.frame());
  }

  private Trips gravity(double[] weights, Ways travelled) {
    double scale = hasRealTrips() ? 1 : NOMINAL_TRIPS / Arrays.stream(weights).sum();
    Trips trips =
        Trips.gravity(
            Arrays.stream(weights).map(weight -> weight * scale).toArray(),
            travelled.positions(),
            request.find(Inputs.TRIP_LENGTH).orElse(Double.POSITIVE_INFINITY));
    if (!trips.hasAny()) {
      throw new BadInputException(
          "There are no trips: fewer than two nodes have any weight, or they lie far beyond `tripLength` from each other.");
    }
    return trips;
  }
}
