/**
 * Writes results. Start at {@code Destination}. {@code OutputCheck} refuses to replace an input,
 * and {@code OutputTransaction} writes all of a run's outputs or none.
 */
@NullMarked
package linkplan.format.write;

import org.jspecify.annotations.NullMarked;
