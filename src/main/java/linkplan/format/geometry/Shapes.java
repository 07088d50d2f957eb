package linkplan.format.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import org.geotools.geometry.jts.CircularString;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Triangle;

/**
 * Builds geometries from what files really hold. A line of one point becomes a line of no length,
 * and an open ring is closed, so that one poor feature is reported later and spoils no others.
 */
public final class Shapes {
  public static final GeometryFactory FACTORY = new GeometryFactory();

  /** A whole circle becomes 48 pieces. */
  private static final int VERTICES_PER_ARC_POINT = 24;

  private Shapes() {}

  /** Empty when both ordinates are NaN, which is how files mark a point with no place. */
  public static Point point(double x, double y, double z, LayerBuilder layer) {
    return Double.isNaN(x) && Double.isNaN(y)
        ? FACTORY.createPoint()
        : FACTORY.createPoint(layer.vertex(x, y, z));
  }

  public static LineString line(List<Coordinate> points) {
    if (points.size() == 1) {
      return FACTORY.createLineString(new Coordinate[] {points.get(0), points.get(0).copy()});
    }
    return FACTORY.createLineString(points.toArray(Coordinate[]::new));
  }

  /** Arcs, each through three points, as short straight pieces. */
  public static LineString arcs(List<Coordinate> points, LayerBuilder layer) {
    if (points.isEmpty()) {
      return line(points);
    }
    if (points.size() < 3 || points.size() % 2 == 0) {
      throw new Malformed("has an arc of " + points.size() + " points");
    }
    layer.countVertices(points.size() * VERTICES_PER_ARC_POINT);
    double[] ordinates = new double[points.size() * 2];
    for (int i = 0; i < points.size(); i++) {
      ordinates[2 * i] = points.get(i).x;
      ordinates[2 * i + 1] = points.get(i).y;
    }
    try {
      Coordinate[] pieces =
          new CircularString(ordinates, FACTORY, Double.MAX_VALUE).linearize().getCoordinates();
      double first = points.get(0).getZ();
      double rise = points.get(points.size() - 1).getZ() - first;
      List<Coordinate> line = new ArrayList<>();
      for (Coordinate point : pieces) {
        line.add(
            new Coordinate(point.x, point.y, first + rise * line.size() / (pieces.length - 1)));
      }
      return line(line);
    } catch (RuntimeException e) {
      throw new Malformed("has an arc that cannot be followed");
    }
  }

  /** The whole circle through three points, from the first. */
  public static LineString circle(List<Coordinate> points, LayerBuilder layer) {
    if (points.size() != 3) {
      throw new Malformed("has a circle of " + points.size() + " points");
    }
    Coordinate start = points.get(0);
    Coordinate centre = Triangle.circumcentre(start, points.get(1), points.get(2));
    double east = start.x - centre.x;
    double north = start.y - centre.y;
    List<Coordinate> quarters =
        List.of(
            start,
            layer.vertex(centre.x - north, centre.y + east, start.getZ()),
            layer.vertex(centre.x - east, centre.y - north, start.getZ()),
            layer.vertex(centre.x + north, centre.y - east, start.getZ()),
            start);
    return arcs(quarters, layer);
  }

  /** One line from pieces that follow each other. */
  public static LineString chain(List<? extends Geometry> pieces) {
    CoordinateList points = new CoordinateList();
    pieces.forEach(piece -> points.add(piece.getCoordinates(), false));
    return line(points);
  }

  public static LinearRing ring(Geometry line) {
    List<Coordinate> points = new ArrayList<>(Arrays.asList(line.getCoordinates()));
    while (!points.isEmpty()
        && (points.size() < 4 || !points.get(0).equals2D(points.get(points.size() - 1)))) {
      points.add(points.get(0).copy());
    }
    return FACTORY.createLinearRing(points.toArray(Coordinate[]::new));
  }

  /** The outer ring comes first. */
  public static Polygon polygon(List<? extends Geometry> rings) {
    if (rings.isEmpty() || rings.get(0).isEmpty()) {
      return FACTORY.createPolygon();
    }
    return FACTORY.createPolygon(
        ring(rings.get(0)), rings.stream().skip(1).map(Shapes::ring).toArray(LinearRing[]::new));
  }

  /** The narrowest kind of collection that holds these parts, even when there is only one. */
  public static Geometry collection(List<? extends Geometry> parts) {
    if (parts.stream().allMatch(LineString.class::isInstance)) {
      return FACTORY.createMultiLineString(parts.toArray(LineString[]::new));
    }
    if (parts.stream().allMatch(Polygon.class::isInstance)) {
      return FACTORY.createMultiPolygon(parts.toArray(Polygon[]::new));
    }
    if (parts.stream().allMatch(Point.class::isInstance)) {
      return FACTORY.createMultiPoint(parts.toArray(Point[]::new));
    }
    return FACTORY.createGeometryCollection(parts.toArray(Geometry[]::new));
  }
}
