/**
 * From features to a network and back. Geography stops here: the search sees only nodes, edges and
 * things to build. Start at {@link linkplan.layer.topology.MappedNetwork}.
 */
@NullMarked
package linkplan.layer;

import org.jspecify.annotations.NullMarked;
