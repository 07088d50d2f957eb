package linkplan.format.csv;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One column of a CSV file: numbers if every value is one, and otherwise text. "1,234" and "1.234"
 * can each be read in two ways. The rest of the column decides, then the rest of the file; failing
 * both, the separator does, with a warning.
 */
final class CsvColumn {
  private enum Mark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char decimal;
    private final Pattern grouping;
    private final Pattern number;

    Mark(char decimal, char thousands) {
      this.decimal = decimal;
      String group = "[" + thousands + " '’\u202F]";
      this.grouping = Pattern.compile(group);
      // A leading zero or more than 18 digits marks a code, not a quantity.
      String form =
          "[-+−]?(?=[D]?\\d)(0|[1-9]\\d{0,17}|[1-9]\\d{0,2}(G\\d{3}){1,5})?([D]\\d{0,40})?([eE][-+]?\\d{1,3})?";
      this.number = Pattern.compile(form.replace('D', decimal).replace("G", group));
    }

    @Nullable Number parse(String text) {
      return Numbers.plain(
          grouping.matcher(text).replaceAll("").replace(decimal, '.').replace('−', '-'));
    }
  }

  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "null", "nan", "none", "-", "\\n");

  private final String name;
  private final List<String> cells;
  private final boolean fitsPoint;
  private final boolean fitsComma;
  private @Nullable Mark mark;

  CsvColumn(String name, List<String> cells) {
    this.name = name;
    this.cells = cells;
    boolean filled = !cells.stream().allMatch(CsvColumn::isMissing);
    this.fitsPoint = filled && fits(Mark.POINT);
    this.fitsComma = filled && fits(Mark.COMMA);
  }

  private boolean fits(Mark candidate) {
    return cells.stream()
        .allMatch(cell -> isMissing(cell) || candidate.number.matcher(cell).matches());
  }

  static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static void settleDecimalMarks(
      List<CsvColumn> columns, char separator, Consumer<String> warnings) {
    boolean points = columns.stream().anyMatch(column -> column.fitsPoint && !column.fitsComma);
    boolean commas = columns.stream().anyMatch(column -> column.fitsComma && !column.fitsPoint);
    Mark usual =
        points != commas
            ? (commas ? Mark.COMMA : Mark.POINT)
            : (separator == ';' ? Mark.COMMA : Mark.POINT);
    for (CsvColumn column : columns) {
      if (column.fitsPoint && column.fitsComma) {
        column.mark = usual;
        if (points == commas) {
          column.warnIfAmbiguous(usual, separator, warnings);
        }
      } else if (column.fitsPoint || column.fitsComma) {
        column.mark = column.fitsPoint ? Mark.POINT : Mark.COMMA;
      }
    }
  }

  private void warnIfAmbiguous(Mark chosen, char separator, Consumer<String> warnings) {
    cells.stream()
        .filter(cell -> cell.contains(",") || (separator != ',' && cell.contains(".")))
        .findFirst()
        .ifPresent(
            cell ->
                warnings.accept(
                    "%s in %s could be read in two ways, and was taken as %s. If that is wrong, save it with decimal points and no thousands separators."
                        .formatted(Names.quoted(cell), Names.quoted(name), chosen.parse(cell))));
  }

  boolean isEmpty() {
    return cells.stream().allMatch(String::isEmpty);
  }

  @Nullable Object value(String cell) {
    if (mark != null) {
      return isMissing(cell) ? null : mark.parse(cell);
    }
    return cell.isEmpty() ? null : CsvWriter.withoutGuard(cell);
  }
}
