/**
 * WPS 1.0.0 over any process factory. Start at {@link linkplan.server.wps.Endpoint}, which turns a
 * request into an {@code Execution} and queues it in {@code Jobs}. A job ends exactly once, and
 * gives its memory back.
 */
@NullMarked
package linkplan.server.wps;

import org.jspecify.annotations.NullMarked;
