/**
 * The best marginal gain, again and again: {@link Greedy}. It also puts any plan in build order,
 * and takes networks of any size.
 */
@NullMarked
package linkplan.search.greedy;

import org.jspecify.annotations.NullMarked;
