package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.Polylines;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.GroundScale;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.topology.Tracks.Stretch;
import linkplan.layer.topology.Tracks.Track;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Coordinate;

/**
 * Sets places at equal steps along each of the {@link Tracks}, and at their ends. A place weighs
 * what lies nearer to it than to the next, unless stations carry the weight. The result depends on
 * where the lines run, and not on how they are cut, turned or ordered. Edges keep every vertex.
 */
final class Spacing {
  /** With fewer, a loop's edges would be copies of each other or no edges at all. */
  private static final int LEAST_STEPS_IN_A_LOOP = 3;

  /** Not quite a half, so that rounding error cannot decide the steps in a line of round length. */
  private static final double HALF = 0.501;

  /** A straight part of a stretch. Its measure is in one scale for the whole track. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Leg(double[] path, Stretch stretch, double measure, double value) {
    int strand(String service) {
      return Objects.requireNonNull(stretch.strands().get(service));
    }
  }

  private final LayerCrs frame;
  private final NetworkOptions reading;
  private final IntFunction<String> lineName;
  private final List<Node> nodes;
  private final List<Piece> pieces = new ArrayList<>();

  private Spacing(
      DraftGraph lines, LayerCrs frame, NetworkOptions reading, IntFunction<String> lineName) {
    this.frame = frame;
    this.reading = reading;
    this.lineName = lineName;
    nodes =
        new ArrayList<>(
            lines.nodes().stream().map(n -> n.isStation() ? n : n.weighing(0)).toList());
  }

  static DraftGraph of(
      DraftGraph drawn,
      List<SourceLine> strands,
      Layer layer,
      LayerCrs frame,
      NetworkOptions reading,
      Monitor monitor) {
    DraftGraph lines =
        new DraftGraph(
            drawn.nodes(),
            drawn.pieces().stream()
                .filter(
                    p -> p.from() != p.to() || frame.roughLength(p.path()) > reading.leastLoop())
                .toList());
    double[] values =
        reading.weightField().isPresent() && reading.nodes().isEmpty()
            ? LineLabels.values(lines, strands, layer, reading.weightField().get(), frame, monitor)
            : new double[lines.pieces().size()];
    List<Stretch> stretches = new ArrayList<>();
    for (Piece piece : lines.pieces()) {
      Map<String, Integer> service = Map.of(strands.get(piece.strand()).service(), piece.strand());
      stretches.add(new Stretch(piece, service, values[stretches.size()]));
    }
    Tracks tracks = new Tracks(lines.nodes(), stretches, frame, reading, monitor);
    Spacing spacing =
        new Spacing(lines, frame, reading, LineLabels.lineNames(strands, layer, reading));
    spacing.requireRoom(tracks.all());
    spacing.nameEnds(tracks.all());
    for (int t = 0; t < tracks.all().size(); t++) {
      monitor.progress((double) t / tracks.all().size(), "Setting places along the lines");
      spacing.divide(tracks.all().get(t), tracks);
    }
    return new DraftGraph(spacing.nodes, spacing.pieces).withoutBareNodes();
  }

  private void requireRoom(List<Track> tracks) {
    if (tracks.isEmpty()) {
      throw new BadInputException(
          "No line is longer than `snap`. Lower it, or check the layer's coordinate system.");
    }
    double metres = tracks.stream().mapToDouble(track -> frame.roughLength(track.path())).sum();
    if (metres / reading.spacing() > reading.maxNodes()) {
      double roomy = Math.pow(10, Math.ceil(Math.log10(2 * metres / reading.maxNodes())));
      throw new BadInputException(
          "A `spacing` of %s would make about %s along %s of line, and the limit here is %s. Set `spacing` to %s or more."
              .formatted(
                  Words.distance(reading.spacing()),
                  Words.count(Math.round(metres / reading.spacing()), "place"),
                  Words.distance(metres),
                  Words.count(reading.maxNodes(), "node"),
                  Words.distance(roomy)));
    }
  }

  /** Junctions between stations have no name so far, since they were not places. */
  private void nameEnds(List<Track> tracks) {
    Map<Integer, List<String>> names = new HashMap<>();
    for (Track track : tracks) {
      List<Stretch> all = track.stretches();
      names.computeIfAbsent(track.from(), key -> new ArrayList<>()).add(name(all.get(0)));
      names
          .computeIfAbsent(track.to(), key -> new ArrayList<>())
          .add(name(all.get(all.size() - 1)));
    }
    names.forEach(
        (number, found) -> {
          Node node = nodes.get(number);
          if (node.name().isEmpty() && !node.isStation()) {
            nodes.set(
                number, node.named(LineLabels.combined(node.ids().isEmpty() ? found : node.ids())));
          }
        });
  }

  private String name(Stretch stretch) {
    return LineLabels.combined(stretch.strands().values().stream().map(lineName::apply).toList());
  }

  private void divide(Track track, Tracks tracks) {
    List<Leg> legs = legs(track);
    int from = track.from();
    int last = track.to();
    if (tracks.passes(from)) {
      // A ring starts at its most westerly vertex, which no added vertex can be.
      Leg lowest = Collections.min(legs, Comparator.comparing(Leg::path, Arrays::compare));
      Collections.rotate(legs, -legs.indexOf(lowest));
      from = place(lowest.path(), name(lowest.stretch()));
      last = from;
    }
    String between = between(nodes.get(from).name(), nodes.get(last).name());
    double length = legs.stream().mapToDouble(Leg::measure).sum();
    int steps =
        Math.max(
            from == last ? LEAST_STEPS_IN_A_LOOP : 1, (int) (length / reading.spacing() + HALF));
    // Each half step ends where the weight passes to the next place, or on that place.
    List<List<Leg>> halves = split(legs, length, 2 * steps);
    for (int step = 0; step < steps; step++) {
      List<Leg> first = halves.get(2 * step);
      List<Leg> second = halves.get(2 * step + 1);
      int to = last;
      if (step + 1 < steps) {
        Leg next = halves.get(2 * step + 2).get(0);
        String name = name(next.stretch());
        double[] at = Polylines.rounded(Arrays.copyOf(next.path(), 2), reading.spacing(), frame);
        to = place(at, name.isEmpty() ? between : name);
      }
      weigh(from, first);
      weigh(to, second);
      addEdges(from, to, first, second);
      from = to;
    }
  }

  private static String between(String first, String last) {
    return first.isEmpty() || last.isEmpty() || first.equals(last)
        ? ""
        : Stream.of(first, last).sorted().collect(Collectors.joining(" and ", "between ", ""));
  }

  /** One scale for the whole track, so that an added vertex changes no measure. */
  private List<Leg> legs(Track track) {
    Coordinate centre = Polylines.toLine(track.path()).getEnvelopeInternal().centre();
    GroundScale scale = frame.scale(centre.x, centre.y);
    List<Leg> legs = new ArrayList<>();
    for (Stretch stretch : track.stretches()) {
      double[] path = stretch.piece().path();
      double[] measures = new double[path.length / 2 - 1];
      Arrays.setAll(
          measures,
          i ->
              Math.max(
                  NetworkOptions.ROUNDING,
                  scale.metres(
                      frame.beside(path[2 * i + 2], path[2 * i]) - path[2 * i],
                      path[2 * i + 3] - path[2 * i + 1])));
      double perMeasure = stretch.value() / Arrays.stream(measures).sum();
      for (int i = 0; i < measures.length; i++) {
        double[] leg = Arrays.copyOfRange(path, 2 * i, 2 * i + 4);
        legs.add(new Leg(leg, stretch, measures[i], measures[i] * perMeasure));
      }
    }
    return legs;
  }

  /** Cuts legs into runs of one length. Each cut ends one leg and starts another. */
  private List<List<Leg>> split(List<Leg> legs, double length, int count) {
    List<List<Leg>> runs = new ArrayList<>();
    List<Leg> run = new ArrayList<>();
    double done = 0;
    for (Leg leg : legs) {
      double start = 0;
      while (runs.size() + 1 < count && (runs.size() + 1) * length / count < done + leg.measure()) {
        double cut = Math.max(start, ((runs.size() + 1) * length / count - done) / leg.measure());
        run.add(part(leg, start, cut));
        runs.add(run);
        run = new ArrayList<>();
        start = cut;
      }
      run.add(part(leg, start, 1));
      done += leg.measure();
    }
    runs.add(run);
    return runs;
  }

  private Leg part(Leg leg, double start, double end) {
    double[] path = leg.path().clone();
    System.arraycopy(Polylines.pointOn(leg.path(), 0, start, frame), 0, path, 0, 2);
    if (end < 1) {
      System.arraycopy(Polylines.pointOn(leg.path(), 0, end, frame), 0, path, 2, 2);
    }
    return new Leg(path, leg.stretch(), leg.measure() * (end - start), leg.value() * (end - start));
  }

  private int place(double[] at, String name) {
    nodes.add(Node.at(at[0], at[1]).named(name).weighing(0));
    return nodes.size() - 1;
  }

  private void weigh(int number, List<Leg> legs) {
    if (reading.nodes().isEmpty()) {
      ToDoubleFunction<Leg> weight =
          reading.weightField().isPresent() ? Leg::value : leg -> frame.roughLength(leg.path());
      Node node = nodes.get(number);
      nodes.set(number, node.weighing(node.weight() + legs.stream().mapToDouble(weight).sum()));
    }
  }

  /** One edge for each service. The cut between the two halves leaves no vertex. */
  private void addEdges(int from, int to, List<Leg> first, List<Leg> second) {
    List<Leg> legs = new ArrayList<>(first);
    double[] start = legs.remove(legs.size() - 1).path();
    legs.addAll(second);
    Leg middle = second.get(0);
    double[] whole = {start[0], start[1], middle.path()[2], middle.path()[3]};
    legs.set(first.size() - 1, new Leg(whole, middle.stretch(), 0, 0));
    double[] head = legs.get(0).path();
    head[0] = nodes.get(from).x();
    head[1] = nodes.get(from).y();
    double[] tail = legs.get(legs.size() - 1).path();
    tail[2] = nodes.get(to).x();
    tail[3] = nodes.get(to).y();
    double[] path = Polylines.joined(legs.stream().map(Leg::path).toList());
    for (String service : middle.stretch().strands().keySet()) {
      List<Piece> parts = new ArrayList<>();
      List<double[]> run = new ArrayList<>();
      for (int i = 0; i < legs.size(); i++) {
        run.add(legs.get(i).path());
        int strand = legs.get(i).strand(service);
        if (i + 1 == legs.size() || legs.get(i + 1).strand(service) != strand) {
          parts.add(new Piece(from, to, Polylines.joined(run), strand));
          run.clear();
        }
      }
      pieces.add(new Piece(from, to, path, parts.get(0).strand(), parts));
    }
  }
}
