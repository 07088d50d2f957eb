/**
 * What a plan improves. Start at {@link Objective}, which names one scoring for each. Every score
 * lies between 0 and 1, and equals a textbook oracle's in the tests.
 */
@NullMarked
package linkplan.objective;

import org.jspecify.annotations.NullMarked;
