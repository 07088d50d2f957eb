/**
 * Requests and replies as plain values. Start at {@link linkplan.server.message.HttpLimits}: every
 * body and every XML message is read within those, and every refusal is an OWS exception report.
 */
@NullMarked
package linkplan.server.message;

import org.jspecify.annotations.NullMarked;
