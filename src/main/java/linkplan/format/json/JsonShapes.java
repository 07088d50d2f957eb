package linkplan.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.geometry.Shapes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/** Geometries from nested arrays of coordinates, as GeoJSON and Esri JSON write them. */
public final class JsonShapes {
  /** What stands for [null, null], which some converters give a stop that has no place. */
  private static final Object NOWHERE = new Object();

  private final JsonParser json;
  private final LayerBuilder layer;

  public JsonShapes(JsonParser json, LayerBuilder layer) {
    this.json = json;
    this.layer = layer;
  }

  /** One GeoJSON geometry, as a cell of a table may hold it. */
  public static Geometry ofText(String text, LayerBuilder layer) {
    try (JsonParser json = JsonText.parser(text)) {
      json.nextToken();
      return new JsonShapes(json, layer).geometry();
    } catch (IOException e) {
      throw new Malformed(
          "has the geometry %s, which is not whole GeoJSON".formatted(Names.quoted(text)));
    }
  }

  /** The members of a geometry, which may come in any order. */
  public final class Members {
    private String type = "";
    private @Nullable Object nested;
    private final List<Geometry> geometries = new ArrayList<>();

    /** Takes the value at the parser, or passes over it if it is no part of a geometry. */
    public void read(String name) throws IOException {
      boolean absent = json.currentToken() == JsonToken.VALUE_NULL;
      switch (name) {
        case "type" -> type = String.valueOf(JsonText.value(json)).toLowerCase(Locale.ROOT);
        case "coordinates" -> nested = absent ? List.of() : coordinates();
        case "geometries" -> {
          while (!absent && json.nextToken() != JsonToken.END_ARRAY) {
            layer.countParts(1);
            geometries.add(geometry());
          }
        }
        default -> json.skipChildren();
      }
    }

    /** In lower case. */
    public String type() {
      return type;
    }

    public Geometry shape() {
      if (type.equals("geometrycollection")) {
        return Shapes.collection(geometries);
      }
      if (nested == null) {
        throw new Malformed(
            type.equals("topology")
                ? "is TopoJSON, which must be converted to GeoJSON"
                : "is not GeoJSON: it has no geometry with \"type\" and \"coordinates\"");
      }
      return shapeOf(type, nested);
    }
  }

  /** The GeoJSON geometry at the parser. */
  public Geometry geometry() throws IOException {
    expectObject();
    Members members = new Members();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName().toLowerCase(Locale.ROOT);
      json.nextToken();
      members.read(name);
    }
    return members.shape();
  }

  public void expectObject() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw new Malformed(
          "has "
              + Names.quoted(String.valueOf(json.getText()))
              + " where there should be an object");
    }
  }

  /** The array at the parser, as a geometry of this GeoJSON type in lower case. */
  public Geometry shape(String type) throws IOException {
    return shapeOf(type, coordinates());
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
      double z = json.nextToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
      for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
        json.skipChildren();
      }
      return Double.isNaN(x) && Double.isNaN(y) ? NOWHERE : layer.vertex(x, y, z);
    }
    layer.countParts(1);
    List<Object> parts = new ArrayList<>();
    for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
      parts.add(coordinates());
    }
    return parts;
  }

  /** NaN for a null or a blank. */
  public double ordinate() throws IOException {
    if (json.currentToken().isNumeric()) {
      return json.getDoubleValue();
    }
    if (json.currentToken() == JsonToken.END_ARRAY) {
      throw new Malformed("has a position with only one number");
    }
    return Numbers.ordinate(json.getText());
  }

  private Geometry shapeOf(String type, Object nested) {
    return switch (type) {
      case "point" -> point(nested);
      case "linestring" -> line(nested);
      case "polygon" -> polygon(nested);
      case "multipoint" -> {
        layer.countParts(nested instanceof List<?> points ? points.size() : 0);
        yield Shapes.collection(each(nested, JsonShapes::point));
      }
      case "multilinestring" -> Shapes.collection(each(nested, JsonShapes::line));
      case "multipolygon" -> Shapes.collection(each(nested, JsonShapes::polygon));
      default -> throw new Malformed("has the unknown geometry type " + Names.quoted(type));
    };
  }

  private static Geometry point(Object nested) {
    return nested.equals(List.of()) || nested == NOWHERE
        ? Shapes.FACTORY.createPoint()
        : Shapes.FACTORY.createPoint(position(nested));
  }

  private static LineString line(Object nested) {
    return Shapes.line(each(nested, JsonShapes::position));
  }

  private static Polygon polygon(Object nested) {
    return Shapes.polygon(each(nested, JsonShapes::line));
  }

  private static Coordinate position(Object nested) {
    if (nested instanceof Coordinate position) {
      return position;
    }
    throw new Malformed(
        nested == NOWHERE
            ? "has a coordinate that is not a number"
            : "has coordinates nested too deeply for its geometry type");
  }

  private static <T> List<T> each(Object nested, Function<Object, T> reader) {
    if (nested instanceof List<?> parts) {
      return parts.stream().map(reader).toList();
    }
    throw new Malformed("has coordinates not nested deeply enough for its geometry type");
  }
}
