package linkplan.format.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.Shapes;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * Reads a feature collection, a feature, a bare geometry, or a sequence or array of those. The
 * {@code crs} member of GeoJSON 2008 is honoured; without it a layer is WGS84, as RFC 7946 says.
 */
final class GeoJsonReader {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(ReadLimits.NESTING).build())
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
          .build();

  private final JsonParser json;
  private final LayerBuilder layer;
  private Crs crs = Crs.WGS84;

  /** The members of one object, which may come in any order. */
  private static final class Members {
    String type = "";
    boolean hasFeatures;
    boolean hasGeometry;
    @Nullable Object id;
    @Nullable Object coordinates;
    @Nullable Geometry geometry;
    final List<Geometry> geometries = new ArrayList<>();
  }

  private GeoJsonReader(JsonParser json, LayerBuilder layer) {
    this.json = json;
    this.layer = layer;
  }

  static SimpleFeatureCollection read(String origin, String text, LayerBuilder layer) {
    try (JsonParser json = JSON.createParser(text)) {
      GeoJsonReader reader = new GeoJsonReader(json, layer);
      while (json.nextToken() != null) {
        reader.features();
      }
      return layer.build(Names.stem(origin), reader.crs);
    } catch (Malformed e) {
      throw layer.fault("Feature " + (layer.size() + 1), e);
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          "%s nests more than %s levels deep, or holds a value of absurd length."
              .formatted(origin, ReadLimits.NESTING),
          e);
    } catch (IOException e) {
      throw new BadInputException(origin + " is not valid JSON" + syntaxFault(e, text), e);
    }
  }

  private static String syntaxFault(IOException e, String text) {
    JsonLocation at = e instanceof JsonProcessingException fault ? fault.getLocation() : null;
    if (at == null || at.getCharOffset() >= text.stripTrailing().length() - 1) {
      return ": it ends too soon, so it may be truncated. Copy or export it again.";
    }
    int offset = (int) Math.max(0, at.getCharOffset());
    String near = text.substring(Math.max(0, offset - 15), Math.min(text.length(), offset + 15));
    return " at line %s, column %s, near %s. Mend it, or export the layer again."
        .formatted(at.getLineNr(), at.getColumnNr(), Names.quoted(near));
  }

  private void features() throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        features();
      }
      return;
    }
    Members object = members();
    if (object.hasFeatures) {
      return;
    }
    if (object.type.equals("featurecollection")) {
      throw new Malformed("is missing: the collection has no \"features\"");
    }
    boolean feature = object.hasGeometry || object.type.equals("feature");
    if (object.id != null && !layer.isSet(layer.column("id"))) {
      layer.set(layer.column("id"), object.id);
    }
    layer.add(layer.size() + 1L, feature ? object.geometry : geometry(object));
  }

  private Members members() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw new Malformed("has " + Names.quoted(json.getText()) + " where GeoJSON has an object");
    }
    Members object = new Members();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName().toLowerCase(Locale.ROOT);
      boolean absent = json.nextToken() == JsonToken.VALUE_NULL;
      switch (name) {
        case "type" -> object.type = String.valueOf(value()).toLowerCase(Locale.ROOT);
        case "id" -> object.id = value();
        case "crs" -> crs = absent ? crs : crs();
        case "properties" -> properties();
        case "coordinates" -> object.coordinates = absent ? List.of() : coordinates();
        case "features" -> {
          object.hasFeatures = true;
          layer.discardValues();
          features();
        }
        case "geometry" -> {
          object.hasGeometry = true;
          object.geometry = absent ? null : geometry(members());
        }
        case "geometries" -> {
          while (!absent && json.nextToken() != JsonToken.END_ARRAY) {
            layer.countParts(1);
            object.geometries.add(geometry(members()));
          }
        }
        default -> json.skipChildren();
      }
    }
    if (object.hasFeatures) {
      layer.discardValues();
    }
    return object;
  }

  private void properties() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      json.skipChildren();
      return;
    }
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      int column = layer.column(json.currentName());
      json.nextToken();
      layer.set(column, value());
    }
  }

  /** An array or an object is kept as its JSON text. */
  private @Nullable Object value() throws IOException {
    return switch (json.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
      case VALUE_NUMBER_INT ->
          json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? json.getText()
              : (Object) json.getLongValue();
      case START_ARRAY, START_OBJECT -> {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(text)) {
          copy.copyCurrentStructure(json);
        }
        yield text.toString();
      }
      default -> json.getText();
    };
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
    return Crs.named(name.matches("\\d+") ? "EPSG:" + name : name, layer::warn);
  }

  /** A Coordinate, or a list of what this returns. */
  private Object coordinates() throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw new Malformed("has " + Names.quoted(json.getText()) + " where coordinates should be");
    }
    if (json.nextToken().isScalarValue()) {
      double x = ordinate();
      json.nextToken();
      double y = ordinate();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        json.skipChildren();
      }
      return layer.vertex(x, y);
    }
    layer.countParts(1);
    List<Object> parts = new ArrayList<>();
    for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
      parts.add(coordinates());
    }
    return parts;
  }

  private double ordinate() throws IOException {
    if (json.currentToken().isNumeric()) {
      return json.getDoubleValue();
    }
    if (json.currentToken() == JsonToken.END_ARRAY) {
      throw new Malformed("has a position with only one number");
    }
    return Numbers.ordinate(json.getText());
  }

  private Geometry geometry(Members object) {
    if (object.type.equals("geometrycollection")) {
      return Shapes.collection(object.geometries);
    }
    Object nested = object.coordinates;
    if (nested == null) {
      throw new Malformed(
          object.type.equals("topology")
              ? "is TopoJSON, which must be converted to GeoJSON"
              : "is not GeoJSON: it has no geometry with \"type\" and \"coordinates\"");
    }
    return switch (object.type) {
      case "point" -> point(nested);
      case "linestring" -> line(nested);
      case "polygon" -> polygon(nested);
      case "multipoint" -> {
        layer.countParts(nested instanceof List<?> points ? points.size() : 0);
        yield Shapes.collection(each(nested, GeoJsonReader::point));
      }
      case "multilinestring" -> Shapes.collection(each(nested, GeoJsonReader::line));
      case "multipolygon" -> Shapes.collection(each(nested, GeoJsonReader::polygon));
      default -> throw new Malformed("has the unknown geometry type " + Names.quoted(object.type));
    };
  }

  private static Geometry point(Object nested) {
    return nested.equals(List.of())
        ? Shapes.FACTORY.createPoint()
        : Shapes.FACTORY.createPoint(position(nested));
  }

  private static LineString line(Object nested) {
    return Shapes.line(each(nested, GeoJsonReader::position));
  }

  private static Polygon polygon(Object nested) {
    return Shapes.polygon(each(nested, GeoJsonReader::line));
  }

  private static Coordinate position(Object nested) {
    if (nested instanceof Coordinate position) {
      return position;
    }
    throw new Malformed("has coordinates nested too deeply for its geometry type");
  }

  private static <T> List<T> each(Object nested, Function<Object, T> reader) {
    if (nested instanceof List<?> parts) {
      return parts.stream().map(reader).toList();
    }
    throw new Malformed("has coordinates not nested deeply enough for its geometry type");
  }
}
