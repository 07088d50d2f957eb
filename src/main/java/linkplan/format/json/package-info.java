/**
 * JSON as GeoJSON, Esri JSON and cells of tables share it. Start at {@code JsonText}. It is
 * streamed, and its nesting is bounded.
 */
@NullMarked
package linkplan.format.json;

import org.jspecify.annotations.NullMarked;
