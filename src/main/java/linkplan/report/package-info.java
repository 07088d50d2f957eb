/** The summary and the HTML report, from plain values. Internal. */
@NullMarked
package linkplan.report;

import org.jspecify.annotations.NullMarked;
