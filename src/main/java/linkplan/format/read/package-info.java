/**
 * Finds a layer and its format: {@code Source} for what a user names, {@code Upload} for what a
 * client sends, and {@code Formats} for the list. A layer comes with east first.
 */
@NullMarked
package linkplan.format.read;

import org.jspecify.annotations.NullMarked;
