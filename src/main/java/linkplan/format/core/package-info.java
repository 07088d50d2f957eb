/**
 * What all formats share. Start at {@code FileFormat}. Every reader fills a {@code LayerBuilder},
 * which keeps it within the {@code ReadLimits}, and every writer takes a {@code Table}.
 */
@NullMarked
package linkplan.format.core;

import org.jspecify.annotations.NullMarked;
