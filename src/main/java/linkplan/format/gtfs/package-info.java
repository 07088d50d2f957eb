/**
 * GTFS timetables as a network. Start at {@code GtfsFormat}. Every stretch begins and ends exactly
 * on a station, and has a time above zero.
 */
@NullMarked
package linkplan.format.gtfs;

import org.jspecify.annotations.NullMarked;
