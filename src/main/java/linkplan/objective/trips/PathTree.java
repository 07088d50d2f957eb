package linkplan.objective.trips;

import linkplan.network.GrowingNetwork;
import linkplan.network.Network;
import linkplan.network.PathSearch;

/**
 * The quickest routes from one node, and the trips along them. Its arrays are reused from one
 * origin to the next.
 */
final class PathTree {
  static final int NONE = -1;

  private final Network graph;
  private final PathSearch search;
  private final int[] settled;
  private final int[] arrival;
  private int reached;

  PathTree(Network graph) {
    this.graph = graph;
    search = new PathSearch(new GrowingNetwork(graph));
    settled = new int[graph.nodeCount()];
    arrival = new int[graph.nodeCount()];
  }

  void grow(int origin) {
    reached = 0;
    search.start(origin, Double.POSITIVE_INFINITY);
    arrival[origin] = NONE;
    for (int node = search.next(); node != PathSearch.DONE; node = search.next()) {
      settled[reached++] = node;
      search.expand(node, arrival);
    }
  }

  double minutes(int node) {
    return search.distance(node);
  }

  /** The edge that a node is reached by; {@link #NONE} for the origin. */
  int arrival(int node) {
    return arrival[node];
  }

  int before(int node) {
    return graph.from(arrival[node]) + graph.to(arrival[node]) - node;
  }

  /** Turns the trips that end at each node into those that pass it, and adds them to the edges. */
  void load(double[] passing, double[] onEdge) {
    for (int k = reached - 1; k > 0; k--) {
      passing[before(settled[k])] += passing[settled[k]];
      onEdge[arrival[settled[k]]] += passing[settled[k]];
    }
  }
}
