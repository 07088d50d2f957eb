package linkplan.layer.draft;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.locationtech.jts.geom.LineString;

/** Makes one path of a feature that stands for one edge or link, but is drawn in several parts. */
final class PartChainer {
  /** Above this many parts, they are taken in the order given. */
  private static final int MOST_TO_SORT = 200;

  private PartChainer() {}

  /** Starts with the first part, and adds whichever other part lies nearest to either end. */
  static double[] chained(List<LineString> lines) {
    List<double[]> rest = new ArrayList<>(lines.stream().map(Polylines::of).toList());
    if (rest.size() == 1 || rest.size() > MOST_TO_SORT) {
      return Polylines.joined(rest);
    }
    Deque<double[]> chain = new ArrayDeque<>(List.of(rest.remove(0)));
    while (!rest.isEmpty()) {
      double[] bestPath = rest.get(0);
      int best = 0;
      boolean atEnd = true;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < rest.size(); i++) {
        for (double[] path : List.of(rest.get(i), Polylines.reversed(rest.get(i)))) {
          double after = gap(chain.getLast(), path);
          double before = gap(path, chain.getFirst());
          if (Math.min(after, before) < least) {
            least = Math.min(after, before);
            best = i;
            bestPath = path;
            atEnd = after <= before;
          }
        }
      }
      rest.remove(best);
      if (atEnd) {
        chain.addLast(bestPath);
      } else {
        chain.addFirst(bestPath);
      }
    }
    return Polylines.joined(List.copyOf(chain));
  }

  private static double gap(double[] first, double[] second) {
    return Math.hypot(first[first.length - 2] - second[0], first[first.length - 1] - second[1]);
  }
}
