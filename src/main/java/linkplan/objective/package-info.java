/** Scoring a network, and rescoring it cheaply as links are added and undone. Internal. */
@NullMarked
package linkplan.objective;

import org.jspecify.annotations.NullMarked;
