/** Choosing links: SG-UCT, baselines and refinement. Internal. */
@NullMarked
package linkplan.search;

import org.jspecify.annotations.NullMarked;
