package linkplan.layer.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.SegmentIndex.Foot;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;

/**
 * The corridors, cut into stretches at their junctions and wherever a site of the network meets
 * them. Their nodes are numbered on from the network's. A site that lies on a corridor is one of
 * its nodes, and any other has a stretch of its own that connects it.
 */
public final class Corridors {
  /** A corridor this close to a node of its own, or to a site, passes through it. */
  private static final double SAME_PLACE_METRES = 0.25;

  /** The row of a stretch that connects a site. */
  public static final int CONNECTION = -1;

  /** A part of a corridor that is built whole or not at all, and the feature that it is part of. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Stretch(int from, int to, double[] path, double metres, int row) {}

  private record Meeting(int site, Foot foot) {}

  private final MappedNetwork mapped;
  private final MappedNetwork streets;
  private final Layer layer;
  private final SegmentIndex index;
  private final List<Node> nodes;
  private final List<Stretch> stretches = new ArrayList<>();
  private final int[] numberOf;
  private final BitSet met = new BitSet();

  /**
   * @param streets the layer's own graph, in the network's coordinates
   * @param snap for each site, how far it may lie from a corridor and still meet it
   */
  public Corridors(
      MappedNetwork mapped,
      Layer layer,
      MappedNetwork streets,
      IntToDoubleFunction snap,
      Monitor monitor) {
    this.mapped = mapped;
    this.streets = streets;
    this.layer = layer;
    nodes = new ArrayList<>(mapped.nodes());
    index =
        new SegmentIndex(
            streets.edges().stream().map(Piece::path).toList(), mapped.frame(), monitor);
    numberOf = new int[streets.nodes().size()];
    Arrays.fill(numberOf, -1);
    Map<Integer, List<Meeting>> within = new HashMap<>();
    for (int site = 0; site < mapped.nodes().size(); site++) {
      monitor.check();
      Node node = nodes.get(site);
      Optional<Foot> foot =
          node.isSite() ? nearest(node, snap.applyAsDouble(site)) : Optional.empty();
      if (foot.isPresent()) {
        met.set(site);
        meet(new Meeting(site, foot.get()), within);
      }
    }
    for (int edge = 0; edge < streets.edges().size(); edge++) {
      monitor.check();
      cut(edge, within.getOrDefault(edge, new ArrayList<>()));
    }
  }

  private Optional<Foot> nearest(Node node, double metres) {
    List<Foot> feet = new ArrayList<>();
    index.near(node.x(), node.y(), metres, feet::add);
    return feet.stream()
        .min(
            Comparator.comparingDouble(Foot::metres)
                .thenComparingInt(Foot::path)
                .thenComparingInt(Foot::index));
  }

  /** At an end of the street if it is that close, or else later, when the street is cut. */
  private void meet(Meeting meeting, Map<Integer, List<Meeting>> within) {
    Piece street = streets.edges().get(meeting.foot().path());
    for (int end : new int[] {street.from(), street.to()}) {
      if (isSame(streets.nodes().get(end), point(meeting.foot()))) {
        if (numberOf[end] < 0 && isSame(streets.nodes().get(end), nodes.get(meeting.site()))) {
          numberOf[end] = meeting.site();
        }
        connect(meeting.site(), number(end));
        return;
      }
    }
    within.computeIfAbsent(meeting.foot().path(), edge -> new ArrayList<>()).add(meeting);
  }

  private void cut(int edge, List<Meeting> meetings) {
    Piece street = streets.edges().get(edge);
    int row = streets.sources(edge).get(0).row();
    meetings.sort(
        Comparator.comparingDouble(meeting -> meeting.foot().index() + meeting.foot().fraction()));
    int from = number(street.from());
    int vertex = 0;
    for (Meeting meeting : meetings) {
      Foot foot = meeting.foot();
      if (!isSame(nodes.get(from), point(foot))) {
        int to = foot.metres() <= SAME_PLACE_METRES ? meeting.site() : add(point(foot));
        add(
            from,
            Arrays.copyOfRange(
                street.path(), 2 * Math.min(vertex, foot.index()), 2 * foot.index() + 4),
            to,
            row);
        from = to;
        vertex = foot.index() + (int) foot.fraction();
      }
      connect(meeting.site(), from);
    }
    add(
        from,
        Arrays.copyOfRange(street.path(), 2 * vertex, street.path().length),
        number(street.to()),
        row);
  }

  private Node point(Foot foot) {
    double[] at = index.point(foot.path(), foot.index(), foot.fraction());
    return Node.at(at[0], at[1]);
  }

  private boolean isSame(Node a, Node b) {
    return mapped.frame().metres(a.x(), a.y(), b.x(), b.y()) <= SAME_PLACE_METRES;
  }

  private int number(int streetNode) {
    if (numberOf[streetNode] < 0) {
      numberOf[streetNode] = add(streets.nodes().get(streetNode));
    }
    return numberOf[streetNode];
  }

  private int add(Node node) {
    nodes.add(node);
    return nodes.size() - 1;
  }

  private void connect(int site, int node) {
    add(site, new double[4], node, CONNECTION);
  }

  private void add(int from, double[] path, int to, int row) {
    if (from != to) {
      double[] exact = Polylines.between(nodes.get(from), path, nodes.get(to));
      stretches.add(new Stretch(from, to, exact, mapped.frame().groundLength(exact), row));
    }
  }

  /** The network's nodes, and then the corridors'. */
  public List<Node> nodes() {
    return nodes;
  }

  public List<Stretch> stretches() {
    return stretches;
  }

  /** Whether a site is near enough to a corridor to get links. */
  public boolean meets(int site) {
    return met.get(site);
  }

  public Layer layer() {
    return layer;
  }

  /** The line along stretches that follow on from each other, from a node. */
  public double[] route(int start, int[] along) {
    List<double[]> parts = new ArrayList<>();
    int node = start;
    for (int number : along) {
      Stretch stretch = stretches.get(number);
      parts.add(stretch.from() == node ? stretch.path() : Polylines.reversed(stretch.path()));
      node = stretch.from() + stretch.to() - node;
    }
    return Polylines.joined(parts);
  }
}
