package linkplan.format.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.format.shapefile.ShapefileReader.HEADER_BYTES;
import static linkplan.format.shapefile.ShapefileReader.LINE;
import static linkplan.format.shapefile.ShapefileReader.MULTI_POINT;
import static linkplan.format.shapefile.ShapefileReader.POINT;
import static linkplan.format.shapefile.ShapefileReader.POLYGON;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import linkplan.format.core.Table;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/** Writes the files of a shapefile in memory, with its text in UTF-8. */
public final class ShapefileWriter {
  private static final int VERSION = 1000;

  private ShapefileWriter() {}

  /** The files by their extensions, with the .shp last. */
  public static Map<String, byte[]> write(Table table) {
    int type = shapeType(table);
    List<byte[]> records = table.rows().stream().map(row -> record(type, row.geometry())).toList();
    int size = HEADER_BYTES + records.stream().mapToInt(record -> record.length + 8).sum();
    ByteBuffer shp = ByteBuffer.allocate(size);
    ByteBuffer shx = ByteBuffer.allocate(HEADER_BYTES + records.size() * 8);
    header(shp, type, table.bounds());
    header(shx, type, table.bounds());
    int number = 0;
    for (byte[] record : records) {
      // Offsets and lengths count 16-bit words.
      shx.putInt(shp.position() / 2).putInt(record.length / 2);
      shp.putInt(++number).putInt(record.length / 2).put(record);
    }
    Map<String, byte[]> files = new LinkedHashMap<>();
    String prj = table.crs().wkt();
    if (prj != null) {
      files.put("prj", prj.getBytes(UTF_8));
    }
    files.put("cpg", "UTF-8".getBytes(UTF_8));
    files.put("dbf", DbfWriter.write(table));
    files.put("shx", shx.array());
    files.put("shp", shp.array());
    return files;
  }

  /** One zip with a shapefile for each table, under the table's name. */
  public static byte[] zip(List<Table> tables) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Table table : tables) {
        for (Map.Entry<String, byte[]> file : write(table).entrySet()) {
          zip.putNextEntry(
              new ZipEntry(table.name().replaceAll("[/\\\\:]", "_") + "." + file.getKey()));
          zip.write(file.getValue());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static int shapeType(Table table) {
    List<Geometry> shapes =
        table.rows().stream().map(Table.Row::geometry).filter(Objects::nonNull).toList();
    if (shapes.isEmpty()) {
      return table.geometryType().endsWith("Point")
          ? POINT
          : table.geometryType().endsWith("Polygon") ? POLYGON : LINE;
    }
    int dimension = shapes.get(0).getDimension();
    if (shapes.stream().anyMatch(shape -> shape.getDimension() != dimension)) {
      throw new BadInputException(
          "The layer "
              + table.name()
              + " mixes points, lines or polygons, which a shapefile cannot. Choose GeoJSON or GeoPackage.");
    }
    if (dimension == 0) {
      return shapes.stream().allMatch(Point.class::isInstance) ? POINT : MULTI_POINT;
    }
    return dimension == 1 ? LINE : POLYGON;
  }

  private static void header(ByteBuffer file, int type, Envelope bounds) {
    file.putInt(ShapefileReader.FILE_CODE).position(24).putInt(file.capacity() / 2);
    box(
        file.order(ByteOrder.LITTLE_ENDIAN).putInt(VERSION).putInt(type),
        bounds.isNull() ? new Envelope(0, 0, 0, 0) : bounds);
    file.order(ByteOrder.BIG_ENDIAN).position(HEADER_BYTES);
  }

  private static byte[] record(int type, @Nullable Geometry geometry) {
    if (geometry == null) {
      return new byte[Integer.BYTES];
    }
    // The normal form of a polygon has its outer ring clockwise, as a shapefile wants.
    Geometry shape = type == POLYGON ? geometry.norm() : geometry;
    List<Geometry> parts = new ArrayList<>();
    LinearComponentExtracter.getLines(shape, parts);
    Coordinate[] points = shape.getCoordinates();
    int start = type == POINT ? 4 : type == MULTI_POINT ? 40 : 44 + 4 * parts.size();
    ByteBuffer record =
        ByteBuffer.allocate(start + 16 * points.length).order(ByteOrder.LITTLE_ENDIAN).putInt(type);
    if (type != POINT) {
      box(record, shape.getEnvelopeInternal());
      if (type != MULTI_POINT) {
        record.putInt(parts.size());
      }
      record.putInt(points.length);
      int first = 0;
      for (Geometry part : parts) {
        record.putInt(first);
        first += part.getNumPoints();
      }
    }
    for (Coordinate point : points) {
      record.putDouble(point.x).putDouble(point.y);
    }
    return record.array();
  }

  private static void box(ByteBuffer out, Envelope box) {
    out.putDouble(box.getMinX())
        .putDouble(box.getMinY())
        .putDouble(box.getMaxX())
        .putDouble(box.getMaxY());
  }
}
