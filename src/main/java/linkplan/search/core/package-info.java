/**
 * What every method shares. Start at {@link SearchContext}. Links are only ever added through a
 * {@link Selection}, so no method can break a limit.
 */
@NullMarked
package linkplan.search.core;

import org.jspecify.annotations.NullMarked;
