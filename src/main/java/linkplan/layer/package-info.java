/** Features to network and back: CRS, projection, topology, barriers and prices. Internal. */
@NullMarked
package linkplan.layer;

import org.jspecify.annotations.NullMarked;
