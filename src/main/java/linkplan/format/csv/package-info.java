/**
 * CSV as spreadsheets save it. Start at {@code CsvFormat}, which guesses the separator and the
 * header. No text that is written can run as a formula.
 */
@NullMarked
package linkplan.format.csv;

import org.jspecify.annotations.NullMarked;
