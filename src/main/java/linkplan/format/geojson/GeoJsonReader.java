package linkplan.format.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.json.JsonShapes;
import linkplan.format.json.JsonText;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads a feature collection, a feature, a bare geometry, or a sequence or array of those. The
 * {@code crs} member of GeoJSON 2008 is honoured; without it a layer is WGS84, as RFC 7946 says.
 */
final class GeoJsonReader {

  private static final Pattern NEXT_PAGE = Pattern.compile("\"rel\":\"next\"");

  private final JsonParser json;
  private final LayerBuilder layer;
  private final JsonShapes shapes;
  private Crs crs = Crs.WGS84;

  /**
   * What the last collection says of the whole layer. Pages of one download may follow each other.
   */
  private long total;

  private boolean hasMore;

  GeoJsonReader(JsonParser json, LayerBuilder layer) {
    this.json = json;
    this.layer = layer;
    this.shapes = new JsonShapes(json, layer);
  }

  SimpleFeatureCollection read() throws IOException {
    while (json.nextToken() != null) {
      features();
    }
    if (total > 0 ? total > layer.size() : hasMore) {
      layer.cutShort(layer.size(), total);
    }
    return layer.build(Names.stem(layer.origin()), crs);
  }

  private void features() throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        features();
      }
    } else {
      object();
    }
  }

  /** A collection, a feature or a geometry: which, shows only at its end. */
  private void object() throws IOException {
    shapes.expectObject();
    JsonShapes.Members own = shapes.new Members();
    boolean isCollection = false;
    boolean isFeature = false;
    boolean more = false;
    Object id = null;
    Geometry geometry = null;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName().toLowerCase(Locale.ROOT);
      boolean absent = json.nextToken() == JsonToken.VALUE_NULL;
      switch (name) {
        case "id" -> id = JsonText.value(json);
        case "crs" -> crs = absent ? crs : crs();
        case "properties" -> more |= properties();
        case "exceededtransferlimit" -> more |= Boolean.TRUE.equals(JsonText.value(json));
        case "links" -> more |= NEXT_PAGE.matcher(String.valueOf(JsonText.value(json))).find();
        case "numbermatched", "totalfeatures" ->
            total = JsonText.value(json) instanceof Long count ? count : total;
        case "features" -> {
          isCollection = true;
          layer.discardValues();
          features();
        }
        case "geometry" -> {
          isFeature = true;
          geometry = absent ? null : shapes.geometry();
        }
        default -> own.read(name);
      }
    }
    if (isCollection) {
      hasMore = more;
      layer.discardValues();
      return;
    }
    if (own.type().equals("featurecollection")) {
      throw new Malformed("is missing: the collection has no \"features\"");
    }
    if (id != null && !layer.isSet(layer.column("id"))) {
      layer.set(layer.column("id"), id);
    }
    layer.add(
        layer.size() + 1L, isFeature || own.type().equals("feature") ? geometry : own.shape());
  }

  /**
   * Sets the next feature's values. True if they are a collection's, and say that it was cut short.
   */
  private boolean properties() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      json.skipChildren();
      return false;
    }
    boolean more = false;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      json.nextToken();
      Object value = JsonText.value(json);
      if (name.equals("exceededTransferLimit")) {
        more = Boolean.TRUE.equals(value);
      } else {
        layer.set(layer.column(name), value);
      }
    }
    return more;
  }

  /**
   * Either {"properties": {"name": ...}}, the older {"properties": {"code": ...}}, or a bare name.
   */
  private Crs crs() throws IOException {
    String name = json.currentToken().isScalarValue() ? json.getText() : "";
    for (int depth = json.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken token = json.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token.isScalarValue()
          && List.of("name", "code", "href").contains(String.valueOf(json.currentName()))) {
        name = json.getText();
      }
    }
    return Crs.named(name.matches("\\d+") ? "EPSG:" + name : name, layer::caution);
  }
}
