/**
 * The contracts between objectives and searches. Start at {@link Scoring}. Work is counted in
 * operations and never by a clock, so that a plan does not depend on the machine.
 */
@NullMarked
package linkplan.objective.model;

import org.jspecify.annotations.NullMarked;
