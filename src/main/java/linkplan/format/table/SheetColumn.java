package linkplan.format.table;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Names;
import linkplan.layer.feature.SpelledNumber;
import linkplan.process.HeapBudget;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table: numbers if every value is one, and otherwise text. "1,234" and "1.234" can
 * each be read in two ways. The rest of the column decides, then the rest of the file; failing
 * both, the file's habit does, with a warning.
 */
final class SheetColumn {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "null", "nan", "none", "-", "\\n");

  /** Ids and counts repeat, so cells that are alike are held once. Beyond so many, few are. */
  private static final int MOST_SHARED = 1 << 16;

  private static final int BYTES_PER_CELL = 8;

  /** One spelling, and what it turns out to mean. */
  private static final class Cell {
    final String text;
    boolean checked;
    @Nullable Object value;

    Cell(String text) {
      this.text = text;
    }
  }

  private final String name;
  private final List<Cell> cells = new ArrayList<>();
  private final Map<String, Cell> shared = new HashMap<>();
  private final Set<DecimalMark> fitting = EnumSet.allOf(DecimalMark.class);
  private boolean filled;
  private String firstMarked = "";
  private @Nullable DecimalMark mark;

  SheetColumn(String name) {
    this.name = name;
  }

  String name() {
    return name;
  }

  static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  void add(String text, LayerBuilder layer) {
    Cell cell = shared.get(text);
    if (cell == null) {
      cell = new Cell(text);
      layer.charge(2 * HeapBudget.VALUE_BYTES + text.length());
      if (shared.size() < MOST_SHARED) {
        shared.put(text, cell);
      }
    }
    layer.charge(BYTES_PER_CELL);
    cells.add(cell);
  }

  /** Lets the last cell have its say on whether this is a column of numbers. */
  void weighLast() {
    Cell cell = cells.get(cells.size() - 1);
    if (!cell.checked && !fitting.isEmpty() && !isMissing(cell.text)) {
      filled = true;
      fitting.removeIf(candidate -> !candidate.fits(cell.text));
      if (firstMarked.isEmpty() && (cell.text.contains(",") || cell.text.contains("."))) {
        firstMarked = cell.text;
      }
    }
    cell.checked = true;
  }

  void trustPoints() {
    if (firstMarked.contains(".")) {
      preferDecimals();
    }
  }

  /** For degrees, which never have thousands. */
  void preferDecimals() {
    if (fitting.size() > 1 && !firstMarked.isEmpty()) {
      mark = firstMarked.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
    }
  }

  /**
   * @param habit what a file of this kind has when nothing else tells
   * @param doubtful the marks that are worth a warning when only the habit settles them
   */
  static void settleDecimalMarks(
      List<SheetColumn> columns, DecimalMark habit, String doubtful, Consumer<String> warnings) {
    Set<DecimalMark> shown = EnumSet.noneOf(DecimalMark.class);
    for (SheetColumn column : columns) {
      if (column.filled && column.fitting.size() == 1) {
        column.mark = column.fitting.iterator().next();
      }
      if (column.mark != null) {
        shown.add(column.mark);
      }
    }
    DecimalMark usual = shown.size() == 1 ? shown.iterator().next() : habit;
    for (SheetColumn column : columns) {
      if (column.filled && column.fitting.size() > 1 && column.mark == null) {
        column.mark = usual;
        String example = column.firstMarked;
        if (shown.size() != 1 && example.chars().anyMatch(c -> doubtful.indexOf(c) >= 0)) {
          warnings.accept(
              "%s in %s could be read in two ways, and was taken as %s. If that is wrong, save it with decimal points and no thousands separators."
                  .formatted(
                      Names.quoted(example), Names.quoted(column.name), usual.parse(example)));
        }
      }
    }
  }

  boolean anyCell(Predicate<String> test) {
    return cells.stream().anyMatch(cell -> !isMissing(cell.text) && test.test(cell.text));
  }

  String cell(int row) {
    return cells.get(row).text;
  }

  @Nullable Number number(int row) {
    Object value = value(row);
    return value instanceof SpelledNumber spelled
        ? spelled.value()
        : value instanceof Number number ? number : null;
  }

  @Nullable Object value(int row) {
    Cell cell = cells.get(row);
    if (cell.value == null && !cell.text.isEmpty()) {
      cell.value = mark == null ? Formulas.withoutGuard(cell.text) : number(cell.text, mark);
    }
    return cell.value;
  }

  private static @Nullable Object number(String text, DecimalMark mark) {
    Number number = isMissing(text) ? null : mark.parse(text);
    if (number == null) {
      return null;
    }
    boolean plain = number.toString().equals(text);
    // 5.0 is how a table with blanks in it writes the id 5.
    boolean whole =
        !plain
            && text.matches("-?\\d+[.,]0+")
            && text.startsWith(number.longValue() + "" + mark.symbol);
    return plain || whole ? number : new SpelledNumber(number, text);
  }
}
