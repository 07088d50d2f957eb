/**
 * Robustness and random failure. Start at {@link AttackScoring}. Scores are means over attack
 * orders, and a reported one rests on orders that no search has seen.
 */
@NullMarked
package linkplan.objective.attack;

import org.jspecify.annotations.NullMarked;
