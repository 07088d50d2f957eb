package linkplan.objective.trips;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import linkplan.network.Link;
import linkplan.network.Network;
import linkplan.network.Positions;

/**
 * The graph that trips are routed on, whose lengths are minutes. Where changing takes time, each
 * line has a platform at each of its nodes, half a change from the node itself if that is a site.
 * Every trip then takes {@link #boarding} too long, whatever its route.
 *
 * <p>A new link is a line of its own, unless it extends one from its end. New links that meet where
 * there is no line yet are one line.
 */
final class TripGraph {
  final Network graph;
  final double boarding;
  private final Travel travel;

  /** Where a new link joins each node of the ways: a platform, or the node itself. */
  private final int[] entrance;

  /** The first edges are the ways, under the same numbers. */
  TripGraph(Travel travel) {
    this.travel = travel;
    Network ways = travel.ways();
    boarding = travel.changeMinutes();
    entrance = IntStream.range(0, ways.nodeCount()).toArray();
    List<Link> edges = new ArrayList<>();
    for (int way = 0; way < ways.edgeCount(); way++) {
      edges.add(Link.of(ways.from(way), ways.to(way), ways.travel(way), 0));
    }
    int nodes = boarding > 0 ? addPlatforms(edges) : ways.nodeCount();
    Network bare =
        Network.of(
            Positions.plane(new double[nodes], new double[nodes]),
            new int[0],
            new int[0],
            new double[0]);
    Network standing = bare.with(edges);
    travel.built().forEach(link -> edges.add(placed(link, standing).replacing(Link.NEW)));
    graph = travel.built().isEmpty() ? standing : bare.with(edges);
  }

  /** Moves the ways onto their platforms, and returns the number of nodes. */
  private int addPlatforms(List<Link> edges) {
    Network ways = travel.ways();
    int nodes = ways.nodeCount();
    for (int node = 0; node < entrance.length; node++) {
      Map<Integer, List<Integer>> byLine = new TreeMap<>();
      for (int k = 0; k < ways.degree(node); k++) {
        byLine
            .computeIfAbsent(travel.lines()[ways.edge(node, k)], line -> new ArrayList<>())
            .add(k);
      }
      if (byLine.isEmpty()) {
        byLine.put(Travel.NO_LINE, List.of());
      }
      for (Map.Entry<Integer, List<Integer>> line : byLine.entrySet()) {
        int platform = nodes++;
        if (ways.isSite(node)) {
          edges.add(Link.of(node, platform, boarding / 2, 0));
        }
        Set<Integer> onward = new HashSet<>();
        for (int k : line.getValue()) {
          int way = ways.edge(node, k);
          Link edge = edges.get(way);
          edges.set(
              way,
              ways.from(way) == node
                  ? edge.between(platform, edge.to())
                  : edge.between(edge.from(), platform));
          onward.add(ways.neighbour(node, k));
        }
        boolean open = line.getKey() == Travel.NO_LINE ? byLine.size() == 1 : onward.size() == 1;
        entrance[node] = open && entrance[node] == node ? platform : entrance[node];
      }
    }
    return nodes;
  }

  /** A link as an edge of this graph, with its minutes as its length. */
  Link placed(Link link) {
    return placed(link, graph);
  }

  private Link placed(Link link, Network on) {
    if (!link.isNew()) {
      int way = link.replaces();
      return Link.of(on.from(way), on.to(way), link.travel(), 0).replacing(way);
    }
    int from = travel.wayNodes()[link.from()];
    int to = travel.wayNodes()[link.to()];
    int ownPlatforms = (entrance[from] == from ? 1 : 0) + (entrance[to] == to ? 1 : 0);
    return Link.of(entrance[from], entrance[to], link.travel() + ownPlatforms * boarding / 2, 0);
  }
}
