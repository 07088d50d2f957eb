/**
 * The materials from which a graph is built: the lines of a layer, the options for reading them,
 * and a graph that may still have loops and copies. Start at {@link
 * linkplan.layer.draft.SourceLine}, which orders and turns the lines by their coordinates, so that
 * nothing built from them depends on how the layer was saved.
 */
@NullMarked
package linkplan.layer.draft;

import org.jspecify.annotations.NullMarked;
