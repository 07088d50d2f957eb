/**
 * Choosing links. {@link Planner} is the only way in. The same problem, settings and seed give the
 * same plan on any number of threads, unless time runs out.
 */
@NullMarked
package linkplan.search;

import org.jspecify.annotations.NullMarked;
