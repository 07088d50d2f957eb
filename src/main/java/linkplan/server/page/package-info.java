/**
 * What the map page needs besides WPS: its files, forms and previews. Start at {@link
 * linkplan.server.page.MapPage}. The forms follow from the table of inputs.
 */
@NullMarked
package linkplan.server.page;

import org.jspecify.annotations.NullMarked;
