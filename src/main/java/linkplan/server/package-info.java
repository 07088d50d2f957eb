/**
 * The embedded server. Start at {@link linkplan.server.WpsServer}, whose router sends each request
 * to {@code wps} or {@code page}. It fetches no URL, starts no program, and refuses requests from
 * other sites' pages.
 */
@NullMarked
package linkplan.server;

import org.jspecify.annotations.NullMarked;
