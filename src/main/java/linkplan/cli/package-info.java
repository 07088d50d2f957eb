/**
 * The commands, whose flags and exit codes are the interface. Start at {@link linkplan.cli.Main},
 * and then {@code ProcessCommand}. Flags follow from the table of inputs, and a failure is one line
 * and an exit code.
 */
@NullMarked
package linkplan.cli;

import org.jspecify.annotations.NullMarked;
