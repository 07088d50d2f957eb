package linkplan.layer.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkplan.layer.geo.GroundScale;
import linkplan.layer.geo.LayerCrs;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/** Polylines as flat arrays: x0, y0, x1, y1 and so on. */
public final class Polylines {
  public static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private static final double PRECISION = 3e-5;

  /** Not quite a half, since points halfway between two round numbers are common. */
  private static final double HALF = 0.513;

  private Polylines() {}

  /** Drops Z, M and repeated points. */
  public static double[] of(Geometry line) {
    Coordinate[] points = line.getCoordinates();
    double[] path = new double[2 * points.length];
    int size = 0;
    for (Coordinate point : points) {
      if (size == 0 || point.x != path[size - 2] || point.y != path[size - 1]) {
        // Adding zero turns -0.0 into 0.0, which would otherwise sort apart from it.
        path[size++] = point.x + 0.0;
        path[size++] = point.y + 0.0;
      }
    }
    return size == path.length ? path : Arrays.copyOf(path, size);
  }

  public static LineString toLine(double[] path) {
    Coordinate[] points = new Coordinate[path.length / 2];
    Arrays.setAll(points, i -> new Coordinate(path[2 * i], path[2 * i + 1]));
    return GEOMETRIES.createLineString(points);
  }

  public static double[] reversed(double[] path) {
    double[] reversed = new double[path.length];
    for (int i = 0; i < path.length; i += 2) {
      reversed[path.length - 2 - i] = path[i];
      reversed[path.length - 1 - i] = path[i + 1];
    }
    return reversed;
  }

  /** Whichever direction of the path sorts first. It is the same array when that is its own. */
  static double[] canonical(double[] path) {
    double[] reversed = reversed(path);
    return Arrays.compare(path, reversed) <= 0 ? path : reversed;
  }

  /** A copy whose first and last points are moved onto these nodes. */
  public static double[] between(DraftGraph.Node first, double[] path, DraftGraph.Node last) {
    double[] moved = Arrays.copyOf(path, Math.max(4, path.length));
    moved[0] = first.x();
    moved[1] = first.y();
    moved[moved.length - 2] = last.x();
    moved[moved.length - 1] = last.y();
    return moved;
  }

  /** The parts one after another, without a part's first point where it repeats the last. */
  public static double[] joined(List<double[]> parts) {
    double[] path = new double[parts.stream().mapToInt(part -> part.length).sum()];
    int size = 0;
    for (double[] part : parts) {
      int skip = size > 0 && part[0] == path[size - 2] && part[1] == path[size - 1] ? 2 : 0;
      System.arraycopy(part, skip, path, size, part.length - skip);
      size += part.length - skip;
    }
    return Arrays.copyOf(path, size);
  }

  /** The rough metres from the start of a path to each of its vertices. */
  public static double[] along(double[] path, LayerCrs frame) {
    double[] along = new double[path.length / 2];
    for (int i = 2; i < path.length; i += 2) {
      along[i / 2] =
          along[i / 2 - 1] + frame.metres(path[i - 2], path[i - 1], path[i], path[i + 1]);
    }
    return along;
  }

  /** The point this fraction of the way from a vertex to the next. */
  public static double[] pointOn(double[] path, int vertex, double fraction, LayerCrs frame) {
    int i = 2 * vertex;
    return new double[] {
      path[i] + fraction * (frame.beside(path[i + 2], path[i]) - path[i]),
      path[i + 1] + fraction * (path[i + 3] - path[i + 1])
    };
  }

  /** Whether any part of the path is this close to the point, on the ground. */
  public static boolean passesWithin(double[] path, double[] at, double metres, LayerCrs frame) {
    GroundScale scale = frame.scale(at[0], at[1]);
    Coordinate origin = new Coordinate(0, 0);
    Coordinate last = null;
    double x = at[0];
    for (int i = 0; i < path.length; i += 2) {
      x = frame.beside(path[i], x);
      Coordinate next = new Coordinate((x - at[0]) * scale.x(), (path[i + 1] - at[1]) * scale.y());
      if (last != null && Distance.pointToSegment(origin, last, next) <= metres) {
        return true;
      }
      last = next;
    }
    return false;
  }

  /**
   * A computed point, rounded far below the distance that it serves. Without its last digits, it is
   * the same from whichever end or vertex of its line it was measured.
   */
  public static double[] rounded(double[] at, double servedMetres, LayerCrs frame) {
    double units = servedMetres * PRECISION / frame.scale(at[0], at[1]).y();
    double steps = Math.pow(10, Math.ceil(-Math.log10(units)));
    return Arrays.stream(at).map(value -> Math.floor(value * steps + HALF) / steps).toArray();
  }

  /** The single geometries of one type within any geometry, leaving out empty ones. */
  public static <T extends Geometry> List<T> parts(Geometry geometry, Class<T> type) {
    List<T> parts = new ArrayList<>();
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        parts.addAll(parts(geometry.getGeometryN(i), type));
      }
    } else if (type.isInstance(geometry) && !geometry.isEmpty()) {
      parts.add(type.cast(geometry));
    }
    return parts;
  }
}
