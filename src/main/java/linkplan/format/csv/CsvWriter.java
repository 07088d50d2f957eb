package linkplan.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linkplan.format.core.Names;
import linkplan.format.core.Table;
import linkplan.format.table.Formulas;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.WKTWriter;

/**
 * Writes CSV with the geometry as WKT in the last column, and with the sidecars from which GDAL
 * takes the CRS and the column types. Text that a spreadsheet would run as a formula gets an
 * apostrophe before it.
 */
public final class CsvWriter {
  private CsvWriter() {}

  static Map<String, byte[]> sidecars(Table table) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    String prj = table.crs().wkt();
    if (prj != null) {
      files.put("prj", prj.getBytes(UTF_8));
    }
    files.put("csvt", types(withDegrees(table)).getBytes(UTF_8));

    return files;
  }

  /** A spreadsheet cannot map WKT, so points in WGS84 get columns of their own as well. */
  private static Table withDegrees(Table table) {
    if (!table.crs().isWgs84() || !table.geometryType().equals(Geometry.TYPENAME_POINT)) {
      return table;
    }
    List<Table.Column> columns = new ArrayList<>(table.columns());
    for (String name : List.of("longitude", "latitude")) {
      columns.add(new Table.Column(Names.unused(name, table.columnNames()), Table.Kind.REAL));
    }
    List<Table.Row> rows = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      List<@Nullable Object> values = new ArrayList<>(row.values());
      values.add(row.geometry() instanceof Point point ? point.getX() : null);
      values.add(row.geometry() instanceof Point point ? point.getY() : null);
      rows.add(new Table.Row(row.geometry(), values));
    }
    return new Table(table.name(), table.crs(), table.geometryType(), columns, rows);
  }

  public static byte[] text(Table layer, char separator) {
    Table table = withDegrees(layer);
    // Excel takes a file for UTF-8 only by its byte-order mark, which other tools trip over.
    StringBuilder text = new StringBuilder();
    try (CSVPrinter csv =
        new CSVPrinter(text, CSVFormat.RFC4180.builder().setDelimiter(separator).get())) {
      List<String> header = new ArrayList<>(table.columnNames());
      header.add(Names.unused("WKT", header));
      csv.printRecord(header.stream().map(CsvWriter::cell).toList());
      for (Table.Row row : table.rows()) {
        for (Object value : row.values()) {
          csv.print(cell(value));
        }
        csv.print(row.geometry() == null ? "" : wkt(row.geometry()));
        csv.println();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (text.chars().anyMatch(c -> c > 127)) {
      text.insert(0, '\uFEFF');
    }
    return text.toString().getBytes(UTF_8);
  }

  public static String line(List<?> values) {
    return CSVFormat.RFC4180.format(values.stream().map(CsvWriter::cell).toArray()) + "\r\n";
  }

  private static String types(Table table) {
    StringBuilder types = new StringBuilder();
    for (Table.Column column : table.columns()) {
      types.append(
          switch (column.kind()) {
            case TEXT -> "String,";
            case INTEGER -> "Integer64,";
            case REAL -> "Real,";
            case BOOLEAN -> "Integer(Boolean),";
          });
    }
    return types + "WKT\n";
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof String text) {
      return Formulas.guarded(text);
    }
    return value == null
        ? ""
        : value instanceof Double real ? Table.digits(real) : value.toString();
  }

  /** JTS's own writer rounds to 16 decimals, which moves a link's end off its node. */
  private static String wkt(Geometry geometry) {
    WKTWriter writer = new WKTWriter();
    writer.setPrecisionModel(new PrecisionModel(1e30));
    return writer.write(geometry);
  }
}
