package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;

/** Gives nodes their names and weights from the lines' attributes, when there are no stations. */
final class LineLabels {
  private static final List<List<String>> END_NAMES =
      List.of(
          List.of("from_name", "to_name"),
          List.of("name_from", "name_to"),
          List.of("from", "to"),
          List.of("start_node_name", "end_node_name"),
          List.of("start", "end"),
          List.of("origin", "destination"),
          List.of("source", "target"));
  private static final List<String> NAMES =
      List.of(
          "name",
          "name_en",
          "station",
          "stop_name",
          "street",
          "label",
          "title",
          "nom",
          "nombre",
          "naam");
  private static final int MOST_NAMES = 3;
  private static final int ROWS_FOR_EACH_NAME = 20;

  private LineLabels() {}

  /** The attribute that the user chose, or else one that looks like a name and tells rows apart. */
  static Optional<Field> nameField(Layer layer, NetworkOptions reading) {
    return reading
        .nameField()
        .map(name -> layer.field(name, "nameField"))
        .or(() -> guessedName(layer));
  }

  private static Optional<Field> guessedName(Layer layer) {
    List<String> alike =
        layer.fields().stream()
            .map(Field::name)
            .filter(name -> name.matches("(?i)name.*|.*name|nom.*"))
            .sorted()
            .toList();
    return Stream.concat(NAMES.stream(), alike.stream())
        .flatMap(name -> layer.guess(List.of(name)).stream())
        .filter(field -> isVaried(layer, field))
        .findFirst();
  }

  private static boolean isVaried(Layer layer, Field field) {
    int enough = Math.min(ROWS_FOR_EACH_NAME, layer.size() / ROWS_FOR_EACH_NAME);
    return IntStream.range(0, layer.size())
            .mapToObj(row -> layer.text(row, field))
            .distinct()
            .limit(enough)
            .count()
        == enough;
  }

  /** The distinct names in alphabetical order, such as "High Street / Mill Lane". */
  static String combined(List<String> names) {
    return names.stream()
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted()
        .limit(MOST_NAMES)
        .collect(Collectors.joining(" / "));
  }

  /** Names a node as the lines that end there call it, or else after the lines that meet there. */
  static DraftGraph named(
      DraftGraph sketch,
      List<SourceLine> strands,
      Layer layer,
      NetworkOptions reading,
      Monitor monitor) {
    List<Field> ends = reading.nameField().isPresent() ? List.of() : endFields(layer);
    Optional<Field> lineName =
        reading.byIds() && reading.nameField().isEmpty()
            ? Optional.empty()
            : nameField(layer, reading);
    if (ends.isEmpty() && lineName.isEmpty()) {
      return sketch;
    }
    List<List<String>> names = new ArrayList<>();
    sketch.nodes().forEach(node -> names.add(new ArrayList<>()));
    List<Piece> pieces = sketch.pieces();
    for (int p = 0; p < pieces.size(); p++) {
      monitor.check();
      Piece piece = pieces.get(p);
      SourceLine strand = strands.get(piece.strand());
      if (ends.isEmpty()) {
        String name = layer.text(strand.row(), lineName.orElseThrow());
        names.get(piece.from()).add(name);
        names.get(piece.to()).add(name);
        continue;
      }
      if (p == 0 || pieces.get(p - 1).strand() != piece.strand()) {
        names.get(piece.from()).add(layer.text(strand.row(), ends.get(strand.backwards() ? 1 : 0)));
      }
      if (p == pieces.size() - 1 || pieces.get(p + 1).strand() != piece.strand()) {
        names.get(piece.to()).add(layer.text(strand.row(), ends.get(strand.backwards() ? 0 : 1)));
      }
    }
    List<Node> nodes = new ArrayList<>();
    for (Node node : sketch.nodes()) {
      monitor.check();
      List<String> found = names.get(nodes.size());
      String name = ends.isEmpty() ? combined(found) : commonest(found);
      nodes.add(name.isEmpty() ? node : node.named(name));
    }
    return new DraftGraph(nodes, pieces);
  }

  /** The name of each strand, or none. With stations, {@code nameField} is theirs. */
  static IntFunction<String> lineNames(
      List<SourceLine> strands, Layer layer, NetworkOptions reading) {
    Optional<Field> field =
        reading.nodes().isPresent() ? guessedName(layer) : nameField(layer, reading);
    return strand -> field.map(name -> layer.text(strands.get(strand).row(), name)).orElse("");
  }

  /** Each piece's part of its line's value, which is spread along the line. */
  static double[] values(
      DraftGraph sketch,
      List<SourceLine> strands,
      Layer layer,
      String weightField,
      LayerCrs frame,
      Monitor monitor) {
    Field field = layer.field(weightField, "weightField");
    double[] rowLength = new double[layer.size()];
    double[] pieceLength = new double[sketch.pieces().size()];
    for (int p = 0; p < pieceLength.length; p++) {
      monitor.check();
      Piece piece = sketch.pieces().get(p);
      pieceLength[p] = Math.max(NetworkOptions.ROUNDING, frame.roughLength(piece.path()));
      rowLength[strands.get(piece.strand()).row()] += pieceLength[p];
    }
    double[] value = new double[layer.size()];
    Arrays.setAll(value, row -> rowLength[row] > 0 ? layer.amount(row, field, "weightField") : 0);
    double[] parts = new double[pieceLength.length];
    for (int p = 0; p < parts.length; p++) {
      int row = strands.get(sketch.pieces().get(p).strand()).row();
      parts[p] = value[row] * (pieceLength[p] / rowLength[row]);
    }
    return parts;
  }

  /** Each piece gives half of its value to either end. */
  static DraftGraph weighted(DraftGraph sketch, double[] values) {
    List<List<Double>> shares = new ArrayList<>();
    sketch.nodes().forEach(node -> shares.add(new ArrayList<>()));
    for (int p = 0; p < values.length; p++) {
      Piece piece = sketch.pieces().get(p);
      double half = values[p] / 2;
      shares.get(piece.from()).add(half);
      shares.get(piece.to()).add(half);
    }
    List<Node> nodes = new ArrayList<>();
    for (Node node : sketch.nodes()) {
      nodes.add(node.weighing(sum(shares.get(nodes.size()))));
    }
    return new DraftGraph(nodes, sketch.pieces());
  }

  /** The same to the last digit, whatever the order. */
  static double sum(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).sorted().sum();
  }

  private static List<Field> endFields(Layer layer) {
    return END_NAMES.stream()
        .map(pair -> pair.stream().flatMap(name -> layer.guess(List.of(name)).stream()).toList())
        .filter(fields -> fields.size() == 2)
        .findFirst()
        .orElse(List.of());
  }

  private static String commonest(List<String> names) {
    Map<String, Integer> votes = new TreeMap<>();
    names.stream()
        .filter(name -> !name.isEmpty())
        .forEach(name -> votes.merge(name, 1, Integer::sum));
    return votes.entrySet().stream()
        .max(Comparator.comparingInt(Map.Entry::getValue))
        .map(Map.Entry::getKey)
        .orElse("");
  }
}
