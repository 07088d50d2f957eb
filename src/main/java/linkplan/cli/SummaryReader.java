package linkplan.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A process's summary, or an object or array within it, read back from its JSON. */
final class SummaryReader {
  private final Map<String, Object> members = new LinkedHashMap<>();

  private SummaryReader() {}

  static SummaryReader parse(String json) {
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      parser.nextToken();
      return read(parser);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SummaryReader read(JsonParser json) throws IOException {
    SummaryReader summary = new SummaryReader();
    for (JsonToken token = json.nextValue(); !token.isStructEnd(); token = json.nextValue()) {
      String key =
          json.currentName() != null ? json.currentName() : String.valueOf(summary.members.size());
      if (token != JsonToken.VALUE_NULL) {
        summary.members.put(key, token.isStructStart() ? read(json) : json.getText());
      }
    }
    return summary;
  }

  /** False for a null, too. */
  boolean has(String key) {
    return members.containsKey(key);
  }

  Set<String> keys() {
    return members.keySet();
  }

  /** Empty when absent. */
  String text(String key) {
    return members.getOrDefault(key, "").toString();
  }

  /** NaN when absent. */
  double number(String key) {
    return has(key) ? Double.parseDouble(text(key)) : Double.NaN;
  }

  long count(String key) {
    return (long) number(key);
  }

  /** Empty when absent. */
  SummaryReader part(String key) {
    return members.get(key) instanceof SummaryReader part ? part : new SummaryReader();
  }

  List<String> texts(String key) {
    return part(key).members.values().stream().map(Object::toString).toList();
  }
}
