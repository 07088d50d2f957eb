/**
 * A graph and the links that may be built, in primitive arrays. Start at {@link Network} and {@link
 * Link}. Both are immutable, so threads share them, and neither knows any geography.
 */
@NullMarked
package linkplan.network;

import org.jspecify.annotations.NullMarked;
