/** Layers from and to files, uploads and PostGIS. Internal. */
@NullMarked
package linkplan.format;

import org.jspecify.annotations.NullMarked;
