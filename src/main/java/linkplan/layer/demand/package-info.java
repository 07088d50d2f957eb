/**
 * Who travels, how fast, and what must be supplied, read from layers and put on nodes. Start at
 * {@link Ways} and {@link TripReader}. Whatever matches no node is counted and named, and is never
 * dropped in silence.
 */
@NullMarked
package linkplan.layer.demand;

import org.jspecify.annotations.NullMarked;
