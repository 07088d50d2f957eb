package linkplan.format.core;

import org.jspecify.annotations.Nullable;

/** Numbers as programs write them. Java's own parsers also take "1d", "0x1p3" and "Infinity". */
public final class Numbers {
  private static final int LONG_DIGITS = 18;
  private static final int LONGEST = 400;

  private Numbers() {}

  /** A Long or a Double; null when the text is no number. */
  public static @Nullable Number plain(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    boolean whole = text.length() <= LONG_DIGITS;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.' || c == 'e' || c == 'E') {
        whole = false;
      } else if ((c < '0' || c > '9') && c != '-' && c != '+') {
        return null;
      }
    }
    try {
      return whole ? (Number) Long.valueOf(text) : (Number) Double.valueOf(text);
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** NaN for a blank, "null" or "NaN". */
  public static double ordinate(String text) {
    Number number = plain(text.strip());
    if (number == null && text.strip().matches("(?i)|null|nan")) {
      return Double.NaN;
    }
    if (number == null) {
      throw new Malformed("has the coordinate " + Names.quoted(text) + ", which is not a number");
    }
    return number.doubleValue();
  }
}
