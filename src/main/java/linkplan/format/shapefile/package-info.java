/**
 * Shapefiles. Start at {@code ShapefileFormat}. Every count is checked against the bytes that are
 * there.
 */
@NullMarked
package linkplan.format.shapefile;

import org.jspecify.annotations.NullMarked;
