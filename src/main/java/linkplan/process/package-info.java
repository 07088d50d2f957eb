/** The GeoTools processes and their one table of inputs. The GeoServer plugin ends here. */
@NullMarked
package linkplan.process;

import org.jspecify.annotations.NullMarked;
