/**
 * Excel workbooks, through fastexcel. Start at {@code WorkbookFormat}. A sheet is read as a CSV
 * file would be, and no macro or formula is run.
 */
@NullMarked
package linkplan.format.workbook;

import org.jspecify.annotations.NullMarked;
