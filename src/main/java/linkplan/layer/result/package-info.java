/**
 * The result layers. Start at {@link Results}. They are made from the layer's own coordinates, and
 * never pass through a transform.
 */
@NullMarked
package linkplan.layer.result;

import org.jspecify.annotations.NullMarked;
