/**
 * Geometries from the encodings that several formats share. Start at {@code Shapes}. Heights are
 * kept, arcs become short straight pieces, and every vertex is counted before it is made.
 */
@NullMarked
package linkplan.format.geometry;

import org.jspecify.annotations.NullMarked;
