package linkplan.search.baseline;

import linkplan.network.GrowingNetwork;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.PathSearch;

/** Betweenness centrality by length, with Brandes's algorithm: O(N E log N). */
final class Betweenness {
  private Betweenness() {}

  /** Once time has run out, the sources done so far stand for all. */
  static double[] of(Network network, Monitor monitor) {
    int nodes = network.nodeCount();
    double[] centrality = new double[nodes];
    double[] paths = new double[nodes];
    double[] dependency = new double[nodes];
    int[] settled = new int[nodes];
    int[] place = new int[nodes];
    PathSearch search = new PathSearch(new GrowingNetwork(network));
    for (int source = 0; source < nodes && !monitor.expired(); source++) {
      int count = 0;
      search.start(source, Double.POSITIVE_INFINITY);
      for (int node = search.next(); node != PathSearch.DONE; node = search.next()) {
        place[node] = count;
        settled[count++] = node;
        search.expand(node);
      }
      for (int i = 0; i < count; i++) {
        int node = settled[i];
        paths[node] = i == 0 ? 1 : 0;
        dependency[node] = 0;
        for (int k = 0; k < network.degree(node); k++) {
          paths[node] +=
              leadsTo(network, search, place, node, k) ? paths[network.neighbour(node, k)] : 0;
        }
      }
      for (int i = count - 1; i > 0; i--) {
        int node = settled[i];
        centrality[node] += dependency[node];
        for (int k = 0; k < network.degree(node); k++) {
          if (leadsTo(network, search, place, node, k)) {
            int before = network.neighbour(node, k);
            dependency[before] += paths[before] / paths[node] * (1 + dependency[node]);
          }
        }
      }
    }
    return centrality;
  }

  /** Whether a shortest path reaches the node along its k-th edge. */
  private static boolean leadsTo(Network network, PathSearch search, int[] place, int node, int k) {
    int before = network.neighbour(node, k);
    double through = search.distance(before) + network.neighbourLength(node, k);
    return place[before] < place[node] && through <= search.distance(node) * (1 + 1e-12);
  }
}
