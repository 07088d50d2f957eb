package linkplan.batch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linkplan.format.json.JsonText;

/**
 * What a row of results takes from a summary.
 *
 * @param figures its members that are one number, word or sentence, in order
 */
record StoredSummary(Map<String, Object> figures, List<String> warnings) {
  static final StoredSummary NONE = new StoredSummary(Map.of(), List.of());

  private static final JsonFactory JSON = new JsonFactory();

  /** {@link #NONE} for what is not a whole JSON object. */
  static StoredSummary parse(byte[] content) {
    StoredSummary summary = new StoredSummary(new LinkedHashMap<>(), new ArrayList<>());
    try (JsonParser json = JSON.createParser(content)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        JsonToken token = json.nextToken();
        if (token == JsonToken.START_ARRAY && key.equals("warnings")) {
          while (json.nextToken() == JsonToken.VALUE_STRING) {
            summary.warnings.add(json.getText());
          }
        } else if (token != null && token.isScalarValue()) {
          Object value = JsonText.value(json);
          summary.figures.compute(key, (name, earlier) -> value);
        }
        json.skipChildren();
      }
      return summary;
    } catch (IOException damaged) {
      return NONE;
    }
  }

  /** Empty when absent. */
  String text(String key) {
    return figures.getOrDefault(key, "").toString();
  }

  /** 0 when absent. */
  double number(String key) {
    return figures.get(key) instanceof Number number ? number.doubleValue() : 0;
  }
}
