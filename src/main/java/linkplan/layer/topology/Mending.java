package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.Medoid;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.PointIndex;
import linkplan.layer.draft.Polylines;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.SegmentIndex.Foot;
import linkplan.layer.topology.GapFinder.Gap;
import linkplan.network.Monitor;

/**
 * Closes the gaps that {@link GapFinder} finds, and moves no vertex. A line is carried on across
 * its gap, so its old end is no longer a node. Ends that stop short of one junction are carried on
 * to the most central of them. A gap belongs to the line that it serves.
 */
final class Mending {
  private final DraftGraph lines;
  private final LayerCrs frame;
  private final double widest;
  private final double snap;
  private final List<Node> nodes;

  /** For each dead end, the nodes across its gaps. */
  private final Map<Integer, List<Integer>> across = new TreeMap<>();

  private Mending(DraftGraph lines, LayerCrs frame, NetworkOptions reading) {
    this.lines = lines;
    this.frame = frame;
    this.widest = reading.mend();
    this.snap = reading.snap();
    this.nodes = new ArrayList<>(lines.nodes());
  }

  /** Adds a flaw for each gap. */
  static DraftGraph of(
      DraftGraph lines,
      List<SourceLine> strands,
      LayerCrs frame,
      NetworkOptions reading,
      List<Flaw> flaws,
      Monitor monitor) {
    List<Gap> gaps = GapFinder.toMend(lines, strands, frame, reading, monitor);
    for (Gap gap : gaps) {
      Node end = lines.nodes().get(gap.end());
      double metres = gap.foot().metres();
      String detail = "A gap of " + Words.distance(metres) + " is taken as closed.";
      flaws.add(new Flaw(Flaw.Kind.MENDED, end.x(), end.y(), detail, metres));
    }
    Mending mending = new Mending(lines, frame, reading);
    List<Piece> cut = mending.cutAt(gaps, monitor);
    mending.gather(gaps);
    return mending.bridged(cut);
  }

  private List<Piece> cutAt(List<Gap> gaps, Monitor monitor) {
    Splicing splicing = new Splicing(lines, nodes);
    Map<Long, List<Integer>> parallel =
        IntStream.range(0, lines.pieces().size())
            .boxed()
            .collect(Collectors.groupingBy(this::ends));
    for (Gap gap : gaps) {
      if (gap.node() == nodes.size()) {
        Foot foot = gap.foot();
        double[] path = lines.pieces().get(foot.path()).path();
        int vertex = 2 * (foot.index() + (int) foot.fraction());
        double[] at =
            foot.fraction() % 1 == 0
                ? new double[] {path[vertex], path[vertex + 1]}
                : Polylines.rounded(
                    Polylines.pointOn(path, foot.index(), foot.fraction(), frame), widest, frame);
        nodes.add(Node.at(at[0], at[1]));
        for (int piece : parallel.getOrDefault(ends(foot.path()), List.of())) {
          // Every copy of the line is cut, or the uncut ones would seem to be other routes.
          Optional<Foot> cut =
              piece == foot.path() ? Optional.of(foot) : footOn(piece, at, monitor);
          cut.ifPresent(place -> splicing.put(gap.node(), place, PointIndex.NONE));
        }
      }
    }
    return splicing.sketch(monitor).pieces();
  }

  private long ends(int piece) {
    return DraftGraph.pair(lines.pieces().get(piece).from(), lines.pieces().get(piece).to());
  }

  private Optional<Foot> footOn(int piece, double[] at, Monitor monitor) {
    List<Foot> feet = new ArrayList<>();
    new SegmentIndex(List.of(lines.pieces().get(piece).path()), frame, monitor)
        .near(at[0], at[1], snap, feet::add);
    return feet.stream()
        .min(Comparator.comparingDouble(Foot::metres))
        .map(foot -> new Foot(piece, foot.index(), foot.fraction(), foot.metres()));
  }

  /**
   * Leads each group of gaps to one hub: a node that is not a dead end, or else the central end.
   */
  private void gather(List<Gap> gaps) {
    int[] degree = Arrays.copyOf(lines.neighbourCounts(), nodes.size());
    UnionFind groups = new UnionFind(nodes.size());
    gaps.forEach(gap -> groups.join(gap.end(), gap.node()));
    for (List<Gap> group :
        gaps.stream().collect(Collectors.groupingBy(gap -> groups.find(gap.end()))).values()) {
      List<Integer> members =
          group.stream().flatMap(gap -> Stream.of(gap.end(), gap.node())).distinct().toList();
      List<Integer> fixed = members.stream().filter(node -> degree[node] != 1).toList();
      int hub = fixed.isEmpty() ? central(members) : fixed.get(0);
      if (fixed.size() <= 1 && members.stream().allMatch(node -> metres(node, hub) <= widest)) {
        members.stream()
            .filter(node -> node != hub)
            .forEach(node -> across.put(node, List.of(hub)));
      } else {
        group.forEach(
            gap -> across.computeIfAbsent(gap.end(), end -> new ArrayList<>()).add(gap.node()));
      }
    }
  }

  private int central(List<Integer> members) {
    List<double[]> points = members.stream().map(this::point).toList();
    return members.get(points.indexOf(Medoid.of(points, frame)));
  }

  /** The pieces stay in order along their lines. */
  private DraftGraph bridged(List<Piece> cut) {
    Set<Integer> hubs = across.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    List<Piece> pieces = new ArrayList<>();
    for (Piece piece : cut) {
      if (piece.from() == piece.to() && across.containsKey(piece.from())) {
        // At a dead end, a loop is only a line that was shorter than the snap distance.
        continue;
      }
      int from = carried(piece.from(), hubs);
      int to = carried(piece.to(), hubs);
      if (from == to && piece.from() != piece.to()) {
        // A ring with a gap needs two nodes.
        from = piece.from();
        to = piece.to();
      }
      if (from == piece.from()) {
        across
            .getOrDefault(from, List.of())
            .forEach(node -> pieces.add(bridge(node, piece.from(), piece)));
      }
      double[] path = Polylines.joined(List.of(point(from), piece.path(), point(to)));
      pieces.add(
          new Piece(
              from, to, Polylines.between(nodes.get(from), path, nodes.get(to)), piece.strand()));
      if (to == piece.to()) {
        across
            .getOrDefault(to, List.of())
            .forEach(node -> pieces.add(bridge(piece.to(), node, piece)));
      }
    }
    return new DraftGraph(nodes, pieces).withoutBareNodes();
  }

  /** The node that an end is carried on to, which is itself unless it has one gap and is no hub. */
  private int carried(int end, Set<Integer> hubs) {
    List<Integer> targets = across.getOrDefault(end, List.of());
    return targets.size() == 1 && !hubs.contains(end) ? targets.get(0) : end;
  }

  private Piece bridge(int from, int to, Piece served) {
    return new Piece(
        from,
        to,
        Polylines.between(nodes.get(from), new double[4], nodes.get(to)),
        served.strand());
  }

  private double[] point(int node) {
    return new double[] {nodes.get(node).x(), nodes.get(node).y()};
  }

  private double metres(int a, int b) {
    return frame.metres(nodes.get(a).x(), nodes.get(a).y(), nodes.get(b).x(), nodes.get(b).y());
  }
}
