/**
 * The HTML report. Start at {@link HtmlReport}, which takes plain {@link Findings}. Users' text is
 * always escaped, and the page loads and runs nothing.
 */
@NullMarked
package linkplan.report;

import org.jspecify.annotations.NullMarked;
