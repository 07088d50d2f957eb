/**
 * Efficiency and directness. Start at {@link PathScoring}. A search reads floats from a table or
 * from landmarks; the reported score is computed apart, in doubles.
 */
@NullMarked
package linkplan.objective.path;

import org.jspecify.annotations.NullMarked;
