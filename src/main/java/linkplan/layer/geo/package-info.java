/**
 * Coordinate systems and distances on the ground. Start at {@code LayerCrs}, the network's own
 * frame, and {@code Alignment}, which brings other layers into it. Results never pass through a
 * transform, and a layer is placed to a metre or two, or with a warning that says how well.
 */
@NullMarked
package linkplan.layer.geo;

import org.jspecify.annotations.NullMarked;
