/** GML 2, 3.1 and 3.2. Start at {@code GmlFormat}. No schema, entity or link is followed. */
@NullMarked
package linkplan.format.gml;

import org.jspecify.annotations.NullMarked;
