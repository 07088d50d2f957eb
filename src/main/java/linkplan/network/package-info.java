/** An immutable graph in primitive arrays, and the links that may be built. Internal. */
@NullMarked
package linkplan.network;

import org.jspecify.annotations.NullMarked;
