/**
 * Tries a WPS server as its clients would. Start at {@link
 * linkplan.server.check.InstallationCheck}. It calls only the URL that it was given, and publishes
 * nothing.
 */
@NullMarked
package linkplan.server.check;

import org.jspecify.annotations.NullMarked;
