/**
 * Decides what connects: it joins lines, puts stations on them and numbers the result. Start at
 * {@link linkplan.layer.topology.MappedNetwork}; {@code Joining} lists the steps. The same lines
 * give the same graph in any order, every node and edge knows its features, and whatever is left
 * out is in the warnings.
 */
@NullMarked
package linkplan.layer.topology;

import org.jspecify.annotations.NullMarked;
