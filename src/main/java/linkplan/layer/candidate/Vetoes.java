package linkplan.layer.candidate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import linkplan.layer.demand.NearestSite;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.geo.Alignment;
import linkplan.layer.geo.GroundScale;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Lines that the planner has ruled out. A link is vetoed if it joins the same two places as one, or
 * if either runs for the most part along the other.
 */
public final class Vetoes {
  /** Lines this close, or within this share of their length, run together. */
  private static final double LEAST_CLEARANCE_METRES = 10;

  private static final double CLEARANCE_SHARE = 0.03;

  @SuppressWarnings("ArrayRecordComponent")
  private record Veto(int row, double[] path, double metres) {}

  private final Layer layer;
  private final LayerCrs frame;
  private final List<Veto> vetoes = new ArrayList<>();
  private final Map<Long, Integer> rowOfPair = new HashMap<>();
  private final SegmentIndex index;

  public Vetoes(Layer layer, MappedNetwork mapped, Warnings warnings, Monitor monitor) {
    this.layer = layer;
    frame = mapped.frame();
    UnaryOperator<Geometry> align = Alignment.of(layer, frame, warnings);
    NearestSite sites = NearestSite.among(mapped.nodes(), frame, monitor);
    List<Integer> noLine = new ArrayList<>();
    for (int row = 0; row < layer.size(); row++) {
      Geometry geometry = layer.geometry(row);
      List<double[]> paths =
          geometry == null ? List.of() : DrawnLinks.merged(align.apply(geometry));
      if (paths.isEmpty()) {
        noLine.add(row);
      }
      for (double[] path : paths) {
        vetoes.add(new Veto(row, path, frame.roughLength(path)));
        int from = sites.within(path[0], path[1], mapped.reading().nodeSnap());
        int to =
            sites.within(path[path.length - 2], path[path.length - 1], mapped.reading().nodeSnap());
        if (from != NearestSite.NONE && to != NearestSite.NONE) {
          rowOfPair.putIfAbsent(DraftGraph.pair(from, to), row);
        }
      }
    }
    if (vetoes.isEmpty()) {
      throw new BadInputException(
          "`vetoed` has no lines. Give each link that must not be built as a line.");
    }
    warnings.skipped(layer, noLine, "with no line");
    index = new SegmentIndex(vetoes.stream().map(Veto::path).toList(), frame, monitor);
  }

  /** The feature that vetoes a link with these ends and this route, such as "feature 3". */
  public Optional<String> of(int from, int to, double[] route) {
    return Optional.ofNullable(rowOfPair.get(DraftGraph.pair(from, to)))
        .or(() -> along(route))
        .map(row -> layer.features(List.of(row)));
  }

  /** Whether a stretch of street is one that a vetoed link ran along, and did not just touch. */
  public boolean closes(double[] stretch) {
    return frame.roughLength(stretch) > 2 * LEAST_CLEARANCE_METRES
        && Alongside.share(stretch, LEAST_CLEARANCE_METRES / 2, index, frame) > 0.5;
  }

  private Optional<Integer> along(double[] route) {
    double metres = frame.roughLength(route);
    Envelope box = Polylines.toLine(route).getEnvelopeInternal();
    GroundScale scale = frame.scale(route[0], route[1]);
    box.expandBy(clearance(metres) / scale.x(), clearance(metres) / scale.y());
    Set<Integer> near = new TreeSet<>();
    index.within(box, segment -> near.add(segment.path()));
    if (near.isEmpty() || metres == 0) {
      return Optional.empty();
    }
    boolean onVetoes = Alongside.share(route, clearance(metres), index, frame) > 0.5;
    SegmentIndex own = new SegmentIndex(List.of(route), frame, Monitor.NONE);
    ToDoubleFunction<Veto> covered =
        veto -> Alongside.share(veto.path(), clearance(veto.metres()), own, frame);
    return near.stream()
        .map(vetoes::get)
        .max(Comparator.comparingDouble(covered))
        .filter(veto -> onVetoes || covered.applyAsDouble(veto) > 0.5)
        .map(Veto::row);
  }

  private static double clearance(double metres) {
    return Math.max(LEAST_CLEARANCE_METRES, CLEARANCE_SHARE * metres);
  }
}
