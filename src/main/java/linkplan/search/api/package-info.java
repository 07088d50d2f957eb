/**
 * What a search is given, and what it returns. Start at {@link Problem}. All are checked, immutable
 * values.
 */
@NullMarked
package linkplan.search.api;

import org.jspecify.annotations.NullMarked;
