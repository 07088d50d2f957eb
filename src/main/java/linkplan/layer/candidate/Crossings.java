package linkplan.layer.candidate;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.geo.SegmentIndex.Segment;
import linkplan.network.Links;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Envelope;

/**
 * Which links cross which: two conflict when they meet anywhere but at an end of both. All the
 * pairs could be quadratic in number, so they are found on demand and only so many are remembered.
 */
final class Crossings implements Links.Conflicts {
  private static final long MOST_REMEMBERED = 8_000_000;

  private final List<double[]> routes;
  private final SegmentIndex index;
  private final AtomicReferenceArray<int[]> known;
  private final AtomicLong remembered = new AtomicLong();

  Crossings(List<double[]> routes, LayerCrs frame, Monitor monitor) {
    this.routes = routes;
    this.index = new SegmentIndex(routes, frame, monitor);
    this.known = new AtomicReferenceArray<>(routes.size());
  }

  @Override
  public int[] of(int link) {
    int[] others = known.get(link);
    if (others == null) {
      others = find(link);
      if (remembered.addAndGet(others.length) <= MOST_REMEMBERED) {
        known.set(link, others);
      }
    }
    return others;
  }

  private int[] find(int link) {
    IntStream.Builder found = IntStream.builder();
    for (int i = 0; 2 * i + 2 < routes.get(link).length; i++) {
      Segment own = index.segment(link, i);
      index.within(
          new Envelope(own.x0(), own.x1(), own.y0(), own.y1()),
          other -> {
            if (other.path() != link && (meets(own, other) || meets(other, own))) {
              found.add(other.path());
            }
          });
    }
    return Arrays.stream(found.build().toArray()).sorted().distinct().toArray();
  }

  /** Whether the other segment meets this one anywhere but at an end of its route. */
  private static boolean meets(Segment own, Segment other) {
    return other.cuts(own.x0(), own.y0(), own.x1(), own.y1())
        || (own.index() > 0 && other.holds(own.x0(), own.y0()));
  }
}
