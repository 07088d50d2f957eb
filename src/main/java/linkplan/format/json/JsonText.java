package linkplan.format.json;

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
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.ReadLimits;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** Lenient JSON within the limits, with its faults put in words. */
public final class JsonText {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(ReadLimits.NESTING).build())
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
          .build();

  /** Reads from a parser that has not begun. */
  public interface Reading {
    SimpleFeatureCollection from(JsonParser json) throws IOException;
  }

  private JsonText() {}

  /** Reads a file's text, whose features go to this layer. */
  public static SimpleFeatureCollection read(String text, LayerBuilder layer, Reading reading) {
    String origin = layer.origin();
    try (JsonParser json = parser(text)) {
      return reading.from(json);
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

  static JsonParser parser(String text) throws IOException {
    return JSON.createParser(text);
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

  /** An array or an object is kept as its JSON text. */
  public static @Nullable Object value(JsonParser json) throws IOException {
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

  /** Sets an object's members as the values of the layer's next feature. */
  public static void attributes(JsonParser json, LayerBuilder layer) throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      json.skipChildren();
      return;
    }
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      int column = layer.column(json.currentName());
      json.nextToken();
      layer.set(column, value(json));
    }
  }
}
