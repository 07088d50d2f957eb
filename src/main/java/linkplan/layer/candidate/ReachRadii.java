package linkplan.layer.candidate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import linkplan.layer.draft.DraftGraph;
import linkplan.network.Monitor;
import linkplan.network.Network;

/**
 * How far each site is from its farthest neighbouring site, which is what reach multiplies. With no
 * junctions that is its longest edge. Otherwise every junction belongs to its nearest site, and two
 * sites are neighbours when an edge joins their territories. It takes one shortest-path search.
 */
final class ReachRadii {
  private record Visit(int node, int site, double distance) {}

  private record Neighbours(int first, int second, double distance) {}

  private ReachRadii() {}

  static double[] of(Network network, Monitor monitor) {
    int[] site = new int[network.nodeCount()];
    double[] distance = new double[site.length];
    Arrays.setAll(site, node -> network.isSite(node) ? node : -1);
    PriorityQueue<Visit> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Visit::distance).thenComparingInt(Visit::site));
    for (int node = 0; node < site.length; node++) {
      if (network.isSite(node)) {
        spread(network, new Visit(node, node, 0), site, queue);
      }
    }
    while (!queue.isEmpty()) {
      monitor.check();
      Visit visit = queue.remove();
      if (site[visit.node()] < 0) {
        site[visit.node()] = visit.site();
        distance[visit.node()] = visit.distance();
        spread(network, visit, site, queue);
      }
    }
    Map<Long, Neighbours> pairs = new HashMap<>();
    for (int edge = 0; edge < network.edgeCount(); edge++) {
      int a = network.from(edge);
      int b = network.to(edge);
      if (site[a] != site[b]) {
        pairs.merge(
            DraftGraph.pair(site[a], site[b]),
            new Neighbours(site[a], site[b], distance[a] + network.length(edge) + distance[b]),
            (first, second) -> second.distance() < first.distance() ? second : first);
      }
    }
    double[] span = new double[site.length];
    for (Neighbours pair : pairs.values()) {
      span[pair.first()] = Math.max(span[pair.first()], pair.distance());
      span[pair.second()] = Math.max(span[pair.second()], pair.distance());
    }
    return span;
  }

  private static void spread(Network network, Visit from, int[] site, PriorityQueue<Visit> queue) {
    for (int k = 0; k < network.degree(from.node()); k++) {
      int next = network.neighbour(from.node(), k);
      if (site[next] < 0) {
        queue.add(
            new Visit(
                next, from.site(), from.distance() + network.neighbourLength(from.node(), k)));
      }
    }
  }
}
