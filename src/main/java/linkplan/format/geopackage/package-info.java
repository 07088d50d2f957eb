/**
 * GeoPackage, through SQLite. Start at {@code GeoPackageFormat}. Reading never changes the file.
 */
@NullMarked
package linkplan.format.geopackage;

import org.jspecify.annotations.NullMarked;
