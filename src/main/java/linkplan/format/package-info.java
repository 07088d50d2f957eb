/**
 * Layers from and to files, uploads and PostGIS, for the command line and the embedded endpoint;
 * GeoServer has its own. Start at {@code read.Source} or {@code write.Destination}. Each format has
 * a package of its own, which knows no other format.
 */
@NullMarked
package linkplan.format;

import org.jspecify.annotations.NullMarked;
