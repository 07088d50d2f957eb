package linkplan.layer.project;

import linkplan.layer.draft.Polylines;
import linkplan.network.Link;

/**
 * One edge that a project builds or upgrades. Its ends are nodes of the network or of the
 * corridors.
 *
 * @param path from the link's first node to its second
 * @param street the name of what it runs along, or empty
 * @param stretch its number among the corridors' stretches, or {@link #OWN_ROUTE}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Work(Link link, double[] path, double metres, String street, int stretch) {
  public static final int OWN_ROUTE = -1;

  double[] pathFrom(int node) {
    return node == link.from() ? path : Polylines.reversed(path);
  }

  Work plusCost(double cost) {
    return new Work(link.costing(link.cost() + cost), path, metres, street, stretch);
  }
}
