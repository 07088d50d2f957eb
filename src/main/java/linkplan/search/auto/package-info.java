/**
 * The default method. Start at {@link Auto}. It improves on the greedy plan, and keeps a change
 * only when that wins by more than noise.
 */
@NullMarked
package linkplan.search.auto;

import org.jspecify.annotations.NullMarked;
