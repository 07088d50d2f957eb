/**
 * Scenario files: the inputs of a run, with its layers by path or inline. Start at {@link
 * linkplan.cli.scenario.Scenario}. The map page reads and writes the same format in scenario.js.
 * Only the command line follows a path, and a scenario never names a database or a URL.
 */
@NullMarked
package linkplan.cli.scenario;

import org.jspecify.annotations.NullMarked;
