/**
 * The paper's tree search. {@link SgUct} is its Algorithm 1, and with the default settings reaches
 * its published figures.
 */
@NullMarked
package linkplan.search.uct;

import org.jspecify.annotations.NullMarked;
