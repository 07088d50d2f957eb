package linkplan.server.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import linkplan.format.write.Download;
import linkplan.layer.feature.BroughtNodes;
import linkplan.layer.geo.LonLat;
import linkplan.network.BadInputException;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.Polygon;

/**
 * What the map page needs to show a layer before any job has run: its attribute names, and its
 * shapes in longitude and latitude. A shape is a list of rings, each as x, y, x, y. A layer that
 * cannot be placed on the earth keeps its own coordinates, and {@code unplaced} says why.
 */
final class Preview {
  private static final List<String> BY_DIMENSION = List.of("points", "lines", "polygons");

  private Preview() {}

  static byte[] of(SimpleFeatureCollection layer, @Nullable Integer epsg) {
    if (layer.getSchema().getGeometryDescriptor() == null) {
      return write(layer, List.of(), "");
    }
    try {
      List<Geometry> parts = parts(LonLat.of(layer, epsg));
      BroughtNodes.by(layer)
          .ifPresent(stops -> parts.addAll(parts(LonLat.of(stops.features(), epsg))));
      return write(layer, parts, "");
    } catch (BadInputException e) {
      return write(layer, parts(layer), String.valueOf(e.getMessage()));
    }
  }

  /** Whole features with every digit, for the few links that the page edits and sends back. */
  static byte[] editable(SimpleFeatureCollection layer, @Nullable Integer epsg) {
    try {
      return Download.geoJson(LonLat.of(layer, epsg));
    } catch (BadInputException e) {
      return Download.geoJson(layer);
    }
  }

  private static byte[] write(
      SimpleFeatureCollection layer, List<Geometry> parts, String unplaced) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(bytes)) {
      json.writeStartObject();
      json.writeStringField("name", layer.getSchema().getTypeName());
      json.writeNumberField("count", layer.size());
      json.writeStringField("unplaced", unplaced);
      json.writeArrayFieldStart("fields");
      for (AttributeDescriptor attribute : layer.getSchema().getAttributeDescriptors()) {
        if (!(attribute instanceof GeometryDescriptor)) {
          json.writeString(attribute.getLocalName());
        }
      }
      json.writeEndArray();
      for (int dimension = 0; dimension < BY_DIMENSION.size(); dimension++) {
        json.writeArrayFieldStart(BY_DIMENSION.get(dimension));
        for (Geometry part : parts) {
          if (part.getDimension() == dimension) {
            shape(json, part);
          }
        }
        json.writeEndArray();
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static List<Geometry> parts(SimpleFeatureCollection layer) {
    List<Geometry> parts = new ArrayList<>();
    try (SimpleFeatureIterator features = layer.features()) {
      while (features.hasNext()) {
        if (features.next().getDefaultGeometry() instanceof Geometry geometry) {
          geometry.apply((GeometryFilter) parts::add);
        }
      }
    }
    parts.removeIf(part -> part instanceof GeometryCollection || part.isEmpty());
    return parts;
  }

  private static void shape(JsonGenerator json, Geometry part) throws IOException {
    json.writeStartArray();
    if (part instanceof Polygon polygon) {
      ring(json, polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        ring(json, polygon.getInteriorRingN(i));
      }
    } else {
      ring(json, part);
    }
    json.writeEndArray();
  }

  private static void ring(JsonGenerator json, Geometry ring) throws IOException {
    json.writeStartArray();
    for (Coordinate point : ring.getCoordinates()) {
      if (Double.isFinite(point.x + point.y)) {
        json.writeNumber(Math.rint(point.x * 1e6) / 1e6);
        json.writeNumber(Math.rint(point.y * 1e6) / 1e6);
      }
    }
    json.writeEndArray();
  }
}
