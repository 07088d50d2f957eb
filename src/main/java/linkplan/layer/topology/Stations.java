package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Medoid;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.PointIndex;
import linkplan.layer.draft.Polylines;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.Alignment;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.SegmentIndex.Foot;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.network.Network;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * Puts a layer of points on the lines, and makes every other node a junction.
 *
 * <p>A point joins its nearest line, and any other line within {@code nodeSnap} at a place that is
 * not nearer to another station. So one station serves both tracks of a railway. But when nearly
 * all the points lie exactly on the lines' own nodes, as a pipe network's do, they are just those
 * nodes, and join nothing more.
 */
final class Stations {
  private static final double NEARLY_ALL = 0.9;

  /** A point that was exported from a node lies no farther from it than this, whatever the snap. */
  private static final double ON_NODE_METRES = 1;

  /** The network with its stations, and the points that lie too far from every line. */
  record Placed(DraftGraph sketch, List<Node> strays) {}

  private final DraftGraph lines;
  private final LayerCrs frame;
  private final NetworkOptions reading;
  private final Monitor monitor;
  private final SegmentIndex index;

  private Stations(DraftGraph lines, LayerCrs frame, NetworkOptions reading, Monitor monitor) {
    this.lines = lines;
    this.frame = frame;
    this.reading = reading;
    this.monitor = monitor;
    this.index = new SegmentIndex(lines.paths(), frame, monitor);
  }

  static Placed attach(
      DraftGraph lines,
      Layer layer,
      LayerCrs frame,
      NetworkOptions reading,
      Warnings warnings,
      Monitor monitor) {
    return new Stations(lines, frame, reading, monitor).attach(layer, warnings);
  }

  private Placed attach(Layer layer, Warnings warnings) {
    List<Node> points = new ArrayList<>();
    List<List<Foot>> feet = new ArrayList<>();
    List<Node> strays = new ArrayList<>();
    List<Node> all = read(layer, warnings);
    for (Node station : all) {
      monitor.progress(0.5 * (points.size() + strays.size()) / all.size(), "Placing the stations");
      List<Foot> found = feet(station);
      if (found.isEmpty()) {
        strays.add(station);
      } else {
        points.add(station);
        feet.add(found);
      }
    }
    String within = Words.distance(reading.nodeSnap());
    if (points.size() < 2) {
      throw new BadInputException(
          "Only %d of the %s in `nodes` lie within %s of a line, and a network needs two. Check the layer's coordinate system, or raise `nodeSnap`."
              .formatted(points.size(), Words.count(all.size(), "point"), within));
    }
    if (!strays.isEmpty()) {
      warnings.add(
          "Left out %s more than %s from every line (%s of `nodes`). To include them, raise `nodeSnap`."
              .formatted(
                  Words.count(strays.size(), "station"), within, layer.features(rows(strays))));
    }
    return new Placed(attach(points, feet), strays);
  }

  private static List<Integer> rows(List<Node> stations) {
    return stations.stream().flatMap(s -> s.stationRows().stream()).distinct().sorted().toList();
  }

  private List<Node> read(Layer layer, Warnings warnings) {
    UnaryOperator<Geometry> align = Alignment.of(layer, frame, warnings);
    Optional<Field> name = LineLabels.nameField(layer, reading);
    Optional<Field> weight = reading.weightField().map(field -> layer.field(field, "weightField"));
    List<Node> stations = new ArrayList<>();
    List<Integer> skipped = new ArrayList<>();
    for (int row = 0; row < layer.size(); row++) {
      monitor.check();
      Geometry geometry = layer.geometry(row);
      List<Point> parts =
          geometry == null ? List.of() : Polylines.parts(align.apply(geometry), Point.class);
      if (parts.isEmpty()) {
        skipped.add(row);
        continue;
      }
      String label = name.isPresent() ? layer.text(row, name.get()) : "";
      double value = weight.isPresent() ? layer.amount(row, weight.get(), "weightField") : 1;
      for (Point point : parts) {
        double[] at = Polylines.of(point);
        stations.add(new Node(at[0], at[1], label, value / parts.size(), List.of(), List.of(row)));
      }
    }
    if (stations.isEmpty()) {
      throw new BadInputException("`nodes` has no points. Give a layer of stations or sites.");
    }
    warnings.skipped(layer, skipped, "with no point");
    stations.sort(Node.ORDER);
    return stations;
  }

  /** The places where lines come closest to the point, nearest first. */
  private List<Foot> feet(Node point) {
    Map<Integer, Foot> nearest = new TreeMap<>();
    Comparator<Foot> order = Comparator.comparingDouble(Foot::metres).thenComparingInt(Foot::index);
    index.near(
        point.x(),
        point.y(),
        reading.nodeSnap(),
        foot -> nearest.merge(foot.path(), foot, (a, b) -> order.compare(a, b) <= 0 ? a : b));
    List<Foot> sorted = new ArrayList<>(nearest.values());
    sorted.sort(order);
    List<Foot> feet = new ArrayList<>();
    Set<Integer> reached = new HashSet<>();
    for (Foot foot : sorted) {
      // A piece that only leads away from a nearer one is not another line.
      if (!reached.contains(nodeAt(foot))) {
        feet.add(foot);
      }
      reached.add(lines.pieces().get(foot.path()).from());
      reached.add(lines.pieces().get(foot.path()).to());
    }
    return feet;
  }

  /** The node of the lines that a foot falls on, if any. */
  private int nodeAt(Foot foot) {
    Piece piece = lines.pieces().get(foot.path());
    double[] at = index.point(foot.path(), foot.index(), foot.fraction());
    int found = PointIndex.NONE;
    double least = reading.snap();
    for (int end : new int[] {piece.from(), piece.to()}) {
      double metres =
          frame.metres(at[0], at[1], lines.nodes().get(end).x(), lines.nodes().get(end).y());
      if (metres <= least) {
        least = metres;
        found = end;
      }
    }
    return found;
  }

  private boolean isOnNode(Foot foot) {
    return foot.metres() <= Math.min(ON_NODE_METRES, reading.snap())
        && nodeAt(foot) != PointIndex.NONE;
  }

  private DraftGraph attach(List<Node> points, List<List<Foot>> feet) {
    PointIndex pointIndex = new PointIndex(points, frame, monitor);
    List<Node> nodes = new ArrayList<>();
    lines.nodes().forEach(node -> nodes.add(node.named("").weighing(Network.JUNCTION)));
    int[] stationOf = interchanges(points, pointIndex, nodes);
    long onNodes = feet.stream().filter(found -> isOnNode(found.get(0))).count();
    boolean ownNodes = onNodes >= NEARLY_ALL * points.size();
    Splicing splicing = new Splicing(lines, nodes);
    for (int p = 0; p < points.size(); p++) {
      monitor.progress(0.5 + 0.5 * p / points.size(), "Placing the stations");
      List<Foot> found = feet.get(p);
      for (int f = 0; f < found.size(); f++) {
        Foot foot = found.get(f);
        if (f > 0) {
          double[] at = index.point(foot.path(), foot.index(), foot.fraction());
          int rival = pointIndex.nearest(at[0], at[1], foot.metres());
          boolean anothers = rival != PointIndex.NONE && stationOf[rival] != stationOf[p];
          if (anothers || (ownNodes && isOnNode(found.get(0)) && !isOnNode(foot))) {
            continue;
          }
        }
        splicing.put(stationOf[p], foot, nodeAt(foot));
      }
    }
    return splicing.sketch(monitor);
  }

  /** Adds a node for each group of points within the transfer distance, and gives each its own. */
  private int[] interchanges(List<Node> points, PointIndex pointIndex, List<Node> nodes) {
    UnionFind groups = new UnionFind(points.size());
    double apart = Math.max(reading.transfer(), reading.snap());
    for (int p = 0; p < points.size(); p++) {
      monitor.check();
      int point = p;
      pointIndex.near(
          points.get(p).x(), points.get(p).y(), apart, f -> groups.join(point, f.path()));
    }
    Map<Integer, List<Node>> members = new HashMap<>();
    for (int p = 0; p < points.size(); p++) {
      members.computeIfAbsent(groups.find(p), key -> new ArrayList<>()).add(points.get(p));
    }
    int[] stationOf = new int[points.size()];
    for (int p = 0; p < points.size(); p++) {
      List<Node> group = members.get(p);
      if (group == null) {
        stationOf[p] = stationOf[groups.find(p)];
        continue;
      }
      double[] at = Medoid.of(group.stream().map(n -> new double[] {n.x(), n.y()}).toList(), frame);
      String name = LineLabels.combined(group.stream().map(Node::name).toList());
      double weight =
          reading.weightField().isPresent()
              ? LineLabels.sum(group.stream().map(Node::weight).toList())
              : 1;
      stationOf[p] = nodes.size();
      nodes.add(new Node(at[0], at[1], name, weight, List.of(), rows(group)));
    }
    return stationOf;
  }
}
