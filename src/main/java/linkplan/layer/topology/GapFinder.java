package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.Stream;
import linkplan.layer.draft.Copies;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.PointIndex;
import linkplan.layer.draft.Polylines;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.SegmentIndex.Foot;
import linkplan.network.Monitor;

/**
 * Finds the gaps between dead ends and the lines near them, narrowest first. A gap counts only when
 * the way round, along the lines and across the gaps already found, is much longer. So a stub is
 * not tied back to its own street. Where the lines happen to be cut makes no difference.
 */
public final class GapFinder {
  /** The way round must be this many times the gap, or closing the gap would only cut a corner. */
  private static final double DETOUR = 4;

  /** Or this many, when the two lines already meet: they are then the prongs of a narrow fork. */
  private static final double FORK_DETOUR = 20;

  /** And this many times the widest gap, or it would make a tiny loop. */
  private static final double LEAST_LOOP = 2;

  /** Another dead end is preferred to the side of a line, unless it is this many times as far. */
  private static final double END_PREFERENCE = 3;

  /**
   * One gap.
   *
   * @param end the dead end
   * @param foot the place across the gap, and the gap's width
   * @param node the node at that place. Beyond the graph's own, it is a new one within a piece
   */
  public record Gap(int end, Foot foot, int node) {}

  /** The node is {@link PointIndex#NONE} within a piece. The lowest rank is taken first. */
  private record Option(int end, Foot foot, int node, double rank, double x, double y) {}

  private record Step(int node, double metres, int junctions) {}

  private final DraftGraph lines;
  private final List<SourceLine> strands;
  private final LayerCrs frame;
  private final double snap;
  private final double widest;
  private final double endPreference;
  private final SegmentIndex index;
  private final Comparator<Option> order;
  private final List<Map<Integer, Double>> neighbours = new ArrayList<>();
  private final BitSet junctions = new BitSet();
  private final UnionFind components;

  /** The widest gap that was closed at each node. */
  private final Map<Integer, Double> mended = new HashMap<>();

  /** The level of each dead end. */
  private final Map<Integer, String> ends = new TreeMap<>();

  /** The metres from the start of a piece to each of its vertices, and to each of its nodes. */
  private final Map<Integer, double[]> vertices = new HashMap<>();

  private final Map<Integer, NavigableMap<Double, Integer>> stops = new HashMap<>();

  private GapFinder(
      DraftGraph lines,
      List<SourceLine> strands,
      LayerCrs frame,
      double snap,
      double widest,
      double endPreference,
      Monitor monitor) {
    this.lines = lines;
    this.strands = strands;
    this.frame = frame;
    this.snap = snap;
    this.widest = widest;
    this.endPreference = endPreference;
    components = lines.components();
    index = new SegmentIndex(lines.paths(), frame, monitor);
    order =
        Comparator.comparingLong(
                (Option option) -> Math.round(option.rank() / NetworkOptions.ROUNDING))
            .thenComparing(option -> lines.nodes().get(option.end()), Node.ORDER)
            .thenComparingDouble(Option::x)
            .thenComparingDouble(Option::y);
  }

  /** The gaps that {@code mend} closes, in the order that they are to be closed. */
  static List<Gap> toMend(
      DraftGraph lines,
      List<SourceLine> strands,
      LayerCrs frame,
      NetworkOptions reading,
      Monitor monitor) {
    return new GapFinder(
            lines, strands, frame, reading.snap(), reading.mend(), END_PREFERENCE, monitor)
        .gaps(reading, monitor);
  }

  /**
   * The gaps that are left in a network's lines, up to a width. Each is taken where it is
   * narrowest.
   */
  public static List<Gap> left(
      MappedNetwork mapped, DraftGraph lines, double widest, Monitor monitor) {
    return new GapFinder(
            lines,
            mapped.joined().strands(),
            mapped.frame(),
            mapped.reading().snap(),
            widest,
            1,
            monitor)
        .gaps(mapped.reading(), monitor);
  }

  private void findDeadEnds(NetworkOptions reading, Monitor monitor) {
    lines.nodes().forEach(node -> neighbours.add(new TreeMap<>()));
    Copies copies = new Copies(frame, reading);
    Map<Integer, Piece> first = new HashMap<>();
    BitSet through = new BitSet();
    for (Piece piece : lines.pieces()) {
      monitor.check();
      double metres = frame.roughLength(piece.path());
      if (piece.from() == piece.to()) {
        through.set(piece.from(), through.get(piece.from()) || metres > reading.leastLoop());
        continue;
      }
      connect(piece.from(), piece.to(), metres);
      for (int node : new int[] {piece.from(), piece.to()}) {
        Piece other = first.putIfAbsent(node, piece);
        if (other != null && !through.get(node)) {
          through.set(
              node,
              neighbours.get(node).size() > 1 || !copies.together(other.path(), piece.path()));
        }
      }
    }
    first.forEach(
        (node, piece) -> {
          junctions.set(node, neighbours.get(node).size() > 2);
          if (!through.get(node)) {
            SourceLine line = strands.get(piece.strand());
            ends.put(node, node == piece.from() ? line.first().level() : line.last().level());
          }
        });
  }

  private void connect(int a, int b, double metres) {
    neighbours.get(a).merge(b, metres, Math::min);
    neighbours.get(b).merge(a, metres, Math::min);
  }

  /** Closing a gap can only rule others out, so an end is looked at again only when it is next. */
  private List<Gap> gaps(NetworkOptions reading, Monitor monitor) {
    findDeadEnds(reading, monitor);
    PriorityQueue<Option> queue = new PriorityQueue<>(order);
    for (int end : ends.keySet()) {
      monitor.progress(0.5 * end / lines.nodes().size(), "Looking for gaps");
      best(end).ifPresent(queue::add);
    }
    List<Gap> gaps = new ArrayList<>();
    while (!queue.isEmpty()) {
      monitor.check();
      Option next = queue.remove();
      Optional<Option> best = best(next.end());
      if (best.isPresent() && order.compare(best.get(), next) <= 0) {
        gaps.add(close(best.get()));
        best = best(next.end());
      }
      best.ifPresent(queue::add);
    }
    return gaps;
  }

  private Optional<Option> best(int end) {
    Node at = lines.nodes().get(end);
    List<Option> options = new ArrayList<>();
    index.near(at.x(), at.y(), widest, foot -> offer(end, foot, options));
    Map<Integer, Step> reached = waysFrom(end);
    return options.stream().filter(option -> isDetour(option, reached)).min(order);
  }

  /** Lines on different levels meet only end to end, and only when nothing else continues them. */
  private void offer(int end, Foot foot, List<Option> options) {
    Piece piece = lines.pieces().get(foot.path());
    String level = ends.getOrDefault(end, "");
    // An end that already leads on has no need of a line that merely passes by.
    boolean needed =
        foot.metres() < mended.getOrDefault(end, Double.POSITIVE_INFINITY)
            || components.find(end) != components.find(piece.from());
    if (needed && strands.get(piece.strand()).reaches(level)) {
      double[] at = index.point(foot.path(), foot.index(), foot.fraction());
      options.add(new Option(end, foot, PointIndex.NONE, foot.metres(), at[0], at[1]));
    }
    int lastSegment = piece.path().length / 2 - 2;
    for (int side = 0; side < 2; side++) {
      int node = side == 0 ? piece.from() : piece.to();
      if (foot.index() != side * lastSegment || !ends.containsKey(node)) {
        continue;
      }
      Node from = lines.nodes().get(end);
      Node to = lines.nodes().get(node);
      double metres = frame.metres(from.x(), from.y(), to.x(), to.y());
      boolean sameLevel = level.equals(ends.get(node));
      if (metres <= widest
          && (sameLevel || !(mended.containsKey(end) || mended.containsKey(node)))) {
        double rank = sameLevel ? metres / endPreference : widest + metres;
        Foot tip = new Foot(foot.path(), foot.index(), side, metres);
        options.add(new Option(end, tip, node, rank, to.x(), to.y()));
      }
    }
  }

  /** The shortest ways from a node, as far as any of them could rule a gap out. */
  private Map<Integer, Step> waysFrom(int start) {
    Map<Integer, Step> reached = new HashMap<>();
    PriorityQueue<Step> queue = new PriorityQueue<>(Comparator.comparingDouble(Step::metres));
    queue.add(new Step(start, 0, 0));
    while (!queue.isEmpty()) {
      Step step = queue.remove();
      if (step.metres() > detour(step) * widest || reached.putIfAbsent(step.node(), step) != null) {
        continue;
      }
      neighbours
          .get(step.node())
          .forEach(
              (next, metres) -> {
                int passed = step.junctions() + (junctions.get(next) ? 1 : 0);
                queue.add(new Step(next, step.metres() + metres, passed));
              });
    }
    return reached;
  }

  private static double detour(Step way) {
    return way.junctions() <= 1 ? FORK_DETOUR : DETOUR;
  }

  private boolean isDetour(Option option, Map<Integer, Step> reached) {
    double along = along(option.foot());
    for (Map.Entry<Double, Integer> stop : beside(option.foot())) {
      Step way = reached.get(stop.getValue());
      if (way != null
          && way.metres() + Math.abs(stop.getKey() - along)
              <= Math.max(LEAST_LOOP * widest, detour(way) * option.foot().metres())) {
        return false;
      }
    }
    return true;
  }

  private Gap close(Option option) {
    Foot foot = option.foot();
    double along = along(foot);
    int node = option.node();
    for (Map.Entry<Double, Integer> stop : beside(foot)) {
      if (node == PointIndex.NONE && Math.abs(stop.getKey() - along) <= snap) {
        node = stop.getValue();
      }
    }
    if (node == PointIndex.NONE) {
      node = neighbours.size();
      neighbours.add(new TreeMap<>());
      for (Map.Entry<Double, Integer> stop : beside(foot)) {
        connect(node, stop.getValue(), Math.abs(stop.getKey() - along));
      }
      stopsOn(foot.path()).put(along, node);
    }
    connect(option.end(), node, foot.metres());
    components.join(option.end(), lines.pieces().get(foot.path()).from());
    mended.merge(option.end(), foot.metres(), Math::max);
    mended.merge(node, foot.metres(), Math::max);
    return new Gap(option.end(), foot, node);
  }

  /** The nodes on either side of a place, by their metres along its piece. */
  private List<Map.Entry<Double, Integer>> beside(Foot foot) {
    NavigableMap<Double, Integer> nodes = stopsOn(foot.path());
    return Stream.of(nodes.floorEntry(along(foot)), nodes.ceilingEntry(along(foot)))
        .filter(Objects::nonNull)
        .toList();
  }

  private NavigableMap<Double, Integer> stopsOn(int piece) {
    return stops.computeIfAbsent(
        piece,
        key -> {
          double[] along = verticesOf(piece);
          NavigableMap<Double, Integer> nodes = new TreeMap<>();
          nodes.put(0.0, lines.pieces().get(piece).from());
          nodes.put(along[along.length - 1], lines.pieces().get(piece).to());
          return nodes;
        });
  }

  private double along(Foot foot) {
    double[] along = verticesOf(foot.path());
    return (1 - foot.fraction()) * along[foot.index()] + foot.fraction() * along[foot.index() + 1];
  }

  private double[] verticesOf(int piece) {
    return vertices.computeIfAbsent(
        piece, key -> Polylines.along(lines.pieces().get(piece).path(), frame));
  }
}
