/**
 * XML, read in small pieces by {@code XmlElement} and written by {@code XmlWriter}, which escapes
 * all text.
 */
@NullMarked
package linkplan.format.xml;

import org.jspecify.annotations.NullMarked;
