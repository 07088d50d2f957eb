/**
 * Travel time. Start at {@link Travel}, which says who travels and how, and at {@link TravelTime}.
 * A search keeps shortest paths from the places only, in floats; what is reported is computed
 * apart, in doubles.
 */
@NullMarked
package linkplan.objective.trips;

import org.jspecify.annotations.NullMarked;
