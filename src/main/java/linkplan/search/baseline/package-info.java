/**
 * The paper's baselines, which never look at the objective. Start at {@link Baselines}. Ties go to
 * the lower-numbered link.
 */
@NullMarked
package linkplan.search.baseline;

import org.jspecify.annotations.NullMarked;
