package linkplan.format.esri;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.geometry.EsriRings;
import linkplan.format.geometry.Shapes;
import linkplan.format.json.JsonShapes;
import linkplan.format.json.JsonText;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;

/** Streams a feature set, or several pages of one. Its members may come in any order. */
final class EsriJsonReader {
  private final JsonParser json;
  private final LayerBuilder layer;
  private final JsonShapes shapes;
  private Crs crs = Crs.UNKNOWN;
  private boolean hasFeatures;
  private boolean hasMore;
  private boolean hasHeights;

  EsriJsonReader(JsonParser json, LayerBuilder layer) {
    this.json = json;
    this.layer = layer;
    this.shapes = new JsonShapes(json, layer);
  }

  SimpleFeatureCollection read() throws IOException {
    while (json.nextToken() != null) {
      page();
    }
    if (!hasFeatures) {
      throw new BadInputException(
          layer.origin()
              + " is ArcGIS JSON with no \"features\". Download the layer's query, as in .../0/query?where=1=1&outFields=*&f=json.");
    }
    if (hasMore) {
      layer.cutShort(layer.size(), 0);
    }
    return layer.build(Names.stem(layer.origin()), crs);
  }

  private void page() throws IOException {
    hasMore = false;
    shapes.expectObject();
    for (String name = nextMember(); name != null; name = nextMember()) {
      switch (name) {
        case "spatialReference" -> reference();
        case "exceededTransferLimit" -> hasMore = Boolean.TRUE.equals(JsonText.value(json));
        case "error" ->
            throw new BadInputException(
                "%s is a server's report of an error, not a layer: %s. Download the layer again."
                    .formatted(layer.origin(), Names.quoted(String.valueOf(JsonText.value(json)))));
        case "transform" ->
            throw new BadInputException(
                layer.origin()
                    + " has quantized coordinates, which are made for drawing. Download it without quantizationParameters.");
        case "features" -> {
          hasFeatures = true;
          if (json.currentToken() != JsonToken.START_ARRAY) {
            throw new Malformed("is missing: \"features\" is no list");
          }
          while (json.nextToken() != JsonToken.END_ARRAY) {
            feature();
          }
        }
        case "hasZ" -> hasHeights = Boolean.TRUE.equals(JsonText.value(json));
        default -> json.skipChildren();
      }
    }
  }

  /** Moves to the next member's value, past any that are null. Null at the object's end. */
  private @Nullable String nextMember() throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        return name;
      }
    }
    return null;
  }

  private void reference() throws IOException {
    shapes.expectObject();
    Integer code = null;
    String wkt = "";
    for (String name = nextMember(); name != null; name = nextMember()) {
      Object value = JsonText.value(json);
      if (value instanceof Long number
          && (name.equals("latestWkid") || (name.equals("wkid") && code == null))) {
        code = number.intValue();
      }
      wkt = name.equals("wkt") ? String.valueOf(value) : wkt;
    }
    // Each geometry may repeat it.
    if (crs.equals(Crs.UNKNOWN)) {
      crs = Crs.defined(code, wkt, layer::caution);
    }
  }

  private void feature() throws IOException {
    shapes.expectObject();
    Geometry geometry = null;
    for (String name = nextMember(); name != null; name = nextMember()) {
      switch (name) {
        case "attributes" -> JsonText.attributes(json, layer);
        case "geometry" -> geometry = geometry();
        default -> json.skipChildren();
      }
    }
    layer.add(layer.size() + 1L, geometry);
  }

  private Geometry geometry() throws IOException {
    shapes.expectObject();
    double[] point = {Double.NaN, Double.NaN, Double.NaN};
    Geometry shape = null;
    boolean heights = hasHeights;
    for (String name = nextMember(); name != null; name = nextMember()) {
      switch (name) {
        case "x", "y", "z" -> point["xyz".indexOf(name)] = shapes.ordinate();
        case "points" -> shape = shapes.shape("multipoint");
        case "paths" -> shape = shapes.shape("multilinestring");
        case "rings" -> shape = EsriRings.polygons(parts(shapes.shape("multilinestring")));
        case "curvePaths", "curveRings" ->
            throw new Malformed(
                "has true curves, which a query without returnTrueCurves leaves out");
        case "hasZ" -> heights = Boolean.TRUE.equals(JsonText.value(json));
        case "spatialReference" -> reference();
        default -> json.skipChildren();
      }
    }
    if (shape != null && !heights) {
      // The third number is then a measure.
      shape.apply((CoordinateFilter) vertex -> vertex.setZ(Double.NaN));
    }
    return shape != null ? shape : Shapes.point(point[0], point[1], point[2], layer);
  }

  private static List<Geometry> parts(Geometry lines) {
    return IntStream.range(0, lines.getNumGeometries()).mapToObj(lines::getGeometryN).toList();
  }
}
