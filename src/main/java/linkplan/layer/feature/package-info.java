/**
 * An input's features and what is said about them. Start at {@link Layer}. A value that will not do
 * is refused with its feature's id, and is never guessed at.
 */
@NullMarked
package linkplan.layer.feature;

import org.jspecify.annotations.NullMarked;
