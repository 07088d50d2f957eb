package linkplan.process;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.layer.candidate.Budget;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * How the text of a literal input is read and checked.
 *
 * @param kind what sort of field a form should show
 * @param expected finishes the sentence "It must be …"
 * @param hints further metadata for forms
 * @param parser gives nothing for text that is not allowed
 */
record Syntax<T>(
    String kind, String expected, Map<String, Object> hints, Function<String, Optional<T>> parser) {
  private static final Pattern QUANTITY =
      Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d{1,3})?)\\s*([a-z%]*)");
  private static final Pattern EPSG =
      Pattern.compile("(?:epsg:|urn:.*:epsg:[\\d.]*:|https?://.*epsg(?:/0/|\\.xml#))?(\\d{4,6})");
  private static final Pattern CRS84 = Pattern.compile("(?:.*[:/])?(?:crs:?84|wgs ?84)");
  private static final Map<String, Double> METRES =
      Map.of("", 1.0, "m", 1.0, "cm", 0.01, "km", 1000.0, "mi", 1609.344, "ft", 0.3048);
  private static final Map<String, Double> SECONDS =
      Map.of("", 1.0, "ms", 0.001, "s", 1.0, "sec", 1.0, "min", 60.0, "h", 3600.0);
  private static final Map<String, Double> PLAIN = Map.of("", 1.0);
  private static final double LARGEST = 1e18;

  /** Room for a list of some hundred ids. */
  static final int LONGEST_FILTER = 10_000;

  /** Any layer: it arrives as features, never as text. */
  static Syntax<SimpleFeatureCollection> layer(String geometry) {
    return new Syntax<>(
        "layer",
        "a layer of features",
        Map.of(LinkplanProcessFactory.GEOMETRY, geometry),
        text -> Optional.empty());
  }

  /** The name of an attribute of the first of these layers that is given. */
  static Syntax<String> field(String layers) {
    return new Syntax<>(
        "field",
        "an attribute's name",
        Map.of(LinkplanProcessFactory.FIELD_OF, layers),
        Optional::of);
  }

  static <E extends Enum<E>> Syntax<E> choice(Class<E> type) {
    List<E> values = Arrays.asList(type.getEnumConstants());
    List<String> labels = values.stream().map(Syntax::label).toList();
    return new Syntax<>(
        "choice",
        "one of " + String.join(", ", labels),
        Map.of(Parameter.OPTIONS, labels),
        text ->
            values.stream()
                .filter(value -> label(value).equals(lower(text).replace('_', '-')))
                .findFirst());
  }

  /** The name that users give for a choice, such as {@code sg-uct}. */
  static String label(Enum<?> value) {
    return lower(value.name()).replace('_', '-');
  }

  /** Its syntax is checked along with its attributes, once the layer is read. */
  static Syntax<String> filter() {
    return of("text", "a CQL filter of up to " + LONGEST_FILTER + " characters", Optional::of);
  }

  static Syntax<Boolean> flag() {
    return new Syntax<>(
        "flag",
        "true or false",
        Map.of(Parameter.OPTIONS, List.of("true", "false")),
        text ->
            switch (lower(text)) {
              case "true", "yes", "on", "1" -> Optional.of(true);
              case "false", "no", "off", "0" -> Optional.of(false);
              default -> Optional.empty();
            });
  }

  static Syntax<Double> number(String expected, DoublePredicate allowed) {
    return of("number", expected, text -> quantity(text, PLAIN).filter(allowed::test));
  }

  static Syntax<Double> notNegative() {
    return number("a number, 0 or more", value -> value >= 0);
  }

  static Syntax<Long> whole(String expected, long least, long most) {
    return of("integer", expected, text -> exactLong(text).filter(n -> n >= least && n <= most));
  }

  /** In metres. */
  static Syntax<Double> distance() {
    return of(
        "text",
        "a distance of 0 or more, such as 20m, 1.5km, 100ft or 2mi",
        text -> quantity(text, METRES).filter(metres -> metres >= 0));
  }

  /** The same, for only some of its values. */
  Syntax<T> only(String narrower, Predicate<T> allowed) {
    return new Syntax<>(kind, narrower, hints, text -> parser.apply(text).filter(allowed));
  }

  /** In km/h. */
  static Syntax<Double> speed() {
    return of(
        "text",
        "a speed above 0, such as 15, 35km/h or 20mph",
        text ->
            quantity(
                    lower(text).replace("km/h", "kmh"),
                    Map.of("", 1.0, "kmh", 1.0, "kph", 1.0, "mph", 1.609344))
                .filter(speed -> speed > 0));
  }

  /** A time that may be 0, in minutes. */
  static Syntax<Double> minutes() {
    return of(
        "text",
        "a time of 0 or more, such as 90s or 5min",
        text ->
            quantity(text, SECONDS).filter(seconds -> seconds >= 0).map(seconds -> seconds / 60));
  }

  static Syntax<String> numberOrField() {
    return of("text", "a number or an attribute's name", Optional::of);
  }

  static Syntax<Duration> duration() {
    return of(
        "text",
        "a time above 0, such as 30s, 5min or 1h",
        text ->
            quantity(text, SECONDS)
                .filter(seconds -> seconds > 0)
                .map(seconds -> Duration.ofNanos((long) (seconds * 1e9))));
  }

  /** From 0 to 1. A plain number above 1 can only be a percentage. */
  static Syntax<Double> share() {
    return of(
        "text",
        "a share above 0% and up to 100%, such as 40%",
        text ->
            percentage(text)
                .or(() -> quantity(text, PLAIN).map(value -> value > 1 ? value / 100 : value))
                .filter(share -> share > 0 && share <= 1));
  }

  static Syntax<Budget> budget() {
    return of(
        "text",
        "a share of the network's length such as 10%, a length such as 25km, 800m or 15mi, or a"
            + " plain sum of money, and not negative",
        text ->
            percentage(text)
                .map(share -> new Budget(share, Budget.Unit.SHARE))
                .or(() -> quantity(text, PLAIN).map(sum -> new Budget(sum, Budget.Unit.MONEY)))
                .or(() -> quantity(text, METRES).map(m -> new Budget(m, Budget.Unit.METRES)))
                .filter(budget -> budget.amount() >= 0));
  }

  static Syntax<Integer> epsgCode() {
    return of(
        "text",
        "an EPSG code, such as EPSG:2154",
        text -> {
          if (CRS84.matcher(lower(text)).matches()) {
            return Optional.of(4326);
          }
          Matcher code = EPSG.matcher(lower(text));
          return code.matches() ? Optional.of(Integer.valueOf(code.group(1))) : Optional.empty();
        });
  }

  private static <T> Syntax<T> of(
      String kind, String expected, Function<String, Optional<T>> parser) {
    return new Syntax<>(kind, expected, Map.of(), parser);
  }

  private static Optional<Double> percentage(String text) {
    return quantity(text, Map.of("%", 1.0)).map(percent -> percent / 100);
  }

  private static Optional<Double> quantity(String text, Map<String, Double> units) {
    Matcher parts = QUANTITY.matcher(lower(text));
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.ofNullable(units.get(parts.group(2)))
        .map(unit -> unit * Double.parseDouble(parts.group(1)))
        .filter(value -> Math.abs(value) <= LARGEST);
  }

  private static Optional<Long> exactLong(String text) {
    if (!QUANTITY.matcher(lower(text)).matches()) {
      return Optional.empty();
    }
    try {
      return Optional.of(new BigDecimal(text).longValueExact());
    } catch (NumberFormatException | ArithmeticException notWhole) {
      return Optional.empty();
    }
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
