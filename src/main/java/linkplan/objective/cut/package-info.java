/**
 * What is lost when one edge fails. Start at {@link LinkFailure}. Scores and gains are exact, from
 * the bridges.
 */
@NullMarked
package linkplan.objective.cut;

import org.jspecify.annotations.NullMarked;
