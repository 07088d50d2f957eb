package linkplan.layer.inspect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.Flaw.Kind;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.GroundScale;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.SegmentIndex.Foot;
import linkplan.layer.geo.SegmentIndex.Segment;
import linkplan.layer.topology.GapFinder;
import linkplan.layer.topology.GapFinder.Gap;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Envelope;

/** Finds the places where a network may not connect as its author meant. */
public final class Diagnosis {
  private static final double NEAR_METRES = 25;

  /** In multiples of the station snap distance. Beyond it, a stray's distance is not measured. */
  private static final double FARTHEST_STRAY = 200;

  /** Lines run together if, this far on, they have parted by less than this angle in radians. */
  private static final double STEPS_METRES = 5;

  private static final double NARROW_ANGLE = 0.02;

  private static final int MOST_CROSSINGS = 100_000;

  private final MappedNetwork mapped;
  private final DraftGraph drawn;
  private final SegmentIndex index;
  private final Monitor monitor;
  private final List<Flaw> problems = new ArrayList<>();

  private Diagnosis(MappedNetwork mapped, Monitor monitor) {
    this.mapped = mapped;
    this.drawn = mapped.joined().drawn();
    this.index = mapped.drawnIndex(monitor);
    this.monitor = monitor;
  }

  /** By kind. With node ids, lines that come close or cross are not problems. */
  public static List<Flaw> of(MappedNetwork mapped, Warnings warnings, Monitor monitor) {
    Diagnosis diagnosis = new Diagnosis(mapped, monitor);
    if (!mapped.reading().byIds()) {
      diagnosis.findNearMisses();
      diagnosis.findCrossings(warnings);
    }
    diagnosis.findIslands();
    diagnosis.findStrays();
    diagnosis.problems.addAll(mapped.joined().flaws());
    diagnosis.problems.sort(Comparator.comparing(Flaw::kind));
    return diagnosis.problems;
  }

  /** The gaps that a wider {@code mend} would close. */
  private void findNearMisses() {
    double within = Math.max(NEAR_METRES, 2 * mapped.reading().snap());
    for (Gap gap : GapFinder.left(mapped, drawn, within, monitor.part(0, 0.4))) {
      Node end = drawn.nodes().get(gap.end());
      double metres = gap.foot().metres();
      String detail = "A line ends " + Words.distance(metres) + " from one that it does not join.";
      problems.add(new Flaw(Kind.NEAR_MISS, end.x(), end.y(), detail, metres));
    }
  }

  private void findCrossings(Warnings warnings) {
    Set<List<Long>> seen = new HashSet<>();
    for (int p = 0; p < drawn.pieces().size(); p++) {
      monitor.progress(0.4 + 0.6 * p / drawn.pieces().size(), "Looking for crossings");
      for (int i = 0; 2 * i + 2 < drawn.pieces().get(p).path().length; i++) {
        if (seen.size() >= MOST_CROSSINGS) {
          warnings.add("Only the first " + Words.count(seen.size(), "crossing") + " are listed.");
          return;
        }
        Segment own = index.segment(p, i);
        index.within(
            new Envelope(own.x0(), own.x1(), own.y0(), own.y1()),
            other -> noteCrossing(own, other, seen));
      }
    }
  }

  private void noteCrossing(Segment own, Segment other, Set<List<Long>> seen) {
    if (other.path() <= own.path()
        || own.side(other.x0(), other.y0()) == own.side(other.x1(), other.y1())
        || other.side(own.x0(), own.y0()) == other.side(own.x1(), own.y1())) {
      return;
    }
    double fraction = other.meets(own.x0(), own.y0(), own.x1(), own.y1());
    double[] at = index.point(own.path(), own.index(), fraction);
    if (Double.isNaN(fraction) || isAtEnd(at, own.path()) || isAtEnd(at, other.path())) {
      return;
    }
    if (runsAlong(own, at, other.path()) || runsAlong(other, at, own.path())) {
      return;
    }
    GroundScale scale = mapped.frame().scale(at[0], at[1]);
    if (seen.add(List.of(Math.round(at[0] * scale.x() * 10), Math.round(at[1] * scale.y() * 10)))) {
      String detail = "Two lines cross without joining, as on a bridge.";
      problems.add(new Flaw(Kind.UNJOINED_CROSSING, at[0], at[1], detail, null));
    }
  }

  /** Whether a segment, a few steps to either side of a point, still lies on another piece. */
  private boolean runsAlong(Segment segment, double[] at, int piece) {
    LayerCrs frame = mapped.frame();
    double[] path = drawn.pieces().get(segment.path()).path();
    int last = Math.min(path.length / 2 - 1, segment.index() + 2);
    // The point may be on a vertex, and then the segments beyond that leave it too.
    for (int vertex = Math.max(0, segment.index() - 1); vertex <= last; vertex++) {
      double[] towards = {at[0], at[1], path[2 * vertex], path[2 * vertex + 1]};
      double metres = frame.roughLength(towards);
      if (metres > 0) {
        double share = Math.min(1, STEPS_METRES / metres);
        double[] ahead = Polylines.pointOn(towards, 0, share, frame);
        double close = NARROW_ANGLE * share * metres;
        if (Polylines.passesWithin(path, ahead, close, frame)
            && Polylines.passesWithin(drawn.pieces().get(piece).path(), ahead, close, frame)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isAtEnd(double[] point, int piece) {
    double[] path = drawn.pieces().get(piece).path();
    LayerCrs frame = mapped.frame();
    double first = frame.metres(point[0], point[1], path[0], path[1]);
    double last = frame.metres(point[0], point[1], path[path.length - 2], path[path.length - 1]);
    return Math.min(first, last) <= mapped.reading().snap();
  }

  /** Every component but the one with the most nodes. */
  private void findIslands() {
    Map<Integer, List<Node>> members = new HashMap<>();
    for (int node = 0; node < mapped.nodes().size(); node++) {
      members
          .computeIfAbsent(mapped.component(node), key -> new ArrayList<>())
          .add(mapped.nodes().get(node));
    }
    members.values().stream()
        .sorted(Comparator.comparingInt(nodes -> -nodes.size()))
        .skip(1)
        .forEach(
            nodes -> {
              Node middle = nodes.get(nodes.size() / 2);
              String detail =
                  "A piece with "
                      + Words.count(nodes.size(), "node")
                      + " is cut off from the rest.";
              problems.add(new Flaw(Kind.ISLAND, middle.x(), middle.y(), detail, null));
            });
  }

  private void findStrays() {
    double limit = mapped.reading().nodeSnap();
    for (Node station : mapped.joined().strays()) {
      monitor.check();
      List<Foot> feet = new ArrayList<>();
      for (double within = 2 * limit;
          feet.isEmpty() && within < FARTHEST_STRAY * limit;
          within *= 4) {
        index.near(station.x(), station.y(), within, feet::add);
      }
      Double metres = feet.stream().map(Foot::metres).min(Comparator.naturalOrder()).orElse(null);
      String detail =
          "%s is more than %s from every line."
              .formatted(
                  station.name().isEmpty() ? "A station" : station.name(), Words.distance(limit));
      problems.add(new Flaw(Kind.STRAY_STATION, station.x(), station.y(), detail, metres));
    }
  }
}
