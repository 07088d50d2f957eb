/**
 * PostGIS tables and queries. Start at {@code Database}. Reading cannot write, and no message shows
 * a password.
 */
@NullMarked
package linkplan.format.postgis;

import org.jspecify.annotations.NullMarked;
