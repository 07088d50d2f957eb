package linkplan.layer.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkplan.layer.geo.LayerCrs;

/** Picks the most central of a few points, so that a merged node keeps real coordinates. */
public final class Medoid {
  private static final int MOST_COMPARED = 32;

  private Medoid() {}

  /** One of the given arrays, whatever their order. */
  public static double[] of(List<double[]> points, LayerCrs frame) {
    if (points.stream().allMatch(point -> Arrays.equals(point, points.get(0)))) {
      return points.get(0);
    }
    List<double[]> sorted = new ArrayList<>(points);
    sorted.sort(Arrays::compare);
    int step = 1 + sorted.size() / MOST_COMPARED;
    double[] best = sorted.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < sorted.size(); i += step) {
      double[] point = sorted.get(i);
      double sum = 0;
      for (double[] other : sorted) {
        sum += frame.metres(point[0], point[1], other[0], other[1]);
      }
      if (sum < least - NetworkOptions.ROUNDING) {
        least = sum;
        best = point;
      }
    }
    return best;
  }
}
