/**
 * Formats that only GDAL reads. {@code ForeignFormat} names them and says how to convert them.
 * {@code Converted} is the only class that starts a program, and only the command line reaches it.
 */
@NullMarked
package linkplan.format.foreign;

import org.jspecify.annotations.NullMarked;
