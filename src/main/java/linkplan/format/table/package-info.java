/**
 * Rows of text as a layer, for CSV and workbooks alike. Start at {@code SheetHeader}, which finds
 * the columns, and {@code Sheet}, which reads them. A number that can be read in two ways is never
 * guessed in silence, and an id keeps its spelling.
 */
@NullMarked
package linkplan.format.table;

import org.jspecify.annotations.NullMarked;
