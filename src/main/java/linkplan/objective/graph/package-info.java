/**
 * Graph algorithms that several objectives use. {@link DepthFirst} finds bridges and cut nodes in
 * linear time, with no recursion.
 */
@NullMarked
package linkplan.objective.graph;

import org.jspecify.annotations.NullMarked;
