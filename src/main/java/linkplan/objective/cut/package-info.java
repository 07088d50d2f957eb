/**
 * What is lost when one edge fails: {@link LinkFailure} and {@link Supply}. Start at {@link
 * Bridges}, which they share. Scores and gains are exact.
 */
@NullMarked
package linkplan.objective.cut;

import org.jspecify.annotations.NullMarked;
