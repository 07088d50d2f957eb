package linkplan.layer.demand;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.network.Monitor;

/**
 * The trips of a table, by the ids of their ends: from a row for each pair, or from a square
 * matrix.
 */
final class TripRows {
  private static final List<String> COUNTS = List.of("trips", "demand", "count", "flow");
  private static final List<List<String>> ENDS =
      List.of(
          List.of("from", "to"),
          List.of("origin", "destination"),
          List.of("orig", "dest"),
          List.of("o", "d"),
          List.of("source", "target"),
          List.of("start", "end"));

  /** What may follow the word for an end, as in from_id or originStation. */
  private static final String ID_ENDING =
      "(?:[ _-]?(?:node|station|stop|zone))?(?:[ _-]?(?:id|code|name))?";

  /** The margins of a pivot table, or the last row of a list. */
  private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand )?(?:totals?|sum)");

  record Row(String from, String to, double count) {}

  private TripRows() {}

  /** Empty when the layer has no ids for the ends of its trips. */
  static Optional<List<Row>> read(
      Layer layer, Optional<String> tripsField, Warnings warnings, Monitor monitor) {
    Optional<List<Field>> ends = ends(layer);
    if (ends.isEmpty()) {
      return isMatrix(layer) ? Optional.of(matrix(layer, monitor)) : Optional.empty();
    }
    IntToDoubleFunction count = counts(layer, ends.get(), tripsField, warnings);
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < layer.size(); row++) {
      monitor.check();
      String from = layer.text(row, ends.get().get(0));
      String to = layer.text(row, ends.get().get(1));
      if (!TOTAL.matcher(from).matches() && !TOTAL.matcher(to).matches()) {
        rows.add(new Row(from, to, count.applyAsDouble(row)));
      }
    }
    return Optional.of(rows);
  }

  static Optional<List<Field>> ends(Layer layer) {
    return ENDS.stream()
        .map(
            pair ->
                pair.stream()
                    .flatMap(
                        end ->
                            layer.fields().stream()
                                .filter(field -> field.name().matches("(?i)" + end + ID_ENDING))
                                .min(
                                    Comparator.comparing(
                                        field ->
                                            field.name().toLowerCase(Locale.ROOT).endsWith("name")))
                                .stream())
                    .toList())
        .filter(
            fields -> fields.size() == 2 && (fields.get(0).name().length() > 1 || !isMatrix(layer)))
        .findFirst();
  }

  /** With no count at all, each row is one trip, as in a log of journeys. */
  static IntToDoubleFunction counts(
      Layer layer, List<Field> ends, Optional<String> tripsField, Warnings warnings) {
    Optional<Field> field =
        tripsField.map(name -> layer.field(name, "tripsField")).or(() -> layer.guess(COUNTS));
    if (field.isPresent()) {
      return row -> layer.amount(row, field.get(), "tripsField");
    }
    List<Field> others =
        layer.fields().stream()
            .filter(other -> !ends.contains(other) && layer.plainText(0, other).matches("[\\d.]+"))
            .toList();
    warnings.add(
        others.isEmpty() ? Rank.NOTE : Rank.ARTEFACT,
        "`trips` has no attribute called trips, demand, count or flow, so each row is one trip."
            + (others.isEmpty()
                ? ""
                : " If %s is the number of trips, set `tripsField` to %s."
                    .formatted(
                        Words.quoted(others.get(others.size() - 1).name()),
                        others.get(others.size() - 1).name())));
    return row -> 1;
  }

  /** GeoServer puts empty attributes of its own before those of a table that it is sent. */
  private static List<Field> fromLabels(Layer layer) {
    return layer.fields().stream()
        .dropWhile(
            field ->
                IntStream.range(0, layer.size()).allMatch(row -> layer.text(row, field).isEmpty()))
        .toList();
  }

  /** Most of the headings after the first are also labels of rows. */
  private static boolean isMatrix(Layer layer) {
    List<Field> fields = fromLabels(layer);
    if (fields.size() < 3) {
      return false;
    }
    Set<String> labels =
        IntStream.range(0, layer.size())
            .mapToObj(row -> NodeIds.loosely(layer.text(row, fields.get(0))))
            .collect(Collectors.toSet());
    long shared =
        fields.stream()
            .skip(1)
            .filter(field -> labels.contains(NodeIds.loosely(field.name())))
            .count();
    return 2 * shared > Math.min(fields.size() - 1, labels.size());
  }

  /** A blank cell, or a dash, is no trips. */
  private static List<Row> matrix(Layer layer, Monitor monitor) {
    List<Field> fields = fromLabels(layer);
    List<Field> columns =
        fields.stream()
            .skip(1)
            .filter(field -> !TOTAL.matcher(field.name().strip()).matches())
            .toList();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < layer.size(); row++) {
      monitor.check();
      String from = layer.text(row, fields.get(0));
      for (Field to : TOTAL.matcher(from).matches() ? List.<Field>of() : columns) {
        if (!List.of("", "-").contains(layer.text(row, to))) {
          rows.add(new Row(from, to.name().strip(), layer.amount(row, to, "trips")));
        }
      }
    }
    return rows;
  }
}
