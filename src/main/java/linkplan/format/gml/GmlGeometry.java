package linkplan.format.gml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.geometry.Shapes;
import linkplan.format.xml.XmlElement;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * The geometries of one GML layer, turned east first. As in GeoServer and GDAL, a URN or an
 * opengis.net/def URL means the EPSG's own axis order, and "EPSG:4326" or "epsg.xml#4326" means
 * east first.
 */
final class GmlGeometry {
  private static final Set<String> LINES =
      Set.of("LineString", "LineStringSegment", "LinearRing", "GeodesicString");
  private static final Set<String> ARCS = Set.of("Arc", "ArcString");
  private static final Set<String> CHAINS =
      Set.of("Curve", "Ring", "CompositeCurve", "OrientableCurve");
  private static final Set<String> POLYGONS = Set.of("Polygon", "PolygonPatch");
  private static final Set<String> COLLECTIONS =
      Set.of(
          "MultiPoint MultiLineString MultiCurve MultiPolygon MultiSurface MultiGeometry Surface CompositeSurface"
              .split(" "));

  private final LayerBuilder layer;
  private final GmlPositions positions;
  private @Nullable String assumedName;
  private @Nullable String name;
  private Crs crs = Crs.UNKNOWN;
  private boolean alwaysEpsgOrder;

  GmlGeometry(LayerBuilder layer) {
    this.layer = layer;
    this.positions = new GmlPositions(layer);
  }

  /** FME writes the EPSG's own order, however it spells the code. */
  void followEpsgOrder() {
    alwaysEpsgOrder = true;
  }

  static boolean isGeometry(XmlElement element) {
    String kind = element.name();
    return kind.equals("Point")
        || LINES.contains(kind)
        || CHAINS.contains(kind)
        || POLYGONS.contains(kind)
        || COLLECTIONS.contains(kind);
  }

  /** A geometry without a srsName has that of the envelope before it. */
  void assume(XmlElement boundedBy) {
    String found = boundedBy.find("srsName");
    assumedName = found != null ? found : assumedName;
    if ("3".equals(boundedBy.find("srsDimension"))) {
      positions.expectHeights();
    }
  }

  Crs crs() {
    return name == null && assumedName != null ? Crs.named(assumedName, layer::caution) : crs;
  }

  Geometry read(XmlElement element) {
    String own = element.find("srsName");
    String stated = own != null ? own : assumedName;
    if (stated != null && !stated.isBlank() && !stated.equals(name)) {
      adopt(stated);
    }
    return geometry(element, GmlPositions.UNSTATED);
  }

  private void adopt(String srsName) {
    Crs next = Crs.named(srsName, layer::caution);
    if (name != null && !Objects.equals(next.epsg(), crs.epsg())) {
      throw new Malformed(
          "is in %s, while those before it are in %s"
              .formatted(Names.quoted(srsName), Names.quoted(name)));
    }
    name = srsName;
    crs = next;
    Integer code = Crs.codeIn(srsName);
    String spelling = srsName.strip().toLowerCase(Locale.ROOT);
    boolean epsgOrder =
        alwaysEpsgOrder || spelling.startsWith("urn:") || spelling.contains("/def/crs/");
    positions.setOrder(
        code != null && epsgOrder && Crs.northFirst(code)
            ? CRS.AxisOrder.NORTH_EAST
            : CRS.AxisOrder.EAST_NORTH);
    if (code != null && Crs.hasHeights(code)) {
      positions.expectHeights();
    }
  }

  private Geometry geometry(XmlElement element, int inherited) {
    int dimension = GmlPositions.dimension(element, inherited);
    String kind = element.name();
    layer.countParts(1);
    if (kind.equals("Point")) {
      return positions.point(element, dimension);
    }
    if (LINES.contains(kind)) {
      return Shapes.line(positions.read(element, dimension));
    }
    if (ARCS.contains(kind)) {
      return Shapes.arcs(positions.read(element, dimension), layer);
    }
    if (kind.equals("Circle")) {
      return Shapes.circle(positions.read(element, dimension), layer);
    }
    if (kind.endsWith("ByCenterPoint")) {
      return aboutCentre(element, dimension);
    }
    if (!isGeometry(element)) {
      throw new Malformed("has a <" + kind + ">, which linkplan does not read");
    }
    // Parts stand inside properties: <curveMember>, <segments>, <exterior> and so on.
    List<Geometry> parts = new ArrayList<>();
    for (XmlElement property : element.children()) {
      if (property.children().isEmpty() && property.attributes().containsKey("href")) {
        throw new Malformed("refers to a geometry elsewhere, which linkplan does not follow");
      }
      property.children().forEach(part -> parts.add(geometry(part, dimension)));
    }
    if (CHAINS.contains(kind)) {
      Geometry chain = Shapes.chain(parts);
      return "-".equals(element.attributes().get("orientation")) ? chain.reverse() : chain;
    }
    return POLYGONS.contains(kind) ? Shapes.polygon(parts) : Shapes.collection(parts);
  }

  /** Angles run anticlockwise from the east, in a plane. A circle needs none. */
  private Geometry aboutCentre(XmlElement arc, int dimension) {
    List<Coordinate> centre = positions.read(arc, dimension);
    if (centre.size() != 1 || crs.system() instanceof GeographicCRS) {
      throw new Malformed(
          "has an <"
              + arc.name()
              + "> with no one centre, or in degrees, which linkplan does not read");
    }
    double radius = measure(arc, "radius");
    boolean whole = arc.name().startsWith("Circle");
    double start = whole ? 0 : measure(arc, "startAngle");
    double sweep = whole ? 360 : measure(arc, "endAngle") - start;
    List<Coordinate> points = new ArrayList<>();
    for (int quarter = 0; quarter <= 4; quarter++) {
      double angle = Math.toRadians((start + sweep * quarter / 4) % 360);
      Coordinate middle = centre.get(0);
      points.add(
          layer.vertex(
              middle.x + radius * StrictMath.cos(angle),
              middle.y + radius * StrictMath.sin(angle),
              middle.getZ()));
    }
    return Shapes.arcs(points, layer);
  }

  private static double measure(XmlElement arc, String name) {
    String unit =
        arc.children().stream()
            .filter(child -> child.name().equals(name))
            .map(child -> child.attributes().getOrDefault("uom", ""))
            .findFirst()
            .orElse("");
    double factor =
        unit.matches("km|.*9036") ? 1000 : unit.matches("rad.*|.*9101") ? Math.toDegrees(1) : 1;
    return Numbers.ordinate(arc.childText(name)) * factor;
  }
}
