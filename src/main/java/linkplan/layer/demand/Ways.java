package linkplan.layer.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.routing.Corridors;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.BadInputException;
import linkplan.network.Link;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.Positions;
import linkplan.objective.trips.Travel;
import linkplan.objective.trips.Trips;
import org.locationtech.jts.geom.LineString;

/**
 * What it takes to travel each edge, and each corridor that can be travelled today. Times are
 * minutes.
 */
public final class Ways {
  private static final double METRES_A_MINUTE = 1000.0 / 60;

  /** In km/h: a slow walk, for the trips that have no route. */
  private static final double WALKING = 3;

  private final MappedNetwork mapped;
  private final Layer layer;
  private final TravelOptions options;
  private final Optional<Field> speedField;
  private final Optional<Field> timeField;
  private final Optional<Field> penaltyField;
  private final Map<Integer, Double> paces = new HashMap<>();
  private final List<Node> nodes;
  private final List<double[]> paths = new ArrayList<>();

  /** Each edge's minutes with no penalty. */
  private final double[] unhindered;

  private final int[] lines;
  private final Network network;
  private final double linkSpeed;
  private double topSpeed;

  public Ways(
      MappedNetwork mapped,
      Layer layer,
      Optional<Corridors> corridors,
      TravelOptions options,
      Monitor monitor) {
    this.mapped = mapped;
    this.layer = layer;
    this.options = options;
    speedField = options.speedField().map(name -> layer.field(name, "speedField"));
    timeField = options.timeField().map(name -> layer.field(name, "timeField"));
    penaltyField = options.penaltyField().map(name -> layer.field(name, "penaltyField"));
    Optional<Field> lineField = options.lineField().map(name -> layer.field(name, "lineField"));
    unhindered = new double[mapped.edges().size()];
    List<Link> ways = new ArrayList<>();
    List<String> services = new ArrayList<>();
    for (int edge = 0; edge < unhindered.length; edge++) {
      monitor.check();
      ways.add(timed(edge));
      paths.add(mapped.edges().get(edge).path());
      services.add(
          lineField.isPresent()
              ? layer.text(mapped.sources(edge).get(0).row(), lineField.get())
              : "");
    }
    boolean ownSpeeds =
        !options.speedIsGiven() && (speedField.isPresent() || timeField.isPresent());
    double minutes = Arrays.stream(unhindered).sum();
    double usual =
        ownSpeeds && minutes > 0
            ? ways.stream().mapToDouble(Link::length).sum() / minutes
            : options.speed() * METRES_A_MINUTE;
    linkSpeed = options.linkSpeed().map(speed -> speed * METRES_A_MINUTE).orElse(usual);
    topSpeed = Math.max(topSpeed, linkSpeed);
    Optional<Corridors> travelled = corridors.filter(any -> options.corridorPenalty().isPresent());
    nodes = travelled.map(Corridors::nodes).orElse(mapped.nodes());
    travelled.ifPresent(streets -> addCorridors(streets, usual, ways));
    List<String> names = services.stream().distinct().sorted().toList();
    lines =
        IntStream.range(0, ways.size())
            .map(
                way ->
                    way < services.size()
                        ? Collections.binarySearch(names, services.get(way))
                        : Travel.NO_LINE)
            .toArray();
    // The corridors' nodes are numbered even when nothing runs to them yet, since links may.
    List<Node> all = corridors.map(Corridors::nodes).orElse(nodes);
    network =
        Network.of(mapped.groundPositions(all), new int[0], new int[0], new double[0])
            .withWeights(all.stream().mapToDouble(Node::weight).toArray())
            .with(ways);
  }

  private Link timed(int edge) {
    double metres = 0;
    double felt = 0;
    for (MappedNetwork.Source source : mapped.sources(edge)) {
      double minutes = source.metres() * paces.computeIfAbsent(source.row(), this::pace);
      metres += source.metres();
      unhindered[edge] += minutes;
      felt +=
          minutes
              * (penaltyField.isPresent()
                  ? penalty(layer, source.row(), penaltyField.get(), "penaltyField")
                  : 1);
    }
    topSpeed = Math.max(topSpeed, unhindered[edge] > 0 ? metres / unhindered[edge] : 0);
    Piece piece = mapped.edges().get(edge);
    return Link.of(piece.from(), piece.to(), metres, 0).travelling(felt);
  }

  /** A feature's minutes for each metre. Its own time comes first, then its own speed. */
  private double pace(int row) {
    boolean hasSpeed = speedField.isPresent() && !layer.text(row, speedField.get()).isEmpty();
    if (timeField.isPresent()
        && (!layer.text(row, timeField.get()).isEmpty() || !(hasSpeed || options.speedIsGiven()))) {
      double metres =
          Polylines.parts(Objects.requireNonNull(layer.geometry(row)), LineString.class).stream()
              .mapToDouble(
                  line -> mapped.frame().groundLength(mapped.frame().ordered(Polylines.of(line))))
              .sum();
      return metres > 0 ? layer.amount(row, timeField.get(), "timeField") / metres : 0;
    }
    if (speedField.isEmpty() || (!hasSpeed && options.speedIsGiven())) {
      return 1 / (options.speed() * METRES_A_MINUTE);
    }
    String name = Words.quoted(speedField.get().name());
    double speed = hasSpeed ? layer.amount(row, speedField.get(), "speedField") : 0;
    if (speed == 0) {
      throw layer.fault(
          row,
          hasSpeed
              ? "has a speed of 0 in " + name + ". Give it a speed above 0."
              : "has no value in "
                  + name
                  + ". Fill it in, or give `speed` for the lines that have none.");
    }
    return 1 / (speed * METRES_A_MINUTE);
  }

  private static double penalty(Layer layer, int row, Field field, String option) {
    double penalty = layer.amount(row, field, option);
    if (penalty < 1) {
      throw layer.fault(
          row,
          "has %s in %s. A penalty is 1 or more."
              .formatted(Words.number(penalty), Words.quoted(field.name())));
    }
    return penalty;
  }

  private void addCorridors(Corridors corridors, double speed, List<Link> ways) {
    String given = options.corridorPenalty().orElseThrow();
    Optional<Field> field =
        given.matches("[+-]?[\\d.]+")
            ? Optional.empty()
            : Optional.of(corridors.layer().field(given, "corridorPenalty"));
    if (field.isEmpty() && !(given.matches("\\+?\\d+\\.?\\d*") && Double.parseDouble(given) >= 1)) {
      throw new BadInputException(
          "`corridorPenalty` is %s. It must be 1 or more, or an attribute of `corridors`."
              .formatted(Words.quoted(given)));
    }
    topSpeed = Math.max(topSpeed, speed);
    double[] penalties =
        corridors.stretches().stream()
            .mapToDouble(
                stretch ->
                    field.isEmpty()
                        ? Double.parseDouble(given)
                        : stretch.row() == Corridors.CONNECTION
                            ? 1
                            : penalty(
                                corridors.layer(), stretch.row(), field.get(), "corridorPenalty"))
            .toArray();
    for (int k = 0; k < penalties.length; k++) {
      Corridors.Stretch stretch = corridors.stretches().get(k);
      ways.add(
          Link.of(stretch.from(), stretch.to(), stretch.metres(), 0)
              .travelling(penalties[k] * stretch.metres() / speed));
      paths.add(stretch.path());
    }
  }

  /** The nodes that a trip can start at, with some junctions between them. */
  public List<Node> nodes() {
    return nodes;
  }

  public Positions positions() {
    return network.positions();
  }

  /** The line of each way: the network's edges, and then the corridors that can be travelled. */
  public List<double[]> paths() {
    return paths;
  }

  /** What each of the network's edges feels like today. */
  public double[] edgeMinutes() {
    return IntStream.range(0, unhindered.length).mapToDouble(network::travel).toArray();
  }

  public boolean canBeUpgraded(int edge) {
    return unhindered[edge] < network.travel(edge);
  }

  public double upgradedMinutes(int edge) {
    return unhindered[edge];
  }

  public double linkMinutes(double metres) {
    return metres / linkSpeed;
  }

  public Travel travel(Trips trips, Warnings warnings) {
    Travel routed = travel(trips, options.otherSpeed().orElse(0.0));
    if (options.otherSpeed().isPresent() || !routed.strandsTrips()) {
      return routed;
    }
    warnings.add(
        Rank.MATERIAL,
        "Some trips have no route, so each trip takes the quicker of its route and a straight line at 3 km/h. To change that speed, give `otherSpeed`.");
    return travel(trips, WALKING);
  }

  private Travel travel(Trips trips, double otherSpeed) {
    double other = otherSpeed * METRES_A_MINUTE;
    return new Travel(
        network,
        lines,
        trips,
        options.lineField().isPresent() ? options.changeMinutes() : 0,
        Math.max(topSpeed, other),
        other,
        IntStream.range(0, mapped.nodes().size()).toArray(),
        List.of());
  }
}
