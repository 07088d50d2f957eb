package linkplan.server.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The keys and values of an OGC query string. Keys match in any letter case. */
public final class Kvp {
  /** As in {@code budget=10%}, which people type without escaping it. */
  private static final Pattern BARE_PERCENT = Pattern.compile("%(?![0-9A-Fa-f]{2})");

  private final Map<String, String> encoded = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public Kvp(String query) {
    for (String pair : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      encoded.put(decode(parts[0]), parts.length == 2 ? parts[1] : "");
    }
  }

  public static String decode(String text) {
    return URLDecoder.decode(BARE_PERCENT.matcher(text).replaceAll("%25"), UTF_8);
  }

  public boolean has(String key) {
    return encoded.containsKey(key);
  }

  /** The value as it was sent, or "". */
  public String encoded(String key) {
    return encoded.getOrDefault(key, "");
  }

  /** The value, or "". */
  public String get(String key) {
    return decode(encoded(key)).strip();
  }

  public String required(String key) {
    String value = get(key);
    if (value.isEmpty()) {
      throw OwsException.missing(key);
    }
    return value;
  }
}
