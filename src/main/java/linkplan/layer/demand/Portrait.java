package linkplan.layer.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.NodeTable;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.geo.GroundScale;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/**
 * What a layer of lines looks like before any graph is built: its size, its shape, and what its
 * attributes hold.
 */
public final class Portrait {
  private static final List<String> END_WORDS =
      List.of(
          "from to",
          "start end",
          "source target",
          "begin end",
          "us ds",
          "up down",
          "upstream downstream",
          "u v",
          "f t",
          "0 1",
          "1 2",
          "a b",
          "von nach");

  /**
   * What may stand beside the word for an end in an attribute of ids, as in start_node_name or
   * bus0.
   */
  private static final Pattern ID_WORDS = Pattern.compile("(?:node|bus|junction|id|name|no|[ _])*");

  private static final List<String> SERVICE_FIELDS =
      List.of(
          "line",
          "line_name",
          "route",
          "route_name",
          "route_short_name",
          "route_id",
          "line_id",
          "ligne",
          "linie",
          "linea",
          "ref",
          "name");

  /** More values than this name stretches of line, and not the lines of a service. */
  private static final int MOST_SERVICES = 60;

  /** Ends are counted as one place when they round to the same square of this size. */
  private static final double SAME_END_METRES = 1;

  /** Poles stand at least this far apart, and the bends of a street or a path are closer. */
  private static final double SPAN_METRES = 40;

  private static final int LOOKED_AT = 500;

  @SuppressWarnings("ArrayRecordComponent")
  private record Line(int row, double[] path, double metres) {}

  private final Layer layer;
  private final LayerCrs frame;
  private final List<Line> lines = new ArrayList<>();

  public Portrait(Layer layer, NetworkOptions reading, Monitor monitor) {
    this.layer = layer;
    frame =
        LayerCrs.of(
            NodeTable.placing(layer, reading),
            reading.epsg().orElse(null),
            reading.space(),
            new Warnings());
    for (int row = 0; row < layer.size(); row++) {
      monitor.check();
      Geometry geometry = layer.geometry(row);
      for (LineString part :
          geometry == null ? List.<LineString>of() : Polylines.parts(geometry, LineString.class)) {
        double[] path = frame.ordered(Polylines.of(part));
        lines.add(new Line(row, path, frame.roughLength(path)));
      }
    }
    lines.sort(Comparator.comparingDouble(Line::metres).thenComparing(Line::path, Arrays::compare));
  }

  public double metres() {
    return lines.stream().mapToDouble(Line::metres).sum();
  }

  public double medianLineMetres() {
    return lines.isEmpty() ? 0 : lines.get(lines.size() / 2).metres();
  }

  public double widthMetres() {
    Envelope box = layer.bounds();
    return box.isNull()
        ? 0
        : frame.groundLength(
            frame.ordered(
                new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()}));
  }

  /** Whether most of its length is in lines that bend, unlike those of a diagram. */
  public boolean followsRoutes() {
    return 2 * lines.stream().filter(line -> line.path().length > 4).mapToDouble(Line::metres).sum()
        > metres();
  }

  public boolean hasLongSpans() {
    return metres()
        > SPAN_METRES * lines.stream().mapToLong(line -> line.path().length / 2 - 1).sum();
  }

  /** How many lines end at each place where one does. */
  public double endsPerNode() {
    if (lines.isEmpty()) {
      return 0;
    }
    GroundScale scale = frame.scale(lines.get(0).path()[0], lines.get(0).path()[1]);
    long places =
        lines.stream()
            .flatMap(line -> Stream.of(end(line, 0), end(line, 1)))
            .map(
                end ->
                    List.of(
                        Math.round(end[0] * scale.x() / SAME_END_METRES),
                        Math.round(end[1] * scale.y() / SAME_END_METRES)))
            .distinct()
            .count();
    return 2.0 * lines.size() / places;
  }

  private static double[] end(Line line, int which) {
    return Arrays.copyOfRange(
        line.path(), which * (line.path().length - 2), which * (line.path().length - 2) + 2);
  }

  /** Some values of an attribute, from lines of all lengths, whatever the order of the features. */
  private List<String> sample(Field field) {
    int step = 1 + lines.size() / LOOKED_AT;
    return IntStream.iterate(0, k -> k < lines.size(), k -> k + step)
        .mapToObj(k -> layer.text(lines.get(k).row(), field))
        .toList();
  }

  /** The attributes that most lines have a value for. */
  public List<String> filledFields() {
    return layer.fields().stream()
        .filter(field -> isMost(sample(field), value -> !value.isEmpty()))
        .map(Field::name)
        .toList();
  }

  /** An example, if most of the values of some attribute pass a test. */
  public Optional<String> mostValues(Predicate<String> test) {
    return layer.fields().stream()
        .map(this::sample)
        .filter(values -> isMost(values, test))
        .flatMap(values -> values.stream().filter(test))
        .findFirst();
  }

  private static boolean isMost(List<String> values, Predicate<String> test) {
    return 2 * values.stream().filter(test).count() > values.size();
  }

  /** The attribute of this name, if every line has a number of at least so much in it. */
  public Optional<String> filledNumbers(String name, double least) {
    return layer
        .find(name)
        .filter(
            field ->
                lines.stream()
                    .map(line -> layer.plainText(line.row(), field))
                    .allMatch(
                        text ->
                            text.matches("\\d+(\\.\\d+)?") && Double.parseDouble(text) >= least))
        .map(Field::name);
  }

  /** The attribute that names lines of service: it has a few values, and no blanks to speak of. */
  public Optional<String> serviceField() {
    return SERVICE_FIELDS.stream()
        .flatMap(name -> layer.find(name).stream())
        .filter(
            field -> {
              long services =
                  lines.stream().map(line -> layer.text(line.row(), field)).distinct().count();
              boolean plainly =
                  !List.of("name", "ref").contains(field.name().toLowerCase(Locale.ROOT));
              // A name for each stretch between two stations is not that of a line.
              boolean few =
                  services <= MOST_SERVICES
                      && (2 * services <= lines.size() || metres() / services > 5_000);
              return services > 1
                  && (plainly || few)
                  && isMost(sample(field), value -> !value.isEmpty());
            })
        .map(Field::name)
        .findFirst();
  }

  /**
   * Two attributes that plainly are the ids of each line's ends: by their names, and since lines
   * that share an id meet.
   */
  public Optional<List<String>> idFields() {
    for (String words : END_WORDS) {
      String[] ends = words.split(" ", -1);
      for (Field from : layer.fields()) {
        String name = from.name().toLowerCase(Locale.ROOT);
        Optional<Field> to =
            ID_WORDS.matcher(name.replaceFirst(ends[0], "")).matches() && name.contains(ends[0])
                ? layer.find(name.replaceFirst(ends[0], ends[1]))
                : Optional.empty();
        if (to.isPresent() && areIds(from, to.get())) {
          return Optional.of(List.of(from.name(), to.get().name()));
        }
      }
    }
    return Optional.empty();
  }

  private boolean areIds(Field from, Field to) {
    Map<String, Line> seen = new HashMap<>();
    int shared = 0;
    int meeting = 0;
    for (Line line : lines) {
      for (Field field : List.of(from, to)) {
        String id = layer.text(line.row(), field);
        if (id.isEmpty()) {
          return false;
        }
        Line other = seen.putIfAbsent(id, line);
        if (other != null && other.row() != line.row()) {
          shared++;
          meeting += gap(line, other) <= Math.max(SPAN_METRES, line.metres() / 4) ? 1 : 0;
        }
      }
    }
    return 2 * shared >= layer.size() && meeting >= 0.9 * shared;
  }

  private double gap(Line one, Line other) {
    return IntStream.range(0, 4)
        .mapToDouble(
            k ->
                frame.metres(
                    end(one, k / 2)[0],
                    end(one, k / 2)[1],
                    end(other, k % 2)[0],
                    end(other, k % 2)[1]))
        .min()
        .orElseThrow();
  }
}
