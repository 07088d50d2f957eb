package linkplan.layer.geo;

import java.util.List;
import java.util.function.Consumer;
import linkplan.network.Monitor;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Finds the segments of many paths near a point or a line, across ±180° too. It visits them in an
 * order that depends only on the paths. Safe to share between threads.
 */
public final class SegmentIndex {
  /** The segment from a path's point {@code index} to the next, shifted to lie by the query. */
  public record Segment(int path, int index, double x0, double y0, double x1, double y1) {
    /** Whether it meets the line from a to b anywhere but at a or b. */
    public boolean cuts(double ax, double ay, double bx, double by) {
      int first = CGAlgorithmsDD.orientationIndex(ax, ay, bx, by, x0, y0);
      int second = CGAlgorithmsDD.orientationIndex(ax, ay, bx, by, x1, y1);
      if (first == 0 && second == 0) {
        double dx = bx - ax;
        double dy = by - ay;
        double p = (x0 - ax) * dx + (y0 - ay) * dy;
        double q = (x1 - ax) * dx + (y1 - ay) * dy;
        return Math.max(p, q) > 0 && Math.min(p, q) < dx * dx + dy * dy;
      }
      return first != second && side(ax, ay) * side(bx, by) < 0;
    }

    /** Whether the point lies exactly on it. */
    public boolean holds(double x, double y) {
      return side(x, y) == 0 && new Envelope(x0, x1, y0, y1).covers(x, y);
    }

    public int side(double x, double y) {
      return CGAlgorithmsDD.orientationIndex(x0, y0, x1, y1, x, y);
    }

    /** How far along the line from a to b it is met by this segment's own line; NaN if parallel. */
    public double meets(double ax, double ay, double bx, double by) {
      double turn = (bx - ax) * (y1 - y0) - (by - ay) * (x1 - x0);
      return turn == 0 ? Double.NaN : ((x0 - ax) * (y1 - y0) - (y0 - ay) * (x1 - x0)) / turn;
    }
  }

  /** The point of a segment that is nearest to a query, this fraction of the way along it. */
  public record Foot(int path, int index, double fraction, double metres) {}

  private final List<double[]> paths;
  private final LayerCrs frame;
  private final HPRtree tree = new HPRtree();
  private final Envelope bounds = new Envelope();

  public SegmentIndex(List<double[]> paths, LayerCrs frame, Monitor monitor) {
    this.paths = paths;
    this.frame = frame;
    for (int p = 0; p < paths.size(); p++) {
      monitor.check();
      double[] path = paths.get(p);
      for (int i = 0; 2 * i + 2 < path.length; i++) {
        Segment segment = segment(p, i);
        Envelope box = new Envelope(segment.x0, segment.x1, segment.y0, segment.y1);
        bounds.expandToInclude(box);
        tree.insert(box, segment);
      }
    }
    tree.build();
  }

  public Envelope bounds() {
    return bounds;
  }

  public Segment segment(int path, int index) {
    double[] xy = paths.get(path);
    int i = 2 * index;
    return new Segment(path, index, xy[i], xy[i + 1], frame.beside(xy[i + 2], xy[i]), xy[i + 3]);
  }

  /** The coordinates of a place on a path. A place on a vertex gets exactly that vertex. */
  public double[] point(int path, int index, double fraction) {
    if (fraction == 0 || fraction == 1) {
      int i = 2 * (index + (int) fraction);
      return new double[] {paths.get(path)[i], paths.get(path)[i + 1]};
    }
    Segment s = segment(path, index);
    return new double[] {s.x0 + fraction * (s.x1 - s.x0), s.y0 + fraction * (s.y1 - s.y0)};
  }

  /** Visits every segment whose bounds meet the box. */
  public void within(Envelope box, Consumer<Segment> visitor) {
    tree.query(box, item -> visitor.accept((Segment) item));
    if (frame.period() != 0) {
      withinShifted(box, frame.period(), visitor);
      withinShifted(box, -frame.period(), visitor);
    }
  }

  private void withinShifted(Envelope box, double shift, Consumer<Segment> visitor) {
    if (box.getMinX() + shift > bounds.getMaxX() || box.getMaxX() + shift < bounds.getMinX()) {
      return;
    }
    Envelope shifted = box.copy();
    shifted.translate(shift, 0);
    tree.query(
        shifted,
        item -> {
          Segment s = (Segment) item;
          visitor.accept(new Segment(s.path, s.index, s.x0 - shift, s.y0, s.x1 - shift, s.y1));
        });
  }

  /** Visits the nearest point of every segment that passes within a distance of (x, y). */
  public void near(double x, double y, double metres, Consumer<Foot> visitor) {
    GroundScale scale = frame.scale(x, y);
    double across = metres / scale.x();
    double wide = frame.period() == 0 || across < frame.period() / 2 ? across : frame.period() / 2;
    double high = metres / scale.y();
    within(
        new Envelope(x - wide, x + wide, y - high, y + high),
        s -> {
          double px = (x - s.x0) * scale.x();
          double py = (y - s.y0) * scale.y();
          double dx = (s.x1 - s.x0) * scale.x();
          double dy = (s.y1 - s.y0) * scale.y();
          double squared = dx * dx + dy * dy;
          double t = squared == 0 ? 0 : Math.max(0, Math.min(1, (px * dx + py * dy) / squared));
          double distance =
              Math.sqrt((px - t * dx) * (px - t * dx) + (py - t * dy) * (py - t * dy));
          if (distance <= metres) {
            visitor.accept(new Foot(s.path, s.index, t, distance));
          }
        });
  }

  /** Whether any segment meets the route anywhere but at the route's two ends. */
  public boolean cuts(double[] route) {
    boolean[] cut = {false};
    for (int i = 0; i + 2 < route.length && !cut[0]; i += 2) {
      double ax = route[i];
      double ay = route[i + 1];
      double bx = frame.beside(route[i + 2], ax);
      double by = route[i + 3];
      boolean bend = i > 0;
      within(
          new Envelope(ax, bx, ay, by),
          s -> cut[0] = cut[0] || s.cuts(ax, ay, bx, by) || (bend && s.holds(ax, ay)));
    }
    return cut[0];
  }
}
