/**
 * The GeoTools processes that every host runs. Start at {@link Inputs}, the one table of inputs,
 * and {@link Planning}. {@link LinkplanProcessFactory} keeps working in later releases.
 */
@NullMarked
package linkplan.process;

import org.jspecify.annotations.NullMarked;
