package linkplan.format.table;

import java.util.regex.Pattern;
import linkplan.format.core.Numbers;
import org.jspecify.annotations.Nullable;

/** The two ways to write a number, each with the other's mark for thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  final char symbol;
  private final Pattern grouping;
  private final Pattern number;

  DecimalMark(char symbol, char thousands) {
    this.symbol = symbol;
    String group = "[" + thousands + " '’\u202F]";
    this.grouping = Pattern.compile(group);
    // A leading zero or more than 18 digits marks a code, not a quantity.
    String form =
        "[-+−]?(?=[D]?\\d)(0|[1-9]\\d{0,17}|[1-9]\\d{0,2}(G\\d{3}){1,5})?([D]\\d{0,40})?([eE](-\\d{1,3}|\\+?0?\\d{1,2}))?";
    this.number = Pattern.compile(form.replace('D', symbol).replace("G", group));
  }

  boolean fits(String text) {
    return number.matcher(text).matches();
  }

  @Nullable Number parse(String text) {
    return Numbers.plain(
        grouping.matcher(text).replaceAll("").replace(symbol, '.').replace('−', '-'));
  }
}
