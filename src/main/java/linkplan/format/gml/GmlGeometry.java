package linkplan.format.gml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.core.Shapes;
import linkplan.format.xml.XmlElement;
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
  private @Nullable String assumedName;
  private @Nullable String name;
  private Crs crs = Crs.UNKNOWN;
  private boolean northFirst;

  GmlGeometry(LayerBuilder layer) {
    this.layer = layer;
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
  }

  Crs crs() {
    return name == null && assumedName != null ? Crs.named(assumedName, layer::warn) : crs;
  }

  Geometry read(XmlElement element) {
    String own = element.find("srsName");
    String stated = own != null ? own : assumedName;
    if (stated != null && !stated.isBlank() && !stated.equals(name)) {
      adopt(stated);
    }
    return geometry(element, 2);
  }

  private void adopt(String srsName) {
    Crs next = Crs.named(srsName, layer::warn);
    if (name != null && !Objects.equals(next.epsg(), crs.epsg())) {
      throw new Malformed(
          "is in %s, while those before it are in %s"
              .formatted(Names.quoted(srsName), Names.quoted(name)));
    }
    name = srsName;
    crs = next;
    Integer code = Crs.codeIn(srsName);
    String spelling = srsName.strip().toLowerCase(Locale.ROOT);
    northFirst =
        code != null
            && (spelling.startsWith("urn:") || spelling.contains("/def/crs/"))
            && Crs.northFirst(code);
  }

  private Geometry geometry(XmlElement element, int inherited) {
    int dimension = dimension(element, inherited);
    String kind = element.name();
    layer.countParts(1);
    if (kind.equals("Point")) {
      List<Coordinate> points = points(element, dimension);
      return points.isEmpty()
          ? Shapes.FACTORY.createPoint()
          : Shapes.FACTORY.createPoint(points.get(0));
    }
    if (LINES.contains(kind)) {
      return Shapes.line(points(element, dimension));
    }
    if (ARCS.contains(kind)) {
      return Shapes.arcs(points(element, dimension), layer);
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

  private static int dimension(XmlElement element, int inherited) {
    String stated =
        element.attributes().getOrDefault("srsDimension", element.attributes().get("dimension"));
    if (stated != null && !stated.strip().matches("[234]")) {
      throw new Malformed("has the srsDimension " + Names.quoted(stated));
    }
    return stated == null ? inherited : Integer.parseInt(stated.strip());
  }

  private List<Coordinate> points(XmlElement geometry, int dimension) {
    List<Coordinate> points = new ArrayList<>();
    for (XmlElement child : geometry.children()) {
      switch (child.name()) {
        case "posList" -> posList(child.text(), dimension(child, dimension), points);
        case "pos" -> points.add(position(new StringTokenizer(child.text())));
        case "coordinates" -> coordinates(child, points);
        case "coord" -> {
          List<String> numbers = child.children().stream().map(XmlElement::text).toList();
          points.add(position(new StringTokenizer(String.join(" ", numbers))));
        }
        case "pointProperty", "pointRep" ->
            child.children().forEach(point -> points.addAll(points(point, dimension)));
        default -> {}
      }
    }
    return points;
  }

  private void posList(String text, int dimension, List<Coordinate> points) {
    StringTokenizer numbers = new StringTokenizer(text);
    if (numbers.countTokens() % dimension != 0) {
      throw new Malformed(
          "has " + numbers.countTokens() + " numbers for points of " + dimension + " each");
    }
    while (numbers.hasMoreTokens()) {
      points.add(position(numbers));
      for (int i = 2; i < dimension; i++) {
        numbers.nextToken();
      }
    }
  }

  /** GML 2 lets a file choose its separators. */
  private void coordinates(XmlElement element, List<Coordinate> points) {
    String within = element.attributes().getOrDefault("cs", ",");
    String between = element.attributes().getOrDefault("ts", " ");
    String decimal = element.attributes().getOrDefault("decimal", ".");
    String text = within.equals(",") ? element.text().replace(", ", ",") : element.text();
    StringTokenizer tuples = new StringTokenizer(text, between.isBlank() ? " \t\r\n" : between);
    while (tuples.hasMoreTokens()) {
      String tuple = tuples.nextToken();
      String plain = decimal.length() == 1 ? tuple.replace(decimal, ".") : tuple;
      points.add(position(new StringTokenizer(plain, within + " \t\r\n")));
    }
  }

  private Coordinate position(StringTokenizer numbers) {
    double first = next(numbers);
    double second = next(numbers);
    return northFirst ? layer.vertex(second, first) : layer.vertex(first, second);
  }

  private static double next(StringTokenizer numbers) {
    if (!numbers.hasMoreTokens()) {
      throw new Malformed("has a position with fewer than two numbers");
    }
    return Numbers.ordinate(numbers.nextToken());
  }
}
