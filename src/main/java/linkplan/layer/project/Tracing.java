package linkplan.layer.project;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import linkplan.layer.geo.GroundScale;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.SegmentIndex.Foot;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Envelope;

/**
 * Recognises drawn lines as some of a set of known paths, such as edges or stretches of corridor.
 */
final class Tracing {
  /**
   * Tried in turn: a line of ours as it was written, one that a server has rounded, and one drawn
   * by hand.
   */
  private static final double[] TOLERANCES_METRES = {0.02, 1.5, 12};

  /** The paths found must be as long as the lines, to within this share and the tolerance. */
  private static final double LENGTH_ERROR = 0.08;

  private final List<double[]> paths;
  private final LayerCrs frame;
  private final SegmentIndex index;

  Tracing(List<double[]> paths, LayerCrs frame, Monitor monitor) {
    this.paths = paths;
    this.frame = frame;
    index = new SegmentIndex(paths, frame, monitor);
  }

  /**
   * The paths that lie wholly along the lines, in order along them, if they make up those lines.
   */
  Optional<List<Integer>> of(List<double[]> lines) {
    SegmentIndex drawn = new SegmentIndex(lines, frame, Monitor.NONE);
    double metres = lines.stream().mapToDouble(frame::roughLength).sum();
    for (double tolerance : TOLERANCES_METRES) {
      Envelope box = drawn.bounds().copy();
      GroundScale scale = frame.scale(box.getMinX(), box.getMinY());
      box.expandBy(tolerance / scale.x(), tolerance / scale.y());
      Set<Integer> near = new TreeSet<>();
      index.within(box, segment -> near.add(segment.path()));
      Map<Integer, Double> along = new TreeMap<>();
      near.forEach(
          path ->
              place(paths.get(path), drawn, tolerance).ifPresent(place -> along.put(path, place)));
      // Services that share a track have one path.
      double found =
          along.keySet().stream()
              .map(path -> Arrays.stream(paths.get(path)).boxed().toList())
              .distinct()
              .mapToDouble(
                  path ->
                      frame.roughLength(path.stream().mapToDouble(Double::doubleValue).toArray()))
              .sum();
      if (found > 0
          && Math.abs(found - metres)
              <= tolerance + (tolerance == TOLERANCES_METRES[0] ? 0 : LENGTH_ERROR * metres)) {
        return Optional.of(
            along.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList());
      }
    }
    return Optional.empty();
  }

  /**
   * A number that grows along the drawn lines, if each vertex and each middle of a segment lies on
   * them.
   */
  private static Optional<Double> place(double[] path, SegmentIndex drawn, double tolerance) {
    double sum = 0;
    int points = path.length - 1;
    for (int half = 0; half < points; half++) {
      int a = half / 2 * 2;
      int b = (half + 1) / 2 * 2;
      List<Foot> feet = new ArrayList<>();
      drawn.near((path[a] + path[b]) / 2, (path[a + 1] + path[b + 1]) / 2, tolerance, feet::add);
      if (feet.isEmpty()) {
        return Optional.empty();
      }
      Foot foot = Collections.min(feet, Comparator.comparingDouble(Foot::metres));
      sum += half == 1 ? foot.path() * 1e7 + foot.index() + foot.fraction() : 0;
    }
    return Optional.of(sum);
  }
}
