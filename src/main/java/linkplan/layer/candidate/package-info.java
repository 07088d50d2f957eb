/**
 * What may be built, and at what price. Start at {@link Candidates}; {@link RouteAssessor} is where
 * a barrier or a rule removes a link. Constraints only change this list, so every method honours
 * them.
 */
@NullMarked
package linkplan.layer.candidate;

import org.jspecify.annotations.NullMarked;
