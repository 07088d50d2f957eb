package linkplan.layer.draft;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.BadInputException;
import org.locationtech.jts.geom.Point;

/** Draws a table of links that has no geometry, as straight lines between a table of nodes. */
public final class NodeTable {
  private final Layer links;
  private final Layer nodes;
  private final LayerCrs frame;
  private final Field idField;
  private final Map<String, List<Integer>> rows;
  private final Map<String, List<Integer>> rowsBySpelling;

  /** The layer whose coordinates the network has: its own, or else that of the nodes. */
  public static Layer placing(Layer network, NetworkOptions reading) {
    return isNeeded(network, reading) ? reading.nodes().orElseThrow() : network;
  }

  public static boolean isNeeded(Layer network, NetworkOptions reading) {
    return network.size() > 0
        && !network.hasCoordinates()
        && reading.byIds()
        && reading.nodes().isPresent();
  }

  /**
   * An id without what a spreadsheet may change: its leading or trailing zeros, and its letter
   * case.
   */
  public static String plainId(String id) {
    return id.replaceFirst("^0+(?=\\d)", "")
        .replaceFirst("^(\\d+)(?:\\.|(\\.\\d*[1-9]))0+$", "$1$2")
        .toLowerCase(Locale.ROOT);
  }

  /** The ids are in the attribute that places most of them, and of several, the best named. */
  NodeTable(Layer links, Field from, Field to, Layer nodes, LayerCrs frame, Warnings warnings) {
    this.links = links;
    this.nodes = nodes;
    this.frame = frame;
    Set<String> wanted =
        IntStream.range(0, links.size())
            .boxed()
            .flatMap(row -> Stream.of(links.text(row, from), links.text(row, to)))
            .filter(id -> !id.isEmpty())
            .map(NodeTable::plainId)
            .collect(Collectors.toSet());
    Map<Field, Long> placed = new LinkedHashMap<>();
    for (Field field : nodes.fields()) {
      placed.put(
          field,
          rowsBy(field, NodeTable::plainId).keySet().stream().filter(wanted::contains).count());
    }
    idField =
        placed.keySet().stream()
            .filter(field -> placed.getOrDefault(field, 0L) > 0)
            .max(
                Comparator.comparing((Field field) -> placed.getOrDefault(field, 0L))
                    .thenComparingInt(field -> likeness(field, from)))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "`network` has no geometry, and no attribute of `nodes` holds the ids in %s and %s. Check `fromField` and `toField`."
                            .formatted(Words.quoted(from.name()), Words.quoted(to.name()))));
    rows = rowsBy(idField, id -> id);
    rowsBySpelling = rowsBy(idField, NodeTable::plainId);
    boolean doubtful = Collections.frequency(placed.values(), placed.get(idField)) > 1;
    warnings.add(
        doubtful ? Rank.MATERIAL : Rank.NOTE,
        "`network` has no geometry, so its lines are drawn straight between the points of `nodes`, found by their %s.%s"
            .formatted(
                Words.quoted(idField.name()),
                doubtful
                    ? " Another attribute holds those ids too: if that is the right one, remove this one."
                    : ""));
  }

  /** Highest for "node_id" beside "from_node_id", and lowest for a row number such as "fid". */
  private static int likeness(Field field, Field from) {
    String name = field.name().toLowerCase(Locale.ROOT);
    return (from.name().toLowerCase(Locale.ROOT).contains(name) ? 4 : 0)
        + (name.contains("node") ? 2 : 0)
        + (name.matches("(.*[_ ])?id|code|name") ? 1 : 0);
  }

  private Map<String, List<Integer>> rowsBy(Field field, UnaryOperator<String> key) {
    return IntStream.range(0, nodes.size())
        .boxed()
        .collect(Collectors.groupingBy(row -> key.apply(nodes.text(row, field))));
  }

  double[] line(int link, String first, String last) {
    return Polylines.joined(List.of(place(link, first), place(link, last)));
  }

  private double[] place(int link, String id) {
    List<Integer> found =
        rows.getOrDefault(id, rowsBySpelling.getOrDefault(plainId(id), List.of()));
    List<Point> points =
        found.stream()
            .map(nodes::geometry)
            .filter(Objects::nonNull)
            .flatMap(geometry -> Polylines.parts(geometry, Point.class).stream())
            .distinct()
            .toList();
    if (points.size() != 1) {
      throw links.fault(
          link,
          points.isEmpty()
              ? "ends at %s, which no point of `nodes` has in %s. Add that node, or correct the id."
                  .formatted(Words.quoted(id), Words.quoted(idField.name()))
              : "ends at %s, which is in several places (%s of `nodes`). Give each node an id of its own."
                  .formatted(Words.quoted(id), nodes.features(found)));
    }
    return frame.ordered(Polylines.of(points.get(0)));
  }
}
