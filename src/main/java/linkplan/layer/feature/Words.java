package linkplan.layer.feature;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers and users' values, as messages show them. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;
  private static final int EXAMPLES = 5;

  private Words() {}

  /** Such as "1 line" or "1,200 lines". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** To four significant digits, with no exponent. */
  public static String number(double value) {
    return rounded(value, 4);
  }

  /** A quantity of people or trips: whole, with commas, unless it is small. */
  public static String amount(double value) {
    return Math.abs(value) < 100 ? rounded(value, 3) : String.format(Locale.ROOT, "%,.0f", value);
  }

  /** In the form that a distance input takes, such as "20m" or "1.5km". */
  public static String distance(double metres) {
    return metres < 1000 ? rounded(metres, 3) + "m" : rounded(metres / 1000, 3) + "km";
  }

  /** In quotation marks, on one line, and cut short if need be. */
  public static String quoted(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
  }

  /** Such as "features 3, 7, 9, 12, 40 and 16 more". */
  static String features(List<String> ids) {
    String first = String.join(", ", ids.subList(0, Math.min(EXAMPLES, ids.size())));
    String rest = ids.size() > EXAMPLES ? " and " + (ids.size() - EXAMPLES) + " more" : "";
    return (ids.size() == 1 ? "feature " : "features ") + first + rest;
  }

  private static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .round(new MathContext(digits))
            .stripTrailingZeros()
            .toPlainString()
        : String.valueOf(value);
  }
}
