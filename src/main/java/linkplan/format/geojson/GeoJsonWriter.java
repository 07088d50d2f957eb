package linkplan.format.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import linkplan.format.core.Crs;
import linkplan.format.core.Table;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Writes GeoJSON in the layer's own CRS, one feature a line, with no digit lost. Any CRS but WGS84
 * goes in a {@code crs} member: as its EPSG code, or else as WKT, which GDAL reads there too.
 */
public final class GeoJsonWriter {
  private GeoJsonWriter() {}

  public static byte[] write(Table table) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(bytes)) {
      json.setPrettyPrinter(new FeaturePerLine());
      json.writeStartObject();
      json.writeStringField("type", "FeatureCollection");
      crs(json, table.crs());
      json.writeArrayFieldStart("features");
      for (Table.Row row : table.rows()) {
        feature(json, table, row);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void crs(JsonGenerator json, Crs crs) throws IOException {
    String name = crs.epsg() != null ? "urn:ogc:def:crs:EPSG::" + crs.epsg() : crs.wkt();
    if (name == null || crs.isWgs84()) {
      return;
    }
    json.writeObjectFieldStart("crs");
    json.writeStringField("type", "name");
    json.writeObjectFieldStart("properties");
    json.writeStringField("name", name);
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void feature(JsonGenerator json, Table table, Table.Row row) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeObjectFieldStart("properties");
    for (int i = 0; i < table.columns().size(); i++) {
      json.writeObjectField(table.columns().get(i).name(), row.values().get(i));
    }
    json.writeEndObject();
    json.writeFieldName("geometry");
    if (row.geometry() == null) {
      json.writeNull();
    } else {
      geometry(json, row.geometry());
    }
    json.writeEndObject();
  }

  private static void geometry(JsonGenerator json, Geometry geometry) throws IOException {
    json.writeStartObject();
    json.writeStringField(
        "type", geometry instanceof LineString ? "LineString" : geometry.getGeometryType());
    if (geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      json.writeArrayFieldStart("geometries");
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        geometry(json, geometry.getGeometryN(i));
      }
      json.writeEndArray();
    } else {
      json.writeFieldName("coordinates");
      coordinates(json, geometry);
    }
    json.writeEndObject();
  }

  private static void coordinates(JsonGenerator json, Geometry geometry) throws IOException {
    if (geometry instanceof Point && !geometry.isEmpty()) {
      position(json, geometry.getCoordinate());
      return;
    }
    json.writeStartArray();
    if (geometry instanceof LineString || geometry.isEmpty()) {
      for (Coordinate point : geometry.getCoordinates()) {
        position(json, point);
      }
    } else if (geometry instanceof Polygon polygon) {
      for (int i = 0; i <= polygon.getNumInteriorRing(); i++) {
        LineString ring = i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1);
        coordinates(
            json, Orientation.isCCW(ring.getCoordinates()) == (i == 0) ? ring : ring.reverse());
      }
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        coordinates(json, geometry.getGeometryN(i));
      }
    }
    json.writeEndArray();
  }

  private static void position(JsonGenerator json, Coordinate point) throws IOException {
    json.writeArray(new double[] {point.x, point.y}, 0, 2);
  }

  private static final class FeaturePerLine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;
    private static final int FEATURE_DEPTH = 3;

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      boolean feature =
          json.getOutputContext().getNestingDepth() == FEATURE_DEPTH
              && json.getOutputContext().getParent().inArray();
      json.writeRaw(feature ? "\n{" : "{");
    }
  }
}
