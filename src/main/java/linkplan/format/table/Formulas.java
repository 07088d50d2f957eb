package linkplan.format.table;

import java.util.regex.Pattern;

/** Keeps text from running as a formula in a spreadsheet, by an apostrophe before it. */
public final class Formulas {
  /** Also after a semicolon, where a spreadsheet set up for those would begin a cell. */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\t\r\n])[ \"]*+(?=[-=+@＝＋－＠])");

  private static final Pattern GUARD = Pattern.compile("((?:^|[;\t\r\n])[ \"]*+)'(?=[-=+@＝＋－＠])");

  private Formulas() {}

  public static String guarded(String text) {
    return FORMULA.matcher(text).replaceAll("$0'");
  }

  /** The text as it was before it was written. */
  static String withoutGuard(String cell) {
    return cell.indexOf('\'') < 0 ? cell : GUARD.matcher(cell).replaceAll("$1");
  }
}
