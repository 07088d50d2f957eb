/**
 * Finds where a network may not connect as its author meant. {@link
 * linkplan.layer.inspect.Diagnosis} lists the places, and {@link linkplan.layer.inspect.Gaps}
 * advises on a network in pieces. Neither changes the graph.
 */
@NullMarked
package linkplan.layer.inspect;

import org.jspecify.annotations.NullMarked;
