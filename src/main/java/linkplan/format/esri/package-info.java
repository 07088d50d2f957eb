/**
 * ArcGIS's own JSON. Start at {@code EsriJsonFormat}. An answer that the server cut short is warned
 * about.
 */
@NullMarked
package linkplan.format.esri;

import org.jspecify.annotations.NullMarked;
