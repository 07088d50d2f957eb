package linkplan.format.flatgeobuf;

import java.util.ArrayList;
import java.util.List;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.ReadLimits;
import linkplan.format.geometry.Shapes;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.wololo.flatgeobuf.generated.GeometryType;

/** FlatGeobuf's geometries. The library's own conversion trusts every count, and drops curves. */
final class FlatShapes {
  private FlatShapes() {}

  /** The type is the layer's, which counts where the geometry states none. */
  static Geometry of(org.wololo.flatgeobuf.generated.Geometry flat, int type, LayerBuilder layer) {
    return shape(flat, type, layer, 0);
  }

  private static Geometry shape(
      org.wololo.flatgeobuf.generated.Geometry flat, int implied, LayerBuilder layer, int depth) {
    if (depth > ReadLimits.NESTING) {
      throw new Malformed("has a damaged geometry");
    }
    layer.countParts(1);
    int type = flat.type() == GeometryType.Unknown ? implied : flat.type();
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < flat.partsLength(); i++) {
      parts.add(
          shape(
              flat.parts(i),
              type == GeometryType.MultiPolygon ? GeometryType.Polygon : GeometryType.Unknown,
              layer,
              depth + 1));
    }
    List<Coordinate> points = new ArrayList<>();
    for (int i = 0;
        i < flat.xyLength() / 2 && !(type == GeometryType.Point && Double.isNaN(flat.xy(0)));
        i++) {
      points.add(
          layer.vertex(
              flat.xy(2 * i), flat.xy(2 * i + 1), i < flat.zLength() ? flat.z(i) : Double.NaN));
    }
    return switch (type) {
      case GeometryType.Point ->
          points.isEmpty()
              ? Shapes.FACTORY.createPoint()
              : Shapes.FACTORY.createPoint(points.get(0));
      case GeometryType.MultiPoint -> {
        layer.countParts(points.size());
        yield Shapes.FACTORY.createMultiPointFromCoords(points.toArray(Coordinate[]::new));
      }
      case GeometryType.LineString -> Shapes.line(points);
      case GeometryType.CircularString -> Shapes.arcs(points, layer);
      case GeometryType.MultiLineString -> Shapes.collection(lines(flat, points, layer));
      case GeometryType.Polygon -> Shapes.polygon(lines(flat, points, layer));
      case GeometryType.CompoundCurve -> Shapes.chain(parts);
      case GeometryType.CurvePolygon -> Shapes.polygon(parts);
      case GeometryType.MultiPolygon,
          GeometryType.MultiCurve,
          GeometryType.MultiSurface,
          GeometryType.GeometryCollection ->
          Shapes.collection(parts);
      default ->
          throw new Malformed(
              "has geometry type " + type + ", which is not a point, line or polygon");
    };
  }

  private static List<Geometry> lines(
      org.wololo.flatgeobuf.generated.Geometry flat, List<Coordinate> points, LayerBuilder layer) {
    List<Geometry> lines = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < Math.max(1, flat.endsLength()); i++) {
      int end = flat.endsLength() == 0 ? points.size() : (int) flat.ends(i);
      layer.countParts(1);
      lines.add(Shapes.line(points.subList(start, end)));
      start = end;
    }
    return lines;
  }
}
