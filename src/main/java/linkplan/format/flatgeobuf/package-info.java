/**
 * FlatGeobuf, through its own library. Start at {@code FlatGeobufFormat}. Nothing is allocated on a
 * count that the bytes do not bear out.
 */
@NullMarked
package linkplan.format.flatgeobuf;

import org.jspecify.annotations.NullMarked;
