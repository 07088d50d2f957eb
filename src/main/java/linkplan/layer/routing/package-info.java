/**
 * Streets or other rights of way that links run along. Start at {@link Corridors}, which meets them
 * with the network, and {@link CorridorSearch}. A route keeps their own vertices, and does not
 * depend on the order of their features.
 */
@NullMarked
package linkplan.layer.routing;

import org.jspecify.annotations.NullMarked;
