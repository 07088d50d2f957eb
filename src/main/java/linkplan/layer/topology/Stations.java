package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.Levels;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.PointIndex;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.SegmentIndex.Foot;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.network.Network;

/**
 * Puts a layer of points on the lines, and makes every other node a junction.
 *
 * <p>A point joins its nearest line, and any other line within {@code nodeSnap} at a place that is
 * not nearer to another station. So one station serves both tracks of a railway. But when nearly
 * all the points lie exactly on the lines' own nodes or in the gaps that ids or mending close, as a
 * pipe network's do, they are just those nodes, and join nothing more.
 */
final class Stations {
  private static final double NEARLY_ALL = 0.9;

  /** With this many points for each id, they are the ids' nodes. Two tracks would give a half. */
  private static final double POINT_FOR_EACH_ID = 0.75;

  /** A point that was exported from a node lies no farther from it than this, whatever the snap. */
  private static final double ON_NODE_METRES = 1;

  /** The network with its stations, and the points that lie too far from every line. */
  record Placed(DraftGraph sketch, List<Node> strays) {}

  private final DraftGraph lines;
  private final List<SourceLine> strands;
  private final Layer layer;
  private final Optional<Field> level;
  private final LayerCrs frame;
  private final NetworkOptions reading;
  private final Warnings warnings;
  private final Monitor monitor;
  private final SegmentIndex index;

  Stations(
      DraftGraph lines,
      List<SourceLine> strands,
      LayerCrs frame,
      NetworkOptions reading,
      Warnings warnings,
      Monitor monitor) {
    this.lines = lines;
    this.strands = strands;
    this.layer = reading.nodes().orElseThrow();
    this.level = reading.levelField().flatMap(layer::find);
    this.frame = frame;
    this.reading = reading;
    this.warnings = warnings;
    this.monitor = monitor;
    this.index = new SegmentIndex(lines.paths(), frame, monitor);
  }

  /** The lines are those of this network layer, and the flaws say where it was mended. */
  Placed attachTo(Layer network, List<Flaw> flaws) {
    List<Node> points = new ArrayList<>();
    List<List<Foot>> feet = new ArrayList<>();
    List<Node> strays = new ArrayList<>();
    List<Node> all = StationPoints.read(network, frame, reading, warnings, monitor);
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
    Strays.warn(strays, points, index, reading, warnings, monitor);
    return new Placed(attach(points, feet, flaws), strays);
  }

  static List<Integer> rows(List<Node> stations) {
    return stations.stream().flatMap(s -> s.stationRows().stream()).distinct().sorted().toList();
  }

  /** The places where pieces come closest to the point, nearest first. */
  private List<Foot> nearest(Node point, double within) {
    Map<Integer, Foot> nearest = new TreeMap<>();
    Comparator<Foot> order = Comparator.comparingDouble(Foot::metres).thenComparingInt(Foot::index);
    index.near(
        point.x(),
        point.y(),
        within,
        foot -> nearest.merge(foot.path(), foot, (a, b) -> order.compare(a, b) <= 0 ? a : b));
    List<Foot> sorted = new ArrayList<>(nearest.values());
    sorted.sort(order);
    return sorted;
  }

  /**
   * One on each line near the point. A point with a level keeps to it, if any line there has it.
   */
  private List<Foot> feet(Node point) {
    List<Foot> sorted = nearest(point, reading.nodeSnap());
    if (level.isPresent()) {
      String own = Levels.of(layer.text(point.stationRows().get(0), level.get()));
      List<Foot> onLevel = sorted.stream().filter(foot -> lineAt(foot).reaches(own)).toList();
      sorted = onLevel.isEmpty() ? sorted : onLevel;
    }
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

  private SourceLine lineAt(Foot foot) {
    return strands.get(lines.pieces().get(foot.path()).strand());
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

  private int nearerEnd(Foot foot, Node point) {
    Piece piece = lines.pieces().get(foot.path());
    Node from = lines.nodes().get(piece.from());
    Node to = lines.nodes().get(piece.to());
    return frame.metres(point.x(), point.y(), from.x(), from.y())
            <= frame.metres(point.x(), point.y(), to.x(), to.y())
        ? piece.from()
        : piece.to();
  }

  private boolean isOnNode(Foot foot) {
    return foot.metres() <= Math.min(ON_NODE_METRES, reading.snap())
        && nodeAt(foot) != PointIndex.NONE;
  }

  private DraftGraph attach(List<Node> points, List<List<Foot>> feet, List<Flaw> flaws) {
    PointIndex pointIndex = new PointIndex(points, frame, monitor);
    List<Node> nodes = new ArrayList<>();
    lines.nodes().forEach(node -> nodes.add(node.named("").weighing(Network.JUNCTION)));
    int[] stationOf = interchanges(points, pointIndex, nodes);
    int[] gapNode = nodesOfGaps(points, flaws);
    long onNodes =
        IntStream.range(0, points.size())
            .filter(p -> isOnNode(feet.get(p).get(0)) || gapNode[p] != PointIndex.NONE)
            .count();
    boolean ownNodes = onNodes >= NEARLY_ALL * points.size();
    UnionFind pieces = lines.components();
    List<Node> acrossLevels = new ArrayList<>();
    Splicing splicing = new Splicing(lines, nodes);
    for (int p = 0; p < points.size(); p++) {
      monitor.progress(0.5 + 0.5 * p / points.size(), "Placing the stations");
      List<Foot> found = feet.get(p);
      if (ownNodes && gapNode[p] != PointIndex.NONE && !isOnNode(found.get(0))) {
        splicing.put(stationOf[p], found.get(0), gapNode[p]);
        for (Foot foot : found) {
          // Another piece that ends here, at no other point, is joined too, as across a pump.
          int end = nearerEnd(foot, points.get(p));
          Node at = nodes.get(end);
          if (pointIndex.nearest(at.x(), at.y(), reading.nodeSnap()) == p
              && pieces.join(end, gapNode[p])) {
            splicing.put(stationOf[p], foot, end);
          }
        }
        continue;
      }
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
        SourceLine main = lineAt(found.get(0));
        if (!main.reaches(lineAt(foot).first().level())
            && !main.reaches(lineAt(foot).last().level())) {
          acrossLevels.add(points.get(p));
        }
      }
    }
    if (!acrossLevels.isEmpty()) {
      warnings.add(
          Rank.MATERIAL,
          "Lines on different levels meet at %s (%s of `nodes`). Where that is wrong, give the stations their levels in the same attribute, or lower `nodeSnap`."
              .formatted(
                  Words.count(rows(acrossLevels).size(), "station"),
                  layer.features(rows(acrossLevels))));
    }
    return splicing.sketch(monitor);
  }

  /** For a point where lines stop short, the node that ids or mending give them there, if any. */
  private int[] nodesOfGaps(List<Node> points, List<Flaw> flaws) {
    if (reading.byIds() && points.size() >= POINT_FOR_EACH_ID * lines.nodes().size()) {
      PointIndex ids = new PointIndex(lines.nodes(), frame, monitor);
      return points.stream().mapToInt(p -> ids.nearest(p.x(), p.y(), reading.nodeSnap())).toArray();
    }
    List<Node> gaps = new ArrayList<>();
    flaws.stream()
        .filter(flaw -> flaw.kind() == Flaw.Kind.MENDED)
        .forEach(flaw -> gaps.add(Node.at(flaw.x(), flaw.y())));
    if (gaps.isEmpty()) {
      return points.stream().mapToInt(point -> PointIndex.NONE).toArray();
    }
    int[] degree = lines.neighbourCounts();
    IntStream.range(0, degree.length)
        .filter(n -> degree[n] == 1)
        .forEach(n -> gaps.add(lines.nodes().get(n)));
    PointIndex gapIndex = new PointIndex(gaps, frame, monitor);
    PointIndex nodeIndex = new PointIndex(lines.nodes(), frame, monitor);
    return points.stream()
        .mapToInt(
            point ->
                gapIndex.nearest(point.x(), point.y(), reading.mend()) == PointIndex.NONE
                    ? PointIndex.NONE
                    : nodeIndex.nearest(point.x(), point.y(), reading.mend()))
        .toArray();
  }

  /** Adds a node for each interchange, and gives each point its own. */
  private int[] interchanges(List<Node> points, PointIndex pointIndex, List<Node> nodes) {
    int[] stationOf = new int[points.size()];
    for (List<Integer> members :
        Interchanges.of(points, pointIndex, frame, reading, warnings, monitor)) {
      members.forEach(point -> stationOf[point] = nodes.size());
      List<Node> group = members.stream().map(points::get).toList();
      double[] at = Interchanges.centre(group, frame);
      String name = LineLabels.combined(group.stream().map(Node::name).toList());
      double weight = reading.weightField().isPresent() ? weight(group) : 1;
      nodes.add(new Node(at[0], at[1], name, weight, List.of(), rows(group)));
    }
    return stationOf;
  }

  static double weight(List<Node> stations) {
    return LineLabels.sum(stations.stream().map(Node::weight).toList());
  }
}
