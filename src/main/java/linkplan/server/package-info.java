/** The embedded WPS 1.0.0 endpoint, the map page, and a check of any installation. Internal. */
@NullMarked
package linkplan.server;

import org.jspecify.annotations.NullMarked;
