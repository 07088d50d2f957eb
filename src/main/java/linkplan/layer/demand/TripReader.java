package linkplan.layer.demand;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.Alignment;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.objective.trips.Trips;
import org.locationtech.jts.geom.Geometry;

/** Puts the trips of a table, or of a layer of desire lines, on nodes. */
public final class TripReader {
  private static final int EXAMPLES = 5;

  /** When more than this share of the trips is left out, the plan may well be wrong. */
  private static final double MUCH = 0.2;

  private final Layer layer;
  private final Optional<String> tripsField;
  private final Warnings warnings;
  private final Monitor monitor;

  public TripReader(Layer layer, Optional<String> tripsField, Warnings warnings, Monitor monitor) {
    this.layer = layer;
    this.tripsField = tripsField;
    this.warnings = warnings;
    this.monitor = monitor;
  }

  /** By ids where most of those match, and otherwise by where the lines end. */
  public Trips read(List<NodeIds> namings, NearestSite sites, double walk, LayerCrs frame) {
    Optional<List<TripRows.Row>> rows = TripRows.read(layer, tripsField, warnings, monitor);
    if (rows.isPresent()) {
      Map<String, Double> ends = new TreeMap<>();
      rows.get()
          .forEach(
              row ->
                  Stream.of(row.from(), row.to())
                      .forEach(id -> ends.merge(id, row.count(), Double::sum)));
      NodeIds best = best(namings, ends);
      if (!layer.hasCoordinates()
          || matched(best, ends) >= (1 - MUCH) * sum(ends.values().stream())) {
        return byIds(rows.get(), best, ends);
      }
    } else if (!layer.hasCoordinates()) {
      throw new BadInputException(
          "`trips` has neither lines, nor attributes called from and to, nor the same labels on its rows and columns. Its attributes are %s."
              .formatted(
                  layer.fields().stream()
                      .limit(2L * EXAMPLES)
                      .map(field -> Words.quoted(field.name()))
                      .collect(Collectors.joining(", "))));
    }
    return byLines(sites, walk, frame);
  }

  private static double sum(Stream<Double> values) {
    return values.mapToDouble(Double::doubleValue).sum();
  }

  private static double matched(NodeIds ids, Map<String, Double> ends) {
    return sum(
        ends.entrySet().stream()
            .filter(end -> ids.node(end.getKey()) != NodeIds.NONE)
            .map(Map.Entry::getValue));
  }

  private NodeIds best(List<NodeIds> namings, Map<String, Double> ends) {
    List<NodeIds> ranked =
        namings.stream().sorted(Comparator.comparingDouble(ids -> -matched(ids, ends))).toList();
    NodeIds best = ranked.get(0);
    ranked.stream()
        .filter(
            other ->
                matched(other, ends) == matched(best, ends)
                    && ends.keySet().stream().anyMatch(id -> other.node(id) != best.node(id)))
        .findFirst()
        .ifPresent(
            other ->
                warnings.add(
                    Rank.ARTEFACT,
                    "The ids in `trips` are taken to be %s, but they match %s as well, at other nodes. Name the right attribute in `idField`."
                        .formatted(best.words, other.words)));
    return best;
  }

  private Trips byIds(List<TripRows.Row> rows, NodeIds ids, Map<String, Double> ends) {
    Map<String, Integer> nodes = new HashMap<>();
    ends.keySet().forEach(id -> nodes.put(id, ids.node(id)));
    List<Trips.Pair> pairs =
        rows.stream()
            .map(
                row ->
                    new Trips.Pair(
                        nodes.getOrDefault(row.from(), NodeIds.NONE),
                        nodes.getOrDefault(row.to(), NodeIds.NONE),
                        row.count()))
            .toList();
    List<String> unknown =
        ends.keySet().stream()
            .filter(id -> ids.node(id) == NodeIds.NONE)
            .sorted(Comparator.comparing(id -> -ends.getOrDefault(id, 0.0)))
            .map(Words::quoted)
            .toList();
    String named =
        String.join(", ", unknown.subList(0, Math.min(EXAMPLES, unknown.size())))
            + (unknown.size() > EXAMPLES ? " and " + (unknown.size() - EXAMPLES) + " more" : "");
    String tried =
        ids.example()
            .filter(any -> matched(ids, ends) > 0)
            .map(
                example ->
                    "The best match is %s, such as %s. "
                        .formatted(ids.words, Words.quoted(example)))
            .orElse("");
    return kept(
        pairs,
        "have an id that matches no node, or several (%s)".formatted(named),
        tried
            + "Ids are those in `fromField` and `toField`, or an attribute of `nodes` or `places`, which `idField` can name.");
  }

  private Trips byLines(NearestSite sites, double walk, LayerCrs frame) {
    IntToDoubleFunction count =
        TripRows.counts(layer, TripRows.ends(layer).orElse(List.of()), tripsField, warnings);
    UnaryOperator<Geometry> align = Alignment.of(layer, frame, warnings);
    List<Trips.Pair> pairs = new ArrayList<>();
    List<Integer> lost = new ArrayList<>();
    for (int row = 0; row < layer.size(); row++) {
      monitor.check();
      Geometry line = layer.geometry(row);
      int from = NearestSite.NONE;
      int to = NearestSite.NONE;
      if (line != null && line.getDimension() == 1) {
        double[] path = Polylines.of(align.apply(line));
        from = sites.within(path[0], path[1], walk);
        to = sites.within(path[path.length - 2], path[path.length - 1], walk);
      }
      pairs.add(new Trips.Pair(from, to, count.applyAsDouble(row)));
      if (from < 0 || to < 0) {
        lost.add(row);
      }
    }
    return kept(
        pairs,
        "have no line, or an end more than %s from every node (%s)"
            .formatted(Words.distance(walk), layer.features(lost)),
        "Check the layer's coordinate system, or raise `walk`.");
  }

  /** An end that is at no node is negative. */
  private Trips kept(List<Trips.Pair> pairs, String fault, String advice) {
    List<Trips.Pair> kept =
        pairs.stream().filter(pair -> pair.from() >= 0 && pair.to() >= 0).toList();
    double all = sum(pairs.stream().map(Trips.Pair::count));
    double lost =
        sum(pairs.stream().filter(pair -> pair.from() < 0 || pair.to() < 0).map(Trips.Pair::count));
    String message =
        "%s of the %s trips in `trips` %s".formatted(Words.amount(lost), Words.amount(all), fault);
    if (lost > all / 2) {
      throw new BadInputException(message + ". " + advice);
    }
    if (kept.stream().noneMatch(pair -> pair.count() > 0 && pair.from() != pair.to())) {
      throw new BadInputException(
          "`trips` has no trip between two different nodes. Check its counts and its ends.");
    }
    if (lost > 0) {
      warnings.add(
          lost > MUCH * all ? Rank.ARTEFACT : Rank.MATERIAL,
          message + ", and are left out. " + advice);
    }
    return Trips.listed(kept);
  }
}
