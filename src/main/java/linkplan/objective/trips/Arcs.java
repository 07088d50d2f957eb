package linkplan.objective.trips;

import java.util.Arrays;
import java.util.stream.IntStream;
import linkplan.network.Link;
import linkplan.network.Network;

/** One evaluator's graph, in which links are built and taken out again. */
final class Arcs {
  /** For each node, where its arcs lead and what they take; the first {@code degree} are in use. */
  final int[][] next;

  final float[][] minutes;
  final int[] degree;
  private final Network graph;

  /** For {@link Buckets}: less than most arcs, yet enough for the longest route. */
  final double bucketMinutes;

  Arcs(Network graph) {
    this.graph = graph;
    int nodes = graph.nodeCount();
    next = new int[nodes][];
    minutes = new float[nodes][];
    degree = new int[nodes];
    double[] lengths =
        IntStream.range(0, graph.edgeCount())
            .mapToDouble(graph::length)
            .filter(length -> length > 0)
            .sorted()
            .toArray();
    // A route across a mesh has a few times √N arcs, and one along a small tree may have them all.
    double mean = Arrays.stream(lengths).average().orElse(1);
    bucketMinutes =
        Math.max(
            lengths.length == 0 ? 1 : lengths[lengths.length / 4],
            Buckets.widthFor(Math.min(nodes, 8 * Math.sqrt(nodes) + 500) * mean));
    for (int node = 0; node < nodes; node++) {
      degree[node] = graph.degree(node);
      next[node] = new int[degree[node]];
      minutes[node] = new float[degree[node]];
      for (int k = 0; k < degree[node]; k++) {
        next[node][k] = graph.neighbour(node, k);
        minutes[node][k] = (float) graph.neighbourLength(node, k);
      }
    }
  }

  void add(Link link) {
    add(link, link.from(), link.to());
    add(link, link.to(), link.from());
  }

  void remove(Link link) {
    remove(link, link.from(), link.to());
    remove(link, link.to(), link.from());
  }

  private void add(Link link, int from, int to) {
    int k = link.isNew() ? degree[from]++ : slot(from, link.replaces());
    if (k == next[from].length) {
      next[from] = Arrays.copyOf(next[from], k + 2);
      minutes[from] = Arrays.copyOf(minutes[from], k + 2);
    }
    next[from][k] = to;
    minutes[from][k] = (float) link.length();
  }

  private void remove(Link link, int from, int to) {
    if (!link.isNew()) {
      minutes[from][slot(from, link.replaces())] = (float) graph.length(link.replaces());
      return;
    }
    int k = graph.degree(from);
    while (next[from][k] != to || minutes[from][k] != (float) link.length()) {
      k++;
    }
    int last = --degree[from];
    next[from][k] = next[from][last];
    minutes[from][k] = minutes[from][last];
  }

  private int slot(int node, int edge) {
    int k = 0;
    while (graph.edge(node, k) != edge) {
      k++;
    }
    return k;
  }
}
