package linkplan.format.table;

import java.util.ArrayList;
import java.util.List;

/**
 * One row of a sheet or a text file, under the number that its user sees. No cell has spaces around
 * it.
 */
public record SheetRow(long number, List<String> cells) {
  public static SheetRow of(long number, Iterable<String> cells) {
    List<String> plain = new ArrayList<>();
    cells.forEach(cell -> plain.add(cell.replace('\u00A0', ' ').strip()));
    return new SheetRow(number, plain);
  }

  /** Empty beyond the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** How many cells there are up to the last that holds anything. */
  public int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }
}
