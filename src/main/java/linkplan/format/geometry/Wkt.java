package linkplan.format.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.Wanted;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads well-known text. Unlike JTS's reader it takes the curved types, and counts as it goes. */
public final class Wkt {
  /** The SRID that PostGIS may put first, and then the type. */
  public static final Pattern START =
      Pattern.compile(
          "(?i)(?:SRID=(\\d{1,7});)?\\s*(?=((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE|GEOMETRYCOLLECTION)\\s*(?:Z|M|ZM)?\\s*(?:\\(|EMPTY))");

  private final String text;
  private final LayerBuilder layer;
  private int at;
  private boolean thirdIsMeasure;

  private Wkt(String text, LayerBuilder layer) {
    this.text = text;
    this.layer = layer;
  }

  public static Wkb.Located read(String text, LayerBuilder layer) {
    Wkt reader = new Wkt(text, layer);
    Matcher start = START.matcher(text);
    if (!start.lookingAt()) {
      throw reader.broken();
    }
    reader.at = start.end();
    Geometry geometry = reader.geometry("", 0);
    if (!text.substring(reader.at).isBlank()) {
      throw reader.broken();
    }
    return new Wkb.Located(geometry, start.group(1) == null ? 0 : Integer.parseInt(start.group(1)));
  }

  /** A part that does not name its type has the one implied. */
  private Geometry geometry(String implied, int depth) {
    if (depth > ReadLimits.NESTING) {
      throw broken();
    }
    layer.countParts(1);
    StringBuilder words = new StringBuilder();
    for (;
        at < text.length() && (Character.isLetter(text.charAt(at)) || text.charAt(at) <= ' ');
        at++) {
      if (text.charAt(at) > ' ') {
        words.append(Character.toUpperCase(text.charAt(at)));
      }
    }
    boolean empty = strip(words, "EMPTY");
    if (strip(words, "ZM") || strip(words, "Z")) {
      thirdIsMeasure = false;
    } else if (strip(words, "M")) {
      thirdIsMeasure = true;
    }
    String type = words.isEmpty() ? implied : words.toString();
    if (empty) {
      return switch (Wanted.Kind.ofTypeName(type)) {
        case LINE -> Shapes.FACTORY.createLineString();
        case POLYGON -> Shapes.FACTORY.createPolygon();
        default -> Shapes.FACTORY.createPoint();
      };
    }
    return switch (type) {
      case "POINT" -> point();
      case "LINESTRING" -> Shapes.line(list(this::vertex));
      case "CIRCULARSTRING" -> Shapes.arcs(list(this::vertex), layer);
      case "COMPOUNDCURVE" -> Shapes.chain(parts("LINESTRING", depth));
      case "POLYGON", "CURVEPOLYGON" -> Shapes.polygon(parts("LINESTRING", depth));
      case "MULTIPOINT" -> Shapes.collection(parts("POINT", depth));
      case "MULTILINESTRING", "MULTICURVE" -> Shapes.collection(parts("LINESTRING", depth));
      case "MULTIPOLYGON", "MULTISURFACE" -> Shapes.collection(parts("POLYGON", depth));
      case "GEOMETRYCOLLECTION" -> Shapes.collection(parts("", depth));
      default -> throw broken();
    };
  }

  private static boolean strip(StringBuilder words, String ending) {
    int start = words.length() - ending.length();
    boolean ends = start >= 0 && words.indexOf(ending, start) == start;
    words.setLength(ends ? start : words.length());
    return ends;
  }

  private List<Geometry> parts(String implied, int depth) {
    return list(() -> geometry(implied, depth + 1));
  }

  /** Within a MULTIPOINT the brackets may be left out. */
  private Geometry point() {
    boolean bracketed = take('(');
    Geometry point = Shapes.point(number(), number(), height(), layer);
    if (bracketed && !take(')')) {
      throw broken();
    }
    return point;
  }

  private Coordinate vertex() {
    return layer.vertex(number(), number(), height());
  }

  private double height() {
    double third = endsPosition() ? Double.NaN : number();
    if (!endsPosition()) {
      number();
    }
    return thirdIsMeasure ? Double.NaN : third;
  }

  private boolean endsPosition() {
    return next() == ',' || next() == ')';
  }

  private double number() {
    next();
    int start = at;
    while (at < text.length()
        && text.charAt(at) > ' '
        && text.charAt(at) != ','
        && text.charAt(at) != ')') {
      at++;
    }
    String word = text.substring(start, at);
    Number number = word.equalsIgnoreCase("nan") ? (Number) Double.NaN : Numbers.plain(word);
    if (number == null) {
      throw broken();
    }
    return number.doubleValue();
  }

  private <T> List<T> list(Supplier<T> item) {
    if (!take('(')) {
      throw broken();
    }
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (take(','));
    if (!take(')')) {
      throw broken();
    }
    return items;
  }

  /** The next character that is no space. */
  private char next() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at < text.length() ? text.charAt(at) : '\0';
  }

  private boolean take(char expected) {
    boolean found = next() == expected;
    at += found ? 1 : 0;
    return found;
  }

  private Malformed broken() {
    return new Malformed(
        "has the geometry %s, which is not whole WKT of points, lines or polygons"
            .formatted(Names.quoted(text)));
  }
}
