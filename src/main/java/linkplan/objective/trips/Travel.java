package linkplan.objective.trips;

import java.util.List;
import linkplan.network.Link;
import linkplan.network.Network;

/**
 * Who travels, and how. Times are minutes, and speeds metres a minute.
 *
 * @param ways all that can be travelled today, placed on the ground: the network's own nodes and
 *     edges under the same numbers, and then any others, such as the streets around cycle paths
 * @param lines each way's line of service, or {@link #NO_LINE}
 * @param changeMinutes lost in changing between lines
 * @param otherSpeed of the straight line that a trip takes when that is quicker; 0 for none
 * @param wayNodes the node of the ways for each node that links may end at
 * @param built links that stand already
 */
@SuppressWarnings("ArrayRecordComponent")
public record Travel(
    Network ways,
    int[] lines,
    Trips trips,
    double changeMinutes,
    double topSpeed,
    double otherSpeed,
    int[] wayNodes,
    List<Link> built) {
  public static final int NO_LINE = -1;

  public Travel {
    if (lines.length != ways.edgeCount()
        || !(changeMinutes >= 0 && topSpeed > 0 && otherSpeed >= 0)) {
      throw new IllegalArgumentException("A line, a time or a speed is out of range");
    }
  }

  public Travel endingAt(int[] nodes) {
    return new Travel(ways, lines, trips, changeMinutes, topSpeed, otherSpeed, nodes, built);
  }

  public Travel with(List<Link> links) {
    return new Travel(ways, lines, trips, changeMinutes, topSpeed, otherSpeed, wayNodes, links);
  }

  /** Whether some trip has no route. */
  public boolean strandsTrips() {
    return trips.crosses(new TripGraph(this).graph.components());
  }

  /** The most that a trip over this straight line takes. */
  double otherMinutes(double metres) {
    return otherSpeed == 0 ? Double.POSITIVE_INFINITY : metres / otherSpeed;
  }
}
