package linkplan.layer.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.Alignment;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * A layer of points or areas, each with a weight and a place in the network's coordinates. An area
 * is at its centroid.
 */
public final class Places {
  private static final List<String> WEIGHTS =
      List.of(
          "population",
          "pop",
          "residents",
          "inhabitants",
          "people",
          "households",
          "demand",
          "load",
          "weight");

  /** A place this much further from the network than the network is wide is in the wrong place. */
  private static final double FAR = 3;

  private record Place(Node node, int row) {}

  private final Layer layer;
  private final LayerCrs frame;
  private final Warnings warnings;
  private final Monitor monitor;
  private final List<Place> places = new ArrayList<>();

  /** With no attribute for it, every place has the usual weight. */
  public Places(
      Layer layer,
      Optional<Field> weight,
      double usualWeight,
      LayerCrs frame,
      Warnings warnings,
      Monitor monitor) {
    this.layer = layer;
    this.frame = frame;
    this.warnings = warnings;
    this.monitor = monitor;
    UnaryOperator<Geometry> align = Alignment.of(layer, frame, warnings);
    Optional<Field> name =
        layer.guess(
            List.of(
                "name", "name_en", "label", "title", "town", "station", "nom", "nombre", "naam",
                "id"));
    List<Integer> skipped = new ArrayList<>();
    for (int row = 0; row < layer.size(); row++) {
      monitor.check();
      Geometry geometry = layer.geometry(row);
      if (geometry == null || geometry.getDimension() == 1) {
        skipped.add(row);
        continue;
      }
      List<Point> points =
          Polylines.parts(
              align.apply(geometry.getDimension() == 0 ? geometry : geometry.getCentroid()),
              Point.class);
      double value =
          weight.isPresent() ? layer.amount(row, weight.get(), "weightField") : usualWeight;
      for (Point point : points) {
        Node node = Node.at(point.getX() + 0.0, point.getY() + 0.0).weighing(value / points.size());
        places.add(
            new Place(name.isPresent() ? node.named(layer.text(row, name.get())) : node, row));
      }
    }
    if (places.isEmpty()) {
      throw new BadInputException(
          "`%s` has no points or polygons. Give a layer of those.".formatted(layer.input()));
    }
    warnings.skipped(layer, skipped, "with no point or polygon");
    places.sort(Comparator.comparing(Place::node, Node.ORDER));
  }

  /** The attribute that plainly holds a layer's weights, if it has one. */
  public static Optional<Field> usualWeight(Layer layer) {
    return layer.guess(WEIGHTS);
  }

  /** In order of their coordinates. */
  public List<Node> nodes() {
    return places.stream().map(Place::node).toList();
  }

  Layer layer() {
    return layer;
  }

  /** The feature of each of {@link #nodes}. */
  int row(int place) {
    return places.get(place).row();
  }

  /** For each of {@link #nodes}, its nearest site within a walk, or {@link NearestSite#NONE}. */
  public int[] homes(NearestSite sites, double walk) {
    return places.stream()
        .mapToInt(
            place -> {
              monitor.check();
              return sites.within(place.node().x(), place.node().y(), walk);
            })
        .toArray();
  }

  /** Says how much weight belongs to no node, and refuses a layer of which none does. */
  public void warnOfHomeless(int[] homes, double walk) {
    int[] homeless =
        IntStream.range(0, homes.length).filter(k -> homes[k] == NearestSite.NONE).toArray();
    List<Integer> far = Arrays.stream(homeless).mapToObj(this::row).toList();
    double lost = Arrays.stream(homeless).mapToDouble(k -> places.get(k).node().weight()).sum();
    double all = places.stream().mapToDouble(place -> place.node().weight()).sum();
    if (all == 0) {
      throw new BadInputException(
          "Every place in `%s` weighs 0. Check the attribute in `weightField`."
              .formatted(layer.input()));
    }
    if (far.size() == homes.length) {
      throw new BadInputException(
          "`%s` lies nowhere near the network: no place is within %s of a node. Check its coordinate system, or raise `walk`."
              .formatted(layer.input(), Words.distance(walk)));
    }
    if (lost > 0) {
      warnings.add(
          lost > all / 2 ? Rank.ARTEFACT : Rank.MATERIAL,
          "%d%% of the weight in `%s` is left out, in %s more than %s from every node (%s). To count more of it, set `walk` to %s."
              .formatted(
                  Math.round(100 * lost / all),
                  layer.input(),
                  Words.count(far.size(), "place"),
                  Words.distance(walk),
                  layer.features(far),
                  Words.distance(2 * walk)));
    }
  }

  /** The weight that each of so many nodes gets from the places that belong to it. */
  public double[] weights(int[] homes, int nodes) {
    double[] weights = new double[nodes];
    IntStream.range(0, homes.length)
        .filter(k -> homes[k] != NearestSite.NONE)
        .forEach(k -> weights[homes[k]] += places.get(k).node().weight());
    return weights;
  }

  /** The nearest node to each place, however far. One that is far beyond the network is refused. */
  public List<Integer> nearestNodes(MappedNetwork mapped) {
    NearestSite nodes = new NearestSite(mapped.nodes(), node -> true, frame, monitor);
    Envelope box = new Envelope();
    mapped.nodes().stream()
        .limit(mapped.firstNewNode())
        .forEach(node -> box.expandToInclude(node.x(), node.y()));
    double far =
        Math.max(
            10_000, FAR * frame.metres(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()));
    List<Integer> nearest = new ArrayList<>();
    for (Place place : places) {
      monitor.check();
      nearest.add(nodes.within(place.node().x(), place.node().y(), far));
      if (nearest.get(nearest.size() - 1) == NearestSite.NONE) {
        throw layer.fault(
            place.row(),
            "lies nowhere near the network: it is more than %s away. Check its place, and the layer's coordinate system."
                .formatted(Words.distance(far)));
      }
    }
    return nearest;
  }
}
