/** The commands. Internal: the flags and exit codes are the interface. */
@NullMarked
package linkplan.cli;

import org.jspecify.annotations.NullMarked;
