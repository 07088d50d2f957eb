package linkplan.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and names as a terminal shows them. */
final class Words {
  private Words() {}

  /** On one line, and without the codes by which a name in a file could control the terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }

  static String count(long count, String thing) {
    return String.format(Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : "s");
  }

  static String length(double metres) {
    if (metres < 999.5) {
      return String.format(Locale.ROOT, metres < 10 ? "%.1f m" : "%.0f m", metres);
    }
    return String.format(Locale.ROOT, metres < 100_000 ? "%.1f km" : "%,.0f km", metres / 1000);
  }

  static String money(double sum) {
    return String.format(Locale.ROOT, sum < 1000 ? "%.2f" : "%,.0f", sum);
  }

  static String digits(double number, int significant) {
    return number == 0 || !Double.isFinite(number)
        ? "0"
        : new BigDecimal(number, new MathContext(significant)).toPlainString();
  }

  /** Such as "0.6243 -> 0.7105 (+13.8%)". */
  static String change(double before, double after) {
    String share =
        before > 0 ? String.format(Locale.ROOT, " (%+.1f%%)", 100 * (after - before) / before) : "";
    return digits(before, 4) + " -> " + digits(after, 4) + share;
  }
}
