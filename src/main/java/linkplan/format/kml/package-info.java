/**
 * KML, as Google Earth, My Maps, GDAL and ArcGIS write it. Start at {@code KmlFormat}. No link is
 * followed.
 */
@NullMarked
package linkplan.format.kml;

import org.jspecify.annotations.NullMarked;
