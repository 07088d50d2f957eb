package linkplan.server.page;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
    try {
      return write(layer, parts(LonLat.of(layer, epsg)), "");
    } catch (BadInputException e) {
      return write(layer, parts(layer), String.valueOf(e.getMessage()));
    }
  }

  private static byte[] write(
      SimpleFeatureCollection layer, List<Geometry> parts, String unplaced) {
    List<String> fields =
        layer.getSchema().getAttributeDescriptors().stream()
            .filter(attribute -> !(attribute instanceof GeometryDescriptor))
            .map(AttributeDescriptor::getLocalName)
            .toList();
    return PageJson.object(
        json -> {
          json.writeNumberField("count", layer.size());
          json.writeStringField("unplaced", unplaced);
          PageJson.strings(json, "fields", fields);
          for (int dimension = 0; dimension < BY_DIMENSION.size(); dimension++) {
            json.writeArrayFieldStart(BY_DIMENSION.get(dimension));
            for (Geometry part : parts) {
              if (part.getDimension() == dimension) {
                shape(json, part);
              }
            }
            json.writeEndArray();
          }
        });
  }

  private static List<Geometry> parts(SimpleFeatureCollection layer) {
    List<Geometry> parts = new ArrayList<>();
    try (SimpleFeatureIterator features = layer.features()) {
      while (features.hasNext()) {
        if (features.next().getDefaultGeometry() instanceof Geometry geometry) {
          collect(geometry, parts);
        }
      }
    }
    return parts;
  }

  private static void collect(Geometry geometry, List<Geometry> parts) {
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        collect(geometry.getGeometryN(i), parts);
      }
    } else if (!geometry.isEmpty()) {
      parts.add(geometry);
    }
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
