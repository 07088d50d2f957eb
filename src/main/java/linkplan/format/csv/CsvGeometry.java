package linkplan.format.csv;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.Shapes;
import linkplan.format.core.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * Where a CSV file keeps its geometry: one column of WKT or hexadecimal WKB, two columns for a
 * point, or four for a straight line.
 */
final class CsvGeometry {
  private static final Set<String> TEXT_NAMES =
      Set.of("wkt", "geometry", "geom", "thegeom", "wktgeom", "geomwkt", "wkbgeometry", "shape");
  private static final Pattern WKT =
      Pattern.compile(
          "(?i)(SRID=(\\d{1,7});)?\\s*(?=(MULTI)?(POINT|LINESTRING|POLYGON)\\s*(Z|M|ZM)?\\s*(\\(|EMPTY)|GEOMETRYCOLLECTION)");
  private static final Pattern HEX = Pattern.compile("0[01]\\p{XDigit}{16,}");

  /** East, then north. */
  private static final List<List<String>> DEGREES =
      List.of(
          List.of("longitude", "latitude"),
          List.of("lon", "lat"),
          List.of("lng", "lat"),
          List.of("long", "lat"));

  private static final List<List<String>> OTHERS =
      List.of(List.of("x", "y"), List.of("easting", "northing"));
  private static final List<String> POINT_FORMS =
      List.of("%", "stop%", "point%", "%coord", "%deg", "%dd", "%wgs84");
  private static final List<List<String>> LINE_FORMS =
      List.of(
          List.of("from%", "to%"),
          List.of("%from", "%to"),
          List.of("start%", "end%"),
          List.of("%start", "%end"),
          List.of("%1", "%2"),
          List.of("%0", "%1"));

  private final List<Integer> columns;
  private final Crs implied;
  private int srid;

  private CsvGeometry(List<Integer> columns, Crs implied) {
    this.columns = columns;
    this.implied = implied;
  }

  /** Empty when this row, followed by that one, is no header with a geometry in it. */
  static Optional<CsvGeometry> find(List<String> header, List<String> next) {
    if (header.stream().anyMatch(cell -> WKT.matcher(cell).lookingAt())) {
      return Optional.empty();
    }
    List<String> names =
        header.stream()
            .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", ""))
            .toList();
    for (int i = 0; i < names.size(); i++) {
      String first = i < next.size() ? next.get(i) : "";
      boolean named =
          TEXT_NAMES.contains(names.get(i))
              && (first.isEmpty() || HEX.matcher(first).matches() || names.get(i).contains("wkt"));
      // A title above the first row is narrower than that row.
      if (named
          || (WKT.matcher(first).lookingAt()
              && header.size() >= next.size()
              && !names.get(i).isEmpty())) {
        return Optional.of(new CsvGeometry(List.of(i), Crs.UNKNOWN));
      }
    }
    List<List<String>> forms = new ArrayList<>(LINE_FORMS);
    POINT_FORMS.forEach(form -> forms.add(List.of(form)));
    for (List<String> form : forms) {
      Optional<CsvGeometry> found =
          columns(names, form, DEGREES, Crs.WGS84)
              .or(() -> columns(names, form, OTHERS, Crs.UNKNOWN));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Optional<CsvGeometry> columns(
      List<String> names, List<String> ends, List<List<String>> axes, Crs implied) {
    for (List<String> pair : axes) {
      List<Integer> columns = new ArrayList<>();
      ends.forEach(end -> pair.forEach(axis -> columns.add(names.indexOf(end.replace("%", axis)))));
      if (!columns.contains(-1)) {
        return Optional.of(new CsvGeometry(columns, implied));
      }
    }
    return Optional.empty();
  }

  boolean isTextColumn(int column) {
    return columns.equals(List.of(column));
  }

  /** A .prj beside the file, else the SRID in the text, else what the columns' names imply. */
  Crs crs(Crs prj, LayerBuilder layer) {
    if (prj.system() != null) {
      return prj;
    }
    return srid != 0 ? Crs.defined(srid, "", layer::warn) : implied;
  }

  boolean isIn(List<String> cells) {
    return !columns.stream().map(cells::get).allMatch(CsvColumn::isMissing);
  }

  @Nullable Geometry read(List<String> cells, LayerBuilder layer) {
    if (!isIn(cells)) {
      return null;
    }
    if (columns.size() == 1) {
      return text(cells.get(columns.get(0)), layer);
    }
    List<Coordinate> points = new ArrayList<>();
    for (int i = 0; i < columns.size(); i += 2) {
      points.add(
          layer.vertex(
              ordinate(cells.get(columns.get(i))), ordinate(cells.get(columns.get(i + 1)))));
    }
    return points.size() == 1 ? Shapes.FACTORY.createPoint(points.get(0)) : Shapes.line(points);
  }

  /** With both marks, the last is the decimal one; so is a lone comma. */
  private static double ordinate(String cell) {
    String text = cell.replace('−', '-').replaceAll("[ '’°\u202F]", "");
    text =
        text.lastIndexOf(',') > text.lastIndexOf('.')
            ? text.replace(".", "").replace(',', '.')
            : text.replace(",", "");
    Number number = cell.indexOf('°') >= 0 && !cell.endsWith("°") ? null : Numbers.plain(text);
    if (number == null) {
      throw new Malformed(
          "has the coordinate " + Names.quoted(cell) + ", which is not a decimal number");
    }
    return number.doubleValue();
  }

  private Geometry text(String cell, LayerBuilder layer) {
    if (cell.length() % 2 == 0 && HEX.matcher(cell).matches()) {
      Wkb.Located found = Wkb.read(ByteBuffer.wrap(HexFormat.of().parseHex(cell)), layer);
      srid = Wkb.commonSrid(srid, found.srid());
      return found.geometry();
    }
    Matcher start = WKT.matcher(cell);
    if (!start.lookingAt()
        || cell.toUpperCase(Locale.ROOT).split("COLLECTION", ReadLimits.NESTING).length
            == ReadLimits.NESTING) {
      throw notWkt(cell);
    }
    srid = Wkb.commonSrid(srid, start.group(2) == null ? 0 : Integer.parseInt(start.group(2)));
    int vertices = (int) cell.chars().filter(c -> c == ',').count() + 1;
    layer.countVertices(vertices);
    boolean barePoints = cell.toUpperCase(Locale.ROOT).contains("MULTIPOINT");
    layer.countParts(barePoints ? vertices : cell.chars().filter(c -> c == '(').count());
    Geometry geometry;
    try {
      WKTReader reader = new WKTReader(Shapes.FACTORY);
      reader.setFixStructure(true);
      geometry =
          reader.read(
              cell.substring(start.end()).replaceFirst("(?i)^(\\w+?)(ZM|Z|M)\\s*\\(", "$1 $2 ("));
    } catch (ParseException | RuntimeException e) {
      throw notWkt(cell);
    }
    for (Coordinate point : geometry.getCoordinates()) {
      if (!point.isValid()) {
        throw notWkt(cell);
      }
    }
    return geometry;
  }

  private static Malformed notWkt(String cell) {
    return new Malformed(
        "has the geometry "
            + Names.quoted(cell)
            + ", which is not whole WKT of points, straight lines or polygons");
  }
}
