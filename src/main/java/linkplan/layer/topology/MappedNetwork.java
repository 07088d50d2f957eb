package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.layer.draft.Copies;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.NodeTable;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.Space;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.Positions;
import org.jspecify.annotations.Nullable;

/**
 * A layer of lines, understood as a {@link Network}, with the place and name of each node and edge.
 * Nodes are numbered by their coordinates and edges by their nodes, so the same lines give the same
 * graph in any order, direction and file format.
 */
public final class MappedNetwork {
  /**
   * The lines once they are joined.
   *
   * @param strands the lines that the pieces are part of
   * @param drawn every piece but exact copies, even those that the graph has no use for
   * @param kept the nodes of the graph, and the pieces that may become its edges
   * @param strays the stations that lie too far from every line
   * @param flaws what was noticed or mended on the way
   * @param schematic whether it is a diagram of straight lines, which say nothing of their routes
   */
  public record Joined(
      List<SourceLine> strands,
      DraftGraph drawn,
      DraftGraph kept,
      List<Node> strays,
      List<Flaw> flaws,
      double drawnMetres,
      boolean schematic) {}

  /** A stretch of an edge: the feature of the layer that it is part of, and its ground length. */
  public record Source(int row, double metres) {}

  private record Edge(Piece piece, double length) {}

  private final LayerCrs frame;
  private final NetworkOptions reading;
  private final Joined joined;
  private final List<Node> nodes;
  private final List<Piece> edges;
  private final double[] edgeMetres;
  private final BitSet sharesTrack = new BitSet();
  private final Ruler ruler;
  private final Network network;
  private final int[] component;
  private final int firstNewNode;
  private @Nullable SegmentIndex drawnIndex;

  /** Takes near-linear time. Whatever is left out or assumed goes in the warnings. */
  public static MappedNetwork of(
      Layer layer, NetworkOptions reading, Warnings warnings, Monitor monitor) {
    LayerCrs frame =
        LayerCrs.of(
            NodeTable.placing(layer, reading),
            reading.epsg().orElse(null),
            reading.space(),
            warnings);
    Joined joined = Joining.of(layer, frame, reading, warnings, monitor.part(0, 0.75));
    if (joined.kept().nodes().size() > reading.maxNodes()) {
      throw reading.tooManyNodes();
    }
    return new MappedNetwork(frame, reading, joined, warnings, monitor.part(0.75, 1));
  }

  private MappedNetwork(
      LayerCrs frame, NetworkOptions reading, Joined joined, Warnings warnings, Monitor monitor) {
    this.frame = frame;
    this.reading = reading;
    this.joined = joined;
    DraftGraph sketch = renumbered(joined.kept());
    nodes = sketch.nodes();
    double[] xy = coordinates(nodes);
    ruler = Ruler.of(reading.space(), frame, xy, sketch.paths(), warnings, monitor);
    List<Edge> distinct = distinct(sketch.pieces(), warnings, monitor.part(0.2, 0.7));
    edges = distinct.stream().map(Edge::piece).toList();
    edgeMetres = new double[edges.size()];
    for (int e = 0; e < edges.size(); e++) {
      monitor.progress(0.7 + 0.3 * e / edges.size(), "Measuring the edges");
      edgeMetres[e] = frame.groundLength(edges.get(e).path());
    }
    network =
        Network.of(
                ruler.positions(xy),
                edges.stream().mapToInt(Piece::from).toArray(),
                edges.stream().mapToInt(Piece::to).toArray(),
                distinct.stream().mapToDouble(Edge::length).toArray())
            .withWeights(nodes.stream().mapToDouble(Node::weight).toArray());
    component = network.components();
    firstNewNode = nodes.size();
  }

  private MappedNetwork(MappedNetwork old, List<Node> added) {
    frame = old.frame;
    reading = old.reading;
    joined = old.joined;
    nodes = Stream.concat(old.nodes.stream(), added.stream()).toList();
    edges = old.edges;
    edgeMetres = old.edgeMetres;
    sharesTrack.or(old.sharesTrack);
    ruler = old.ruler;
    network =
        old.network
            .withJunctions(ruler.positions(coordinates(nodes)))
            .withWeights(nodes.stream().mapToDouble(Node::weight).toArray());
    component = network.components();
    firstNewNode = old.firstNewNode;
  }

  /**
   * With places that no line reaches yet. They are numbered after the others, which keep their
   * numbers.
   */
  public MappedNetwork withNewNodes(List<Node> added) {
    return new MappedNetwork(this, added);
  }

  /** The number of nodes that are not new. */
  public int firstNewNode() {
    return firstNewNode;
  }

  /** Where any nodes lie in the network's space. */
  public Positions positions(List<Node> some) {
    return ruler.positions(coordinates(some));
  }

  public Positions groundPositions(List<Node> some) {
    return ruler.groundPositions(coordinates(some));
  }

  private static DraftGraph renumbered(DraftGraph sketch) {
    List<Node> nodes = sketch.nodes();
    List<Integer> order =
        IntStream.range(0, nodes.size())
            .boxed()
            .sorted(Comparator.comparing(nodes::get, Node.ORDER))
            .toList();
    int[] number = new int[nodes.size()];
    for (int i = 0; i < number.length; i++) {
      number[order.get(i)] = i;
    }
    List<Piece> pieces = new ArrayList<>();
    for (Piece piece : sketch.pieces()) {
      int from = number[piece.from()] <= number[piece.to()] ? piece.from() : piece.to();
      Piece turned = piece.leaving(from);
      pieces.add(
          new Piece(
              number[from], number[turned.to()], turned.path(), piece.strand(), turned.parts()));
    }
    return new DraftGraph(order.stream().map(nodes::get).toList(), pieces);
  }

  /** By their nodes, and then from the shortest. Of the copies in one service, it is the first. */
  private List<Edge> distinct(List<Piece> pieces, Warnings warnings, Monitor monitor) {
    Map<Long, List<Edge>> rivals = new TreeMap<>();
    for (int p = 0; p < pieces.size(); p++) {
      monitor.progress((double) p / pieces.size(), "Measuring the edges");
      Piece piece = pieces.get(p);
      if (piece.from() != piece.to()) {
        rivals
            .computeIfAbsent(ends(piece), key -> new ArrayList<>(1))
            .add(new Edge(piece, ruler.length(piece.path())));
      }
    }
    Copies copies = new Copies(frame, reading);
    List<Edge> distinct = new ArrayList<>();
    int dropped = 0;
    for (List<Edge> parallel : rivals.values()) {
      parallel.sort(Comparator.comparingDouble(Edge::length));
      List<double[]> tracks = new ArrayList<>();
      Set<List<Object>> served = new HashSet<>();
      for (Edge edge : parallel) {
        monitor.check();
        int known = copies.among(tracks, path -> path, edge.piece().path());
        String service = joined.strands().get(edge.piece().strand()).service();
        if (!served.add(List.of(known < 0 ? tracks.size() : known, service))) {
          dropped++;
          continue;
        }
        sharesTrack.set(distinct.size(), known >= 0);
        distinct.add(edge);
        if (known < 0) {
          tracks.add(edge.piece().path());
        }
      }
    }
    if (dropped > 0) {
      warnings.add(
          "Left out %s: where several lines run together between the same two nodes, only the shortest counts."
              .formatted(Words.count(dropped, "duplicate or parallel edge")));
    }
    return distinct;
  }

  private static long ends(Piece piece) {
    return DraftGraph.pair(piece.from(), piece.to());
  }

  public static double[] coordinates(List<Node> nodes) {
    double[] xy = new double[2 * nodes.size()];
    Arrays.setAll(xy, i -> i % 2 == 0 ? nodes.get(i / 2).x() : nodes.get(i / 2).y());
    return xy;
  }

  /** Refuses a network in which no pair of nodes counts, since it has no score. */
  public void requirePairs(int leastWeighted) {
    if (sites() < 2) {
      throw new BadInputException(
          "The whole network comes down to one node. Lower `%s`, or check its coordinate system."
              .formatted(reading.nodes().isPresent() ? "transfer" : "snap"));
    }
    if (nodes.stream().filter(node -> node.weight() > 0).count() < leastWeighted) {
      throw new BadInputException(
          (leastWeighted == 1 ? "No node has" : "Fewer than two nodes have")
              + " a weight above 0. Check the attribute in `weightField`.");
    }
  }

  public Network network() {
    return network;
  }

  /** The space really used, which is ground when Mercator cannot hold the network. */
  public Space space() {
    return ruler.space();
  }

  public int components() {
    return Arrays.stream(component).max().orElse(-1) + 1;
  }

  /** The nodes that count in the objective. */
  public int sites() {
    return (int) nodes.stream().filter(Node::isSite).count();
  }

  /** The sites that stand for points of the layer of stations. */
  public int stations() {
    return (int) nodes.stream().filter(Node::isStation).count();
  }

  /** The ground length of the edges, counting a track that several services share once. */
  public double lengthMetres() {
    return IntStream.range(0, edges.size())
        .filter(e -> !sharesTrack.get(e))
        .mapToDouble(e -> edgeMetres[e])
        .sum();
  }

  /** The ground length of every line as it was drawn, duplicates and loops included. */
  public double drawnMetres() {
    return joined.drawnMetres();
  }

  /** Never empty: a node with no name is called by its number in the results. */
  public String name(int node) {
    String name = nodes.get(node).name();
    return name.isEmpty() ? "node " + (node + 1) : name;
  }

  /** What {@code fromField} and {@code toField} call a node. An interchange may have several. */
  public List<String> ids(int node) {
    return nodes.get(node).ids();
  }

  /** The features of the layer of stations that a node stands for. */
  public List<Integer> stationRows(int node) {
    return nodes.get(node).stationRows();
  }

  /**
   * The features that an edge runs along, in order from its lower node. A spur or a mended gap
   * belongs to the line that it serves. Of several copies of a line, only one is listed.
   */
  public List<Source> sources(int edge) {
    Piece whole = edges.get(edge);
    List<Source> sources = new ArrayList<>();
    for (Piece part : whole.parts().isEmpty() ? List.of(whole) : whole.parts()) {
      int row = joined.strands().get(part.strand()).row();
      boolean continues = !sources.isEmpty() && sources.get(sources.size() - 1).row() == row;
      double before = continues ? sources.remove(sources.size() - 1).metres() : 0;
      sources.add(new Source(row, before + frame.groundLength(part.path())));
    }
    return sources;
  }

  public LayerCrs frame() {
    return frame;
  }

  public NetworkOptions reading() {
    return reading;
  }

  public Joined joined() {
    return joined;
  }

  /** The bare lines, as another snap distance would join them. */
  public DraftGraph joinedAt(double snap, Monitor monitor) {
    return LineNoder.sketch(joined.strands(), frame, reading.withSnap(snap), monitor);
  }

  public Ruler ruler() {
    return ruler;
  }

  public List<Node> nodes() {
    return nodes;
  }

  public List<Piece> edges() {
    return edges;
  }

  public double edgeMetres(int edge) {
    return edgeMetres[edge];
  }

  public double medianEdgeMetres() {
    return Arrays.stream(edgeMetres).sorted().skip(edgeMetres.length / 2).findFirst().orElse(0);
  }

  public int component(int node) {
    return component[node];
  }

  /** Over the pieces of {@link Joined#drawn}, made when it is first needed. */
  public SegmentIndex drawnIndex(Monitor monitor) {
    if (drawnIndex == null) {
      drawnIndex = new SegmentIndex(joined.drawn().paths(), frame, monitor);
    }
    return drawnIndex;
  }

  /** The straight route between two nodes. */
  public double[] straight(int a, int b) {
    return new double[] {nodes.get(a).x(), nodes.get(a).y(), nodes.get(b).x(), nodes.get(b).y()};
  }
}
