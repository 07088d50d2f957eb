package linkplan.layer.candidate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import linkplan.layer.geo.GroundScale;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import org.locationtech.jts.geom.Envelope;

/**
 * Measures how much of a link would merely run beside existing lines. A line counts where it is
 * within the clearance to either side and heads nearly the same way, so a link that continues a
 * line across a gap, or crosses one, is not beside it.
 */
final class Alongside {
  /** The tangent of 25°. */
  private static final double MOST_SLANT = 0.466;

  private record Stretch(double start, double end) {}

  private Alongside() {}

  /** From 0 to 1. */
  static double share(double[] route, double clearance, SegmentIndex lines, LayerCrs frame) {
    double beside = 0;
    for (int i = 0; i + 2 < route.length; i += 2) {
      double bx = frame.beside(route[i + 2], route[i]);
      beside += metres(route[i], route[i + 1], bx, route[i + 3], clearance, lines, frame);
    }
    return beside == 0 ? 0 : beside / frame.roughLength(route);
  }

  private static double metres(
      double ax,
      double ay,
      double bx,
      double by,
      double clearance,
      SegmentIndex lines,
      LayerCrs frame) {
    GroundScale scale = frame.scale((ax + bx) / 2, (ay + by) / 2);
    double length = scale.metres(bx - ax, by - ay);
    double ux = (bx - ax) * scale.x() / length;
    double uy = (by - ay) * scale.y() / length;
    Envelope box = new Envelope(ax, bx, ay, by);
    box.expandBy(clearance / scale.x(), clearance / scale.y());
    List<Stretch> stretches = new ArrayList<>();
    lines.within(
        box,
        segment -> {
          double x = (segment.x0() - ax) * scale.x();
          double y = (segment.y0() - ay) * scale.y();
          double dx = (segment.x1() - segment.x0()) * scale.x();
          double dy = (segment.y1() - segment.y0()) * scale.y();
          double ahead = dx * ux + dy * uy;
          double drift = dy * ux - dx * uy;
          double aside = y * ux - x * uy;
          if (!(Math.abs(drift) < MOST_SLANT * Math.abs(ahead))
              || Math.min(aside, aside + drift) > clearance
              || Math.max(aside, aside + drift) < -clearance) {
            return;
          }
          double start = x * ux + y * uy;
          double p = start + ahead * (drift == 0 ? 0 : clamp((-clearance - aside) / drift));
          double q = start + ahead * (drift == 0 ? 1 : clamp((clearance - aside) / drift));
          stretches.add(new Stretch(Math.min(p, q), Math.min(length, Math.max(p, q))));
        });
    stretches.sort(Comparator.comparingDouble(Stretch::start));
    double covered = 0;
    double reached = 0;
    for (Stretch stretch : stretches) {
      covered += Math.max(0, stretch.end() - Math.max(reached, stretch.start()));
      reached = Math.max(reached, stretch.end());
    }
    return covered;
  }

  private static double clamp(double fraction) {
    return Math.max(0, Math.min(1, fraction));
  }
}
