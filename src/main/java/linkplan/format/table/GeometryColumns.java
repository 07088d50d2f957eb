package linkplan.format.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.core.Wanted;
import linkplan.format.geometry.Shapes;
import linkplan.format.geometry.Wkb;
import linkplan.format.geometry.Wkt;
import linkplan.format.json.JsonShapes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Where a table keeps its geometry: one column of text, two columns for a point, or four for a
 * straight line.
 */
public final class GeometryColumns {
  /** How the columns are written. */
  enum Form {
    /** WKT, hexadecimal WKB or GeoJSON. */
    TEXT,
    /** Named for longitude and latitude. */
    DEGREES,
    NUMBERS,
    /** Both in one cell. */
    LAT_LON,
    LON_LAT,
    /** Both in one cell, under a name that does not say which is first. */
    PAIR
  }

  private static final Pattern HEX = Pattern.compile("0[01]\\p{XDigit}{16,}");
  private static final Pattern JSON_TYPE =
      Pattern.compile(
          "\"type\"\\s*:\\s*\"((?:Multi)?(?:Point|LineString|Polygon)|GeometryCollection)\"");
  private static final Pattern TWO_NUMBERS =
      Pattern.compile(
          "[(\\[]?\\s*(-?\\d{1,3}(?:\\.\\d+)?)°?(?:\\s*;\\s*|,\\s+|\\s+|(?<=\\.\\d{1,20}),)(-?\\d{1,3}(?:\\.\\d+)?)°?\\s*[)\\]]?");

  private static final Pattern SPACING = Pattern.compile("[ '’°\u202F]");

  private final Form form;
  private final Wanted.Kind kind;
  private final List<Integer> columns;
  private int srid;
  private boolean isJson;
  private boolean lonFirst;

  GeometryColumns(Form form, Wanted.Kind kind, List<Integer> columns) {
    this.form = form;
    this.kind = kind;
    this.columns = columns;
  }

  static GeometryColumns ofText(int column, Wanted.Kind kind) {
    return new GeometryColumns(Form.TEXT, kind, List.of(column));
  }

  /**
   * The name is in lower case, with no spaces. A "geo point" is OpenDataSoft's, with the latitude
   * first.
   */
  static GeometryColumns ofPair(int column, String name) {
    Form form =
        name.matches(".*(lo?ng?|longitude)lat.*")
            ? Form.LON_LAT
            : name.matches(".*(lat.*l[on]|geopoint).*") ? Form.LAT_LON : Form.PAIR;
    return new GeometryColumns(form, Wanted.Kind.POINT, List.of(column));
  }

  static boolean isPair(String cell) {
    return TWO_NUMBERS.matcher(cell).matches();
  }

  static boolean isHex(String cell) {
    return cell.length() % 2 == 0 && HEX.matcher(cell).matches();
  }

  /** Null when the cell holds no geometry. */
  static Wanted.@Nullable Kind kindOfText(String cell) {
    Matcher wkt = Wkt.START.matcher(cell);
    if (wkt.lookingAt()) {
      return Wanted.Kind.ofTypeName(wkt.group(2));
    }
    Matcher json = JSON_TYPE.matcher(cell);
    if (cell.startsWith("{") && json.find()) {
      return Wanted.Kind.ofTypeName(json.group(1));
    }
    if (!isHex(cell)) {
      return null;
    }
    try {
      return Wanted.Kind.of(
          Wkb.read(bytes(cell), new LayerBuilder("A cell", Wanted.ANY_GEOMETRY)).geometry());
    } catch (Malformed e) {
      return Wanted.Kind.MIXED;
    }
  }

  private static ByteBuffer bytes(String hex) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(hex));
  }

  Form form() {
    return form;
  }

  Wanted.Kind kind() {
    return kind;
  }

  List<Integer> columns() {
    return columns;
  }

  /** What the text's SRID says. */
  Crs stated(LayerBuilder layer) {
    return srid == 0 ? Crs.UNKNOWN : Crs.defined(srid, "", layer::caution);
  }

  /** Whether the columns' names, or their being GeoJSON, say that they hold degrees. */
  boolean impliesDegrees() {
    return form == Form.TEXT ? isJson : form != Form.NUMBERS;
  }

  boolean isIn(SheetRow row) {
    return columns.stream().anyMatch(column -> !SheetColumn.isMissing(row.cell(column)));
  }

  /** Settles how the numbers are written, before any is read. */
  void prepare(List<SheetColumn> all, LayerBuilder layer) {
    List<SheetColumn> own = columns.stream().map(all::get).toList();
    if (form == Form.DEGREES || (form == Form.NUMBERS && fitDegrees(own))) {
      own.forEach(SheetColumn::preferDecimals);
    }
    if (form == Form.PAIR) {
      lonFirst = own.get(0).anyCell(cell -> Math.abs(pair(cell)[0]) > 90);
      layer.caution(
          "the column %s does not say which of its two numbers is the latitude, so the %s was taken. If that is wrong, split it into lon and lat."
              .formatted(Names.quoted(own.get(0).name()), lonFirst ? "second" : "first"));
    }
  }

  private static boolean fitDegrees(List<SheetColumn> own) {
    return IntStream.range(0, own.size())
        .noneMatch(
            i -> own.get(i).anyCell(cell -> !(Math.abs(decimal(cell)) <= (i % 2 == 0 ? 180 : 90))));
  }

  Geometry read(List<SheetColumn> all, int row, LayerBuilder layer) {
    String first = all.get(columns.get(0)).cell(row);
    if (form == Form.TEXT) {
      return text(first, layer);
    }
    if (columns.size() == 1) {
      double[] pair = pair(first);
      if (Double.isNaN(pair[0])) {
        throw new Malformed(
            "has the place %s, which is not two decimal numbers".formatted(Names.quoted(first)));
      }
      int lon = form == Form.LON_LAT || lonFirst ? 0 : 1;
      return Shapes.point(pair[lon], pair[1 - lon], Double.NaN, layer);
    }
    List<Coordinate> points = new ArrayList<>();
    for (int i = 0; i < columns.size(); i += 2) {
      points.add(
          layer.vertex(
              ordinate(all.get(columns.get(i)), row),
              ordinate(all.get(columns.get(i + 1)), row),
              Double.NaN));
    }
    return points.size() == 1 ? Shapes.FACTORY.createPoint(points.get(0)) : Shapes.line(points);
  }

  private static double[] pair(String cell) {
    Matcher pair = TWO_NUMBERS.matcher(cell);
    return pair.matches()
        ? new double[] {Double.parseDouble(pair.group(1)), Double.parseDouble(pair.group(2))}
        : new double[] {Double.NaN, Double.NaN};
  }

  /** As its column reads numbers, where it is a column of numbers. */
  private static double ordinate(SheetColumn column, int row) {
    Number number = column.number(row);
    double value = number != null ? number.doubleValue() : decimal(column.cell(row));
    if (Double.isNaN(value)) {
      throw new Malformed(
          "has the coordinate %s, which is not a decimal number"
              .formatted(Names.quoted(column.cell(row))));
    }
    return value;
  }

  /** With both marks, the last is the decimal one; so is a lone comma. NaN for no number. */
  private static double decimal(String cell) {
    String text = SPACING.matcher(cell.replace('−', '-')).replaceAll("");
    text =
        text.lastIndexOf(',') > text.lastIndexOf('.')
            ? text.replace(".", "").replace(',', '.')
            : text.replace(",", "");
    Number number = cell.indexOf('°') >= 0 && !cell.endsWith("°") ? null : Numbers.plain(text);
    return number == null ? Double.NaN : number.doubleValue();
  }

  private Geometry text(String cell, LayerBuilder layer) {
    if (cell.startsWith("{")) {
      isJson = true;
      return JsonShapes.ofText(cell, layer);
    }
    Wkb.Located found = isHex(cell) ? Wkb.read(bytes(cell), layer) : Wkt.read(cell, layer);
    srid = Wkb.commonSrid(srid, found.srid());
    return found.geometry();
  }
}
