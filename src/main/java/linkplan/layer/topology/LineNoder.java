package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Join;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.SegmentIndex.Foot;
import linkplan.layer.geo.SegmentIndex.Segment;
import linkplan.network.Monitor;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds where lines meet, by the rule that {@link Join} states. It takes one index query for each
 * vertex, and moves no vertex except to put the ends of pieces on their nodes.
 *
 * <p>Lines on different levels meet only where one of them ends with nothing on its own level to
 * continue it, so a ramp joins the road below, and a bridge drawn in two halves does not. Where
 * each end has a level of its own, it meets only what is on that level.
 */
final class LineNoder {
  /** The default. Hardly any line has its vertices closer together than this. */
  private static final double FINE_SNAP_METRES = 0.1;

  /** How another line, or a distant part of the same one, passes by one vertex. */
  private static final class Approach {
    @Nullable Foot foot;
    int vertex = -1;
    double vertexMetres = Double.POSITIVE_INFINITY;
  }

  private final List<SourceLine> strands;
  private final LayerCrs frame;
  private final Join join;
  private final double snap;
  private final SegmentIndex index;
  private final CutPoints stops;

  private LineNoder(
      List<SourceLine> strands, LayerCrs frame, NetworkOptions reading, Monitor monitor) {
    this.strands = strands;
    this.frame = frame;
    this.join = reading.join();
    this.snap = reading.snap();
    this.index = new SegmentIndex(strands.stream().map(SourceLine::path).toList(), frame, monitor);
    this.stops = new CutPoints(strands, index, frame, reading, monitor);
  }

  /**
   * Exact copies of a line are joined once, and then all get its pieces.
   *
   * <p>With {@code spacing}, it must make no difference whether a line is cut at a vertex. So each
   * segment is joined as a line of its own, unless a wide snap would then swallow whole bends.
   */
  static DraftGraph sketch(
      List<SourceLine> strands, LayerCrs frame, NetworkOptions reading, Monitor monitor) {
    boolean bySegment =
        reading.spacing() > 0 && reading.join() != Join.ENDS && reading.snap() <= FINE_SNAP_METRES;
    List<SourceLine> units = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    int[] original = new int[strands.size()];
    for (int line = 0; line < strands.size(); line++) {
      monitor.check();
      SourceLine strand = strands.get(line);
      original[line] =
          line > 0 && strand.repeats(strands.get(line - 1)) ? original[line - 1] : line;
      if (original[line] == line) {
        units.addAll(bySegment ? strand.segments() : List.of(strand));
        owners.addAll(Collections.nCopies(units.size() - owners.size(), line));
      }
    }
    DraftGraph joined = joined(units, frame, reading, monitor);
    Map<Integer, List<Piece>> piecesOf =
        joined.pieces().stream()
            .collect(Collectors.groupingBy(piece -> owners.get(piece.strand())));
    List<Piece> pieces = new ArrayList<>();
    for (int line = 0; line < strands.size(); line++) {
      for (Piece piece : piecesOf.getOrDefault(original[line], List.of())) {
        pieces.add(new Piece(piece.from(), piece.to(), piece.path(), line));
      }
    }
    return new DraftGraph(joined.nodes(), pieces);
  }

  private static DraftGraph joined(
      List<SourceLine> strands, LayerCrs frame, NetworkOptions reading, Monitor monitor) {
    LineNoder contacts = new LineNoder(strands, frame, reading, monitor);
    for (int line = 0; line < strands.size(); line++) {
      monitor.progress(0.8 * line / strands.size(), "Joining the lines");
      contacts.touch(line, monitor);
      if (reading.join() == Join.CROSSINGS) {
        contacts.cross(line, monitor);
      }
    }
    return contacts.stops.sketch(monitor.part(0.8, 1));
  }

  private void touch(int line, Monitor monitor) {
    int last = strands.get(line).points() - 1;
    Map<Integer, Approach> before = approaches(line, 0);
    joinEnd(line, 0, before);
    Map<Integer, Approach> here = approaches(line, join == Join.ENDS ? last : 1);
    for (int vertex = 1; vertex < last && join != Join.ENDS; vertex++) {
      monitor.check();
      Map<Integer, Approach> after = approaches(line, vertex + 1);
      joinInside(line, vertex, before, here, after);
      before = here;
      here = after;
    }
    joinEnd(line, last, here);
    if (metres(line, 0, line, last) <= snap && strands.get(line).isFlat()) {
      stops.join(stops.vertex(line, 0), stops.vertex(line, last));
    }
  }

  private Map<Integer, Approach> approaches(int line, int vertex) {
    double[] path = strands.get(line).path();
    double along = stops.along(line, vertex, 0);
    Map<Integer, Approach> found = new HashMap<>();
    index.near(
        path[2 * vertex],
        path[2 * vertex + 1],
        snap,
        foot -> {
          int other = foot.path();
          if (other == line
              && Math.abs(stops.along(line, foot.index(), foot.fraction()) - along) <= 2 * snap) {
            return;
          }
          Approach approach = found.computeIfAbsent(other, key -> new Approach());
          if (approach.foot == null || foot.metres() < approach.foot.metres()) {
            approach.foot = foot;
          }
          for (int end = foot.index(); end <= foot.index() + 1; end++) {
            double metres = metres(line, vertex, other, end);
            boolean itself =
                other == line && Math.abs(stops.along(line, end, 0) - along) <= 2 * snap;
            if (metres <= snap && metres < approach.vertexMetres && !itself) {
              approach.vertex = end;
              approach.vertexMetres = metres;
            }
          }
        });
    return found;
  }

  private void joinEnd(int line, int end, Map<Integer, Approach> approaches) {
    SourceLine.End own = endOf(line, end);
    boolean continued =
        own.ownLevel()
            || approaches.keySet().stream()
                .anyMatch(other -> strands.get(other).reaches(own.level()));
    int stop = stops.vertex(line, end);
    approaches.forEach(
        (other, approach) -> {
          if (continued && !strands.get(other).reaches(own.level())) {
            return;
          }
          boolean endToEnd = false;
          for (int otherEnd : new int[] {0, strands.get(other).points() - 1}) {
            if ((other != line || otherEnd != end) && metres(line, end, other, otherEnd) <= snap) {
              if (!continued || endOf(other, otherEnd).level().equals(own.level())) {
                stops.join(stop, stops.vertex(other, otherEnd));
              }
              endToEnd = true;
            }
          }
          Foot foot = approach.foot;
          if (!endToEnd && join != Join.ENDS && foot != null) {
            stops.join(
                stop,
                approach.vertex >= 0
                    ? stops.vertex(other, approach.vertex)
                    : stops.cut(other, foot.index(), foot.fraction()));
          }
        });
  }

  /**
   * Joins an inner vertex to inner vertices of other lines. Where two lines run together, only the
   * places where they meet and part are junctions, and of a cluster of vertices only the nearest.
   */
  private void joinInside(
      int line,
      int vertex,
      Map<Integer, Approach> before,
      Map<Integer, Approach> here,
      Map<Integer, Approach> after) {
    here.forEach(
        (other, approach) -> {
          boolean inner = approach.vertex > 0 && approach.vertex < strands.get(other).points() - 1;
          if (!inner || !sameLevel(line, other)) {
            return;
          }
          Approach previous = before.get(other);
          Approach next = after.get(other);
          boolean together = follows(previous, approach) && follows(next, approach);
          boolean outdone =
              (isNearer(previous, approach) && metres(line, vertex, line, vertex - 1) <= 2 * snap)
                  || (isNearer(next, approach)
                      && metres(line, vertex, line, vertex + 1) <= 2 * snap);
          boolean nearest = isNearer(approach, previous) && isNearer(approach, next);
          if (!outdone && (!together || nearest)) {
            stops.join(stops.vertex(line, vertex), stops.vertex(other, approach.vertex));
          }
        });
  }

  private static boolean follows(@Nullable Approach neighbour, Approach approach) {
    return neighbour != null
        && neighbour.vertex >= 0
        && Math.abs(neighbour.vertex - approach.vertex) == 1;
  }

  private static boolean isNearer(@Nullable Approach first, @Nullable Approach second) {
    return first != null
        && (second == null || first.vertexMetres < second.vertexMetres - NetworkOptions.ROUNDING);
  }

  private void cross(int line, Monitor monitor) {
    for (int i = 0; i + 1 < strands.get(line).points(); i++) {
      monitor.check();
      Segment own = index.segment(line, i);
      index.within(
          new Envelope(own.x0(), own.x1(), own.y0(), own.y1()),
          other -> {
            boolean later =
                other.path() > line || (other.path() == line && other.index() > own.index() + 1);
            if (later && sameLevel(line, other.path())) {
              cross(own, other);
            }
          });
    }
  }

  private void cross(Segment a, Segment b) {
    int b0 = a.side(b.x0(), b.y0());
    int b1 = a.side(b.x1(), b.y1());
    int a0 = b.side(a.x0(), a.y0());
    int a1 = b.side(a.x1(), a.y1());
    boolean sharedVertex = a0 * a1 == 0 && b0 * b1 == 0;
    double alongA = a0 == 0 ? 0 : a1 == 0 ? 1 : b.meets(a.x0(), a.y0(), a.x1(), a.y1());
    double alongB = b0 == 0 ? 0 : b1 == 0 ? 1 : a.meets(b.x0(), b.y0(), b.x1(), b.y1());
    if (a0 != a1 && b0 != b1 && !sharedVertex && !Double.isNaN(alongA + alongB)) {
      stops.join(stops.cut(a.path(), a.index(), alongA), stops.cut(b.path(), b.index(), alongB));
    }
  }

  private SourceLine.End endOf(int line, int vertex) {
    return vertex == 0 ? strands.get(line).first() : strands.get(line).last();
  }

  /** Between its ends, a ramp is on no level. */
  private boolean sameLevel(int line, int other) {
    SourceLine second = strands.get(other);
    return strands.get(line).isFlat() && second.isFlat() && second.reaches(endOf(line, 0).level());
  }

  private double metres(int line, int vertex, int other, int otherVertex) {
    double[] a = strands.get(line).path();
    double[] b = strands.get(other).path();
    return frame.metres(
        a[2 * vertex], a[2 * vertex + 1], b[2 * otherVertex], b[2 * otherVertex + 1]);
  }
}
