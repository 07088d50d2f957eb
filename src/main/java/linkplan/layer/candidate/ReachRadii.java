package linkplan.layer.candidate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.NodeIndex;

/**
 * How far each site is from its farthest neighbouring site, which is what reach multiplies. With no
 * junctions that is its longest edge. Otherwise every junction belongs to its nearest site, and two
 * sites are neighbours when an edge joins their territories. It takes one shortest-path search.
 */
final class ReachRadii {
  private record Visit(int node, int site, double distance) {}

  private record Neighbours(int first, int second, double distance) {}

  /**
   * A new place reaches this many times as far as its nearest site, at least, so that it has a
   * choice.
   */
  private static final double NEW_PLACE_REACH = 1.5;

  private ReachRadii() {}

  /** The radius of each node's K(i), and -1 for a node that gets no links. */
  static double[] of(MappedNetwork mapped, double reach, IntPredicate linkable, Monitor monitor) {
    Network network = mapped.network();
    double[] span = of(network, monitor);
    int[] old = IntStream.range(0, mapped.firstNewNode()).filter(network::isSite).toArray();
    if (mapped.reading().spacing() > 0) {
      // A place at a junction or a dead end reaches as far as one along a line.
      double lengthOfAMetre =
          network.totalLength()
              / IntStream.range(0, network.edgeCount()).mapToDouble(mapped::edgeMetres).sum();
      Arrays.stream(old)
          .forEach(
              site ->
                  span[site] = Math.max(span[site], mapped.reading().spacing() * lengthOfAMetre));
    }
    double[] radius = new double[span.length];
    Arrays.setAll(radius, node -> reach * span[node] + mapped.ruler().slack());
    if (mapped.firstNewNode() < radius.length) {
      NodeIndex index = new NodeIndex(network.positions(), old);
      for (int node = mapped.firstNewNode(); node < radius.length; node++) {
        int nearest = index.nearest(node, 1, Double.MAX_VALUE)[0];
        radius[node] =
            Math.max(
                radius[nearest],
                Math.max(NEW_PLACE_REACH, reach) * network.positions().distance(node, nearest));
      }
    }
    Arrays.setAll(radius, node -> network.isSite(node) && linkable.test(node) ? radius[node] : -1);
    return radius;
  }

  private static double[] of(Network network, Monitor monitor) {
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
