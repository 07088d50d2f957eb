package linkplan.layer.routing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import linkplan.network.GrowingNetwork;
import linkplan.network.Network;
import linkplan.network.PathSearch;
import linkplan.network.Positions;

/**
 * Finds the lightest route along corridors between two nodes. The search from one node is resumed
 * for each of its partners.
 */
public final class CorridorSearch {
  private final Network graph;
  private final int[] stretchOf;
  private final PathSearch search;
  private final int[] arrival;
  private final int[] settledIn;
  private int source = -1;
  private int searches;
  private double reached;

  /** A stretch of infinite weight is closed. */
  public CorridorSearch(Corridors corridors, IntToDoubleFunction weight) {
    List<Corridors.Stretch> all = corridors.stretches();
    stretchOf =
        IntStream.range(0, all.size())
            .filter(stretch -> Double.isFinite(weight.applyAsDouble(stretch)))
            .toArray();
    int nodes = corridors.nodes().size();
    graph =
        Network.of(
            Positions.plane(new double[nodes], new double[nodes]),
            Arrays.stream(stretchOf).map(stretch -> all.get(stretch).from()).toArray(),
            Arrays.stream(stretchOf).map(stretch -> all.get(stretch).to()).toArray(),
            Arrays.stream(stretchOf).mapToDouble(weight).toArray());
    search = new PathSearch(new GrowingNetwork(graph));
    arrival = new int[nodes];
    settledIn = new int[nodes];
  }

  /** The stretches from one node to another, if some route weighs no more than this. */
  public Optional<int[]> route(int from, int to, double heaviest) {
    if (from != source) {
      source = from;
      searches++;
      reached = 0;
      search.start(from, Double.POSITIVE_INFINITY);
    }
    while (settledIn[to] != searches && reached <= heaviest && settleNext()) {}
    if (settledIn[to] != searches || search.distance(to) > heaviest) {
      return Optional.empty();
    }
    Deque<Integer> route = new ArrayDeque<>();
    for (int node = to;
        node != from;
        node = graph.from(arrival[node]) + graph.to(arrival[node]) - node) {
      route.push(stretchOf[arrival[node]]);
    }
    return Optional.of(route.stream().mapToInt(Integer::intValue).toArray());
  }

  private boolean settleNext() {
    int node = search.next();
    if (node == PathSearch.DONE) {
      return false;
    }
    settledIn[node] = searches;
    reached = search.distance(node);
    search.expand(node, arrival);
    return true;
  }
}
