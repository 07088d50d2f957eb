package linkplan.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as a reader wants them, in any locale. */
public final class Figures {
  private Figures() {}

  /** Such as "1 link" or "1,200 links". */
  public static String count(long count, String thing) {
    return String.format(
        Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : thing.endsWith("s") ? "es" : "s");
  }

  public static String length(double metres) {
    if (metres < 999.5) {
      return String.format(
          Locale.ROOT, metres < 10 && metres % 1 != 0 ? "%.1f m" : "%.0f m", metres);
    }
    return String.format(Locale.ROOT, metres < 100_000 ? "%.1f km" : "%,.0f km", metres / 1000);
  }

  /** A quantity of trips or hours: whole, with commas, unless it is small. */
  public static String amount(double value) {
    return Math.abs(value) < 100 ? digits(value, 3) : String.format(Locale.ROOT, "%,.0f", value);
  }

  public static String money(double sum) {
    return String.format(Locale.ROOT, sum < 1000 && sum % 1 != 0 ? "%.2f" : "%,.0f", sum);
  }

  /** To this many significant digits, with no exponent. */
  public static String digits(double number, int significant) {
    if (number == 0 || !Double.isFinite(number)) {
      return "0";
    }
    BigDecimal rounded = new BigDecimal(number, new MathContext(significant));
    return rounded.setScale(rounded.scale() + significant - rounded.precision()).toPlainString();
  }

  public static String signed(double number, int significant) {
    return (number > 0 ? "+" : "") + digits(number, significant);
  }

  /** A share of 1, with one decimal, or with two digits when it is tiny. */
  public static String percent(double share) {
    double value = Math.abs(share) < 1e-9 ? 0 : 100 * share;
    return (Math.abs(value) < 1 ? digits(value, 2) : String.format(Locale.ROOT, "%,.1f", value))
        + "%";
  }

  /** A gain as a share of the score before it, or as it is when that score was 0. */
  public static String rise(double gain, double before) {
    return before > 0
        ? (gain / before >= 1e-9 ? "+" : "") + percent(gain / before)
        : signed(gain, 3);
  }

  /** A score, with enough digits to show a change of this size. */
  public static String score(double score, double change) {
    int needed =
        change == 0 || score == 0 ? 0 : (int) Math.ceil(Math.log10(Math.abs(score / change))) + 1;
    return digits(score, Math.max(4, Math.min(6, needed)));
  }

  /**
   * With one decimal, or with as many more as it takes to show a change of this size, up to four.
   */
  public static String toShow(double value, double change) {
    int decimals =
        change == 0
            ? 1
            : (int) Math.max(1, Math.min(4, Math.ceil(-Math.log10(Math.abs(change) / 3))));
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  /** The largest of 1, 2 or 5 times a power of ten that is not above this. */
  static double roundBelow(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
  }

  /** A round number on an axis or a scale bar. */
  static String tick(double value) {
    return Math.abs(value) >= 1000
        ? String.format(Locale.ROOT, "%,.0f", value)
        : new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
