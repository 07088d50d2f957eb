package linkplan.process;

import java.util.Collection;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, text and numbers as JSON. GeoServer's releases share no JSON library. */
public final class Json {
  private static final String INDENT = "  ";

  private Json() {}

  public static String of(Map<String, ? extends @Nullable Object> object) {
    return value(object, "\n") + "\n";
  }

  private static String value(@Nullable Object value, String margin) {
    String inner = margin + INDENT;
    if (value instanceof Map<?, ?> map) {
      StringJoiner members = new StringJoiner("," + inner, "{" + inner, margin + "}");
      map.forEach(
          (key, item) -> members.add(text(String.valueOf(key)) + ": " + value(item, inner)));
      return members.setEmptyValue("{}").toString();
    }
    if (value instanceof Collection<?> list) {
      StringJoiner items = new StringJoiner("," + inner, "[" + inner, margin + "]");
      list.forEach(item -> items.add(value(item, inner)));
      return items.setEmptyValue("[]").toString();
    }
    if (value instanceof Double number && !Double.isFinite(number)) {
      return "null";
    }
    return value instanceof String text ? text(text) : String.valueOf(value);
  }

  /** All ASCII, with no markup, so that it survives any encoding and any enclosing document. */
  private static String text(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c < ' ' || c > '~' || c == '<' || c == '>') {
        json.append(String.format("\\u%04x", (int) c));
      } else {
        json.append(c);
      }
    }
    return json.append('"').toString();
  }
}
