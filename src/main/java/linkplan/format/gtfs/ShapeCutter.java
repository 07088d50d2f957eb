package linkplan.format.gtfs;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LineSegment;

/** Cuts a trip's drawn shape at its stops, in their order, so that a loop is not cut short. */
final class ShapeCutter {
  /** A shape that misses a stop by more than this does not show the way there. */
  private static final double NEAR_METRES = 250;

  /** A later pass must be this much closer to a stop to be taken for an earlier one. */
  private static final double CLOSER_METRES = 40;

  private static final double METRES_PER_DEGREE = 111_200;

  private final List<Coordinate> shape;
  private final List<Coordinate> stops;

  /**
   * For each stop, a segment's number plus the share of it; NaN where the shape misses the stop.
   */
  private final double[] cuts;

  ShapeCutter(List<Coordinate> shape, List<Coordinate> stops) {
    this.shape = shape;
    this.stops = stops;
    this.cuts = new double[stops.size()];
    double from = 0;
    for (int i = 0; i < cuts.length; i++) {
      cuts[i] = firstPass(stops.get(i), from);
      from = Double.isNaN(cuts[i]) ? from : cuts[i];
    }
  }

  private double firstPass(Coordinate stop, double from) {
    double east = StrictMath.cos(Math.toRadians(stop.y)) * METRES_PER_DEGREE;
    double best = Double.NaN;
    double least = NEAR_METRES;
    boolean left = false;
    for (int i = (int) from; i + 1 < shape.size() && !(left && least <= CLOSER_METRES); i++) {
      LineSegment segment =
          new LineSegment(
              (shape.get(i).x - stop.x) * east,
              (shape.get(i).y - stop.y) * METRES_PER_DEGREE,
              (shape.get(i + 1).x - stop.x) * east,
              (shape.get(i + 1).y - stop.y) * METRES_PER_DEGREE);
      double share =
          Math.max(
              from - i,
              segment.getLength() == 0 ? 0 : segment.segmentFraction(new Coordinate(0, 0)));
      double distance = segment.pointAlong(share).distance(new Coordinate(0, 0));
      if (distance < (left ? least - CLOSER_METRES : least)) {
        least = distance;
        best = i + share;
        left = false;
      }
      left |=
          !Double.isNaN(best) && segment.p1.distance(new Coordinate(0, 0)) > least + CLOSER_METRES;
    }
    return best;
  }

  /**
   * From this stop to the next, beginning and ending exactly on them. Straight where the shape does
   * not tell.
   */
  List<Coordinate> after(int stop) {
    CoordinateList line = new CoordinateList();
    line.add(stops.get(stop), false);
    for (int i = (int) cuts[stop] + 1; !Double.isNaN(cuts[stop]) && i < cuts[stop + 1]; i++) {
      line.add(shape.get(i), false);
    }
    line.add(stops.get(stop + 1), false);
    return line;
  }
}
