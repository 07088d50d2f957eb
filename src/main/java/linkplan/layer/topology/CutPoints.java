package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Medoid;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.Polylines;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.network.Monitor;

/** The places where lines are to be cut, and which of them are one node. */
final class CutPoints {
  /** A place on a line: this fraction, from 0 and below 1, of the way from a vertex to the next. */
  private record Stop(int id, int vertex, double fraction) {}

  private static final int CUTS_FOR_EACH_NODE = 4;

  private final List<SourceLine> strands;
  private final SegmentIndex index;
  private final LayerCrs frame;
  private final NetworkOptions reading;
  private final int[] firstVertex;
  private final double[] along;
  private final UnionFind groups;
  private final BitSet usedVertices = new BitSet();
  private final Map<Integer, List<Stop>> cuts = new HashMap<>();

  CutPoints(
      List<SourceLine> strands,
      SegmentIndex index,
      LayerCrs frame,
      NetworkOptions reading,
      Monitor monitor) {
    this.strands = strands;
    this.index = index;
    this.frame = frame;
    this.reading = reading;
    firstVertex = new int[strands.size()];
    along = new double[strands.stream().mapToInt(SourceLine::points).sum()];
    int next = 0;
    for (int line = 0; line < strands.size(); line++) {
      monitor.check();
      double[] path = strands.get(line).path();
      firstVertex[line] = next++;
      for (int i = 2; i < path.length; i += 2, next++) {
        along[next] =
            along[next - 1] + frame.metres(path[i - 2], path[i - 1], path[i], path[i + 1]);
      }
    }
    groups = new UnionFind(along.length);
  }

  /** The metres from the start of a line to a place on it. */
  double along(int line, int vertex, double fraction) {
    int i = firstVertex[line] + vertex;
    return fraction == 0 ? along[i] : along[i] + fraction * (along[i + 1] - along[i]);
  }

  /** Makes a stop at a vertex. */
  int vertex(int line, int vertex) {
    usedVertices.set(firstVertex[line] + vertex);
    return firstVertex[line] + vertex;
  }

  /** Makes a stop within a segment. */
  int cut(int line, int segment, double fraction) {
    if (fraction <= 0 || fraction >= 1) {
      return vertex(line, fraction <= 0 ? segment : segment + 1);
    }
    if (groups.size() - along.length > (long) CUTS_FOR_EACH_NODE * reading.maxNodes()) {
      throw reading.tooManyNodes();
    }
    Stop stop = new Stop(groups.add(), segment, fraction);
    cuts.computeIfAbsent(line, key -> new ArrayList<>()).add(stop);
    return stop.id();
  }

  void join(int stop, int other) {
    groups.join(stop, other);
  }

  /** Cuts the lines at their stops. A node lies on one of its stops: on a line's end if it can. */
  DraftGraph sketch(Monitor monitor) {
    List<List<Stop>> ordered = new ArrayList<>();
    for (int line = 0; line < strands.size(); line++) {
      monitor.progress(0.3 * line / strands.size(), "Cutting the lines at junctions");
      ordered.add(stopsOn(line));
    }
    int[] nodeOf = new int[groups.size()];
    List<Node> nodes = nodes(ordered, nodeOf, monitor);
    List<Piece> pieces = new ArrayList<>();
    for (int line = 0; line < strands.size(); line++) {
      monitor.progress(0.7 + 0.3 * line / strands.size(), "Cutting the lines at junctions");
      List<Stop> stops = ordered.get(line);
      for (int i = 1; i < stops.size(); i++) {
        Stop start = stops.get(i - 1);
        Stop end = stops.get(i);
        int from = nodeOf[groups.find(start.id())];
        int to = nodeOf[groups.find(end.id())];
        int lastVertex = end.vertex() + (end.fraction() > 0 ? 1 : 0);
        double[] path =
            Arrays.copyOfRange(strands.get(line).path(), 2 * start.vertex(), 2 * lastVertex + 2);
        pieces.add(
            new Piece(from, to, Polylines.between(nodes.get(from), path, nodes.get(to)), line));
      }
    }
    return new DraftGraph(nodes, pieces);
  }

  /** In order along the line. Stops within the snap distance of each other become one node. */
  private List<Stop> stopsOn(int line) {
    List<Stop> stops = new ArrayList<>(cuts.getOrDefault(line, List.of()));
    for (int vertex = 0; vertex < strands.get(line).points(); vertex++) {
      if (usedVertices.get(firstVertex[line] + vertex)) {
        stops.add(new Stop(firstVertex[line] + vertex, vertex, 0));
      }
    }
    stops.sort(Comparator.comparingInt(Stop::vertex).thenComparingDouble(Stop::fraction));
    Stop anchor = stops.get(0);
    for (Stop stop : stops) {
      double apart =
          along(line, stop.vertex(), stop.fraction())
              - along(line, anchor.vertex(), anchor.fraction());
      if (apart <= reading.snap()) {
        groups.join(anchor.id(), stop.id());
      } else {
        anchor = stop;
      }
    }
    return stops;
  }

  private List<Node> nodes(List<List<Stop>> ordered, int[] nodeOf, Monitor monitor) {
    Arrays.fill(nodeOf, -1);
    List<List<double[]>> ends = new ArrayList<>();
    List<double[]> anyPoint = new ArrayList<>();
    for (int line = 0; line < strands.size(); line++) {
      monitor.check();
      List<Stop> stops = ordered.get(line);
      for (int i = 0; i < stops.size(); i++) {
        Stop stop = stops.get(i);
        double[] point = index.point(line, stop.vertex(), stop.fraction());
        int group = groups.find(stop.id());
        if (nodeOf[group] < 0) {
          nodeOf[group] = ends.size();
          ends.add(new ArrayList<>());
          anyPoint.add(point);
        }
        if (i == 0 || i == stops.size() - 1) {
          ends.get(nodeOf[group]).add(point);
        } else if (stop.id() == group) {
          anyPoint.set(nodeOf[group], point);
        }
      }
    }
    List<Node> nodes = new ArrayList<>();
    for (int node = 0; node < ends.size(); node++) {
      monitor.check();
      double[] at =
          ends.get(node).isEmpty() ? anyPoint.get(node) : Medoid.of(ends.get(node), frame);
      nodes.add(Node.at(at[0], at[1]));
    }
    return nodes;
  }
}
