/**
 * What GeoPackage and PostGIS share. Start at {@code Sql}, which binds every value as a parameter.
 */
@NullMarked
package linkplan.format.sql;

import org.jspecify.annotations.NullMarked;
