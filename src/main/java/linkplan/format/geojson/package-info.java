/**
 * GeoJSON. Start at {@code GeoJsonFormat}. It is streamed, and its members may come in any order.
 */
@NullMarked
package linkplan.format.geojson;

import org.jspecify.annotations.NullMarked;
