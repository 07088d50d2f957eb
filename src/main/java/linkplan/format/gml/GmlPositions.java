package linkplan.format.gml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.geometry.Shapes;
import linkplan.format.xml.XmlElement;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The coordinates of GML geometries, turned east first. */
final class GmlPositions {
  /** The dimension of a geometry that states none. */
  static final int UNSTATED = 0;

  /**
   * How many times its own length a line must seem to jump, for its third number to be a height.
   */
  private static final int LEAP = 20;

  private final LayerBuilder layer;
  private CRS.AxisOrder order = CRS.AxisOrder.EAST_NORTH;
  private boolean heightsExpected;
  private boolean sawPairs;

  GmlPositions(LayerBuilder layer) {
    this.layer = layer;
  }

  void setOrder(CRS.AxisOrder next) {
    order = next;
  }

  /** For an envelope or a coordinate system with three axes, whose lines may still have two. */
  void expectHeights() {
    heightsExpected = true;
  }

  static int dimension(XmlElement element, int inherited) {
    String stated =
        element.attributes().getOrDefault("srsDimension", element.attributes().get("dimension"));
    if (stated != null && !stated.strip().matches("[234]")) {
      throw new Malformed("has the srsDimension " + Names.quoted(stated));
    }
    return stated == null ? inherited : Integer.parseInt(stated.strip());
  }

  List<Coordinate> read(XmlElement geometry, int dimension) {
    List<Coordinate> points = new ArrayList<>();
    for (XmlElement child : geometry.children()) {
      switch (child.name()) {
        case "posList" -> posList(child, dimension(child, dimension), points);
        case "pos" -> points.add(position(new StringTokenizer(child.text())));
        case "coordinates" -> coordinates(child, points);
        case "coord" -> {
          List<String> numbers = child.children().stream().map(XmlElement::text).toList();
          points.add(position(new StringTokenizer(String.join(" ", numbers))));
        }
        case "pointProperty", "pointRep" ->
            child.children().forEach(point -> points.addAll(read(point, dimension)));
        default -> {}
      }
    }
    return points;
  }

  /** Empty when it has no place. */
  Geometry point(XmlElement point, int dimension) {
    String text = point.childText("pos") + point.childText("coordinates");
    boolean nowhere =
        point.children().size() == 1
            && point.children().get(0).children().isEmpty()
            && text.matches("(?i)(nan[ ,]*){0,3}")
            && point.childText("posList").isEmpty();
    List<Coordinate> points = nowhere ? List.of() : read(point, dimension);
    return points.isEmpty()
        ? Shapes.FACTORY.createPoint()
        : Shapes.FACTORY.createPoint(points.get(0));
  }

  private void posList(XmlElement list, int stated, List<Coordinate> points) {
    StringTokenizer words = new StringTokenizer(list.text());
    layer.charge((long) Double.BYTES * words.countTokens());
    double[] numbers = new double[words.countTokens()];
    Arrays.setAll(numbers, i -> Numbers.ordinate(words.nextToken()));
    boolean threes =
        Numbers.plain(list.attributes().getOrDefault("count", "")) instanceof Long count
            && count * 3 == numbers.length;
    int dimension = stated != UNSTATED ? stated : threes ? 3 : likeliest(numbers);
    if (numbers.length % dimension != 0) {
      throw new Malformed(
          "has %s numbers for points of %s each: check its srsDimension"
              .formatted(numbers.length, dimension));
    }
    for (int i = 0; i < numbers.length; i += dimension) {
      points.add(vertex(numbers[i], numbers[i + 1], dimension > 2 ? numbers[i + 2] : Double.NaN));
    }
  }

  /** Read with the wrong dimension, a line leaps between eastings, northings and heights. */
  private int likeliest(double[] numbers) {
    if (numbers.length % 3 != 0 || numbers.length < 6) {
      sawPairs |= numbers.length > 0;
      return 2;
    }
    double asTriples = length(numbers, 3);
    boolean odd = numbers.length % 2 != 0;
    if (heightsExpected) {
      return odd || asTriples <= length(numbers, 2) ? 3 : 2;
    }
    boolean leaps = asTriples > 0 && Math.abs(numbers[2] - numbers[0]) > LEAP * asTriples;
    if (sawPairs || !(odd || leaps)) {
      return 2;
    }
    layer.caution(
        "its coordinates seem to have heights, though it states no srsDimension, so they were read in threes.");
    heightsExpected = true;
    return 3;
  }

  private static double length(double[] numbers, int dimension) {
    double length = 0;
    for (int i = dimension; i + 1 < numbers.length; i += dimension) {
      length +=
          Math.hypot(
              numbers[i] - numbers[i - dimension], numbers[i + 1] - numbers[i + 1 - dimension]);
    }
    return length;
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
    return vertex(
        next(numbers), next(numbers), numbers.hasMoreTokens() ? next(numbers) : Double.NaN);
  }

  private Coordinate vertex(double first, double second, double z) {
    return order == CRS.AxisOrder.NORTH_EAST
        ? layer.vertex(second, first, z)
        : layer.vertex(first, second, z);
  }

  private static double next(StringTokenizer numbers) {
    if (!numbers.hasMoreTokens()) {
      throw new Malformed("has a position with fewer than two numbers");
    }
    return Numbers.ordinate(numbers.nextToken());
  }
}
