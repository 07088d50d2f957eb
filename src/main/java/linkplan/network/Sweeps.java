package linkplan.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The distances from one node to all the others, several times as fast as {@link PathSearch} on a
 * sparse network. Immutable, so threads may share it.
 *
 * <p>Nodes with few edges are taken out one by one, and their neighbours joined to each other. Only
 * the core that is left needs Dijkstra's algorithm. The distances of the others follow in one
 * sweep, in the reverse of the order in which they were taken out (Delling et al., PHAST, 2011).
 */
public final class Sweeps {
  /** Taking out a node with more neighbours than this makes the core slower, not quicker. */
  private static final int MOST_NEIGHBOURS = 6;

  /** How many more edges taking out a node may add than it removes. */
  private static final int MOST_GROWTH = 2;

  /** The nodes that were taken out, in order, and then the core. */
  private final int[] order;

  private final int takenOut;

  /** The edges that each had at that time, by its place in the order. The core's lead to places. */
  private final int[] firstArc;

  private final int[] arcEnd;
  private final double[] arcLength;

  /** For the network with the first so many of these links added. */
  public Sweeps(Network network, int[] from, int[] to, double[] length, int links) {
    int nodes = network.nodeCount();
    Shrinking graph = new Shrinking(nodes);
    for (int edge = 0; edge < network.edgeCount(); edge++) {
      graph.join(network.from(edge), network.to(edge), network.length(edge));
    }
    for (int k = 0; k < links; k++) {
      graph.join(from[k], to[k], length[k]);
    }
    order = new int[nodes];
    int[] place = new int[nodes];
    Arrays.fill(place, -1);
    int count = 0;
    for (int most = 1; most <= MOST_NEIGHBOURS; most++) {
      for (int pass = 0; pass < 2; pass++) {
        for (int node = 0; node < nodes; node++) {
          if (place[node] < 0 && graph.degree[node] <= most && graph.growth(node) <= MOST_GROWTH) {
            graph.takeOut(node);
            place[node] = count;
            order[count++] = node;
          }
        }
      }
    }
    takenOut = count;
    int[] core = IntStream.range(0, nodes).filter(node -> place[node] < 0).toArray();
    for (int node : new NodeIndex(network.positions(), core).inSpatialOrder()) {
      place[node] = count;
      order[count++] = node;
    }
    firstArc = new int[nodes + 1];
    arcEnd = new int[Arrays.stream(graph.degree).sum()];
    arcLength = new double[arcEnd.length];
    for (int k = 0, arc = 0; k < nodes; k++) {
      for (int i = 0; i < graph.degree[order[k]]; i++, arc++) {
        int end = graph.ends[order[k]][i];
        arcEnd[arc] = k < takenOut ? end : place[end] - takenOut;
        arcLength[arc] = graph.lengths[order[k]][i];
      }
      firstArc[k + 1] = arc;
    }
  }

  public Sweeps(Network network) {
    this(network, new int[0], new int[0], new double[0], 0);
  }

  /** Fills in the distance from the source to each node; infinite where there is no path. */
  public void measure(int source, double[] distance) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[source] = 0;
    for (int k = 0; k < takenOut; k++) {
      double here = distance[order[k]];
      for (int arc = firstArc[k]; here < Double.POSITIVE_INFINITY && arc < firstArc[k + 1]; arc++) {
        distance[arcEnd[arc]] = Math.min(distance[arcEnd[arc]], here + arcLength[arc]);
      }
    }
    searchCore(distance);
    for (int k = takenOut - 1; k >= 0; k--) {
      double least = distance[order[k]];
      for (int arc = firstArc[k]; arc < firstArc[k + 1]; arc++) {
        least = Math.min(least, distance[arcEnd[arc]] + arcLength[arc]);
      }
      distance[order[k]] = least;
    }
  }

  private void searchCore(double[] distance) {
    double[] core = new double[order.length - takenOut];
    Heap queue = new Heap();
    for (int i = 0; i < core.length; i++) {
      core[i] = distance[order[takenOut + i]];
      if (core[i] < Double.POSITIVE_INFINITY) {
        queue.push(i, core[i]);
      }
    }
    while (!queue.isEmpty()) {
      double here = queue.topKey();
      int i = queue.pop();
      if (here > core[i]) {
        continue;
      }
      for (int arc = firstArc[takenOut + i]; arc < firstArc[takenOut + i + 1]; arc++) {
        if (here + arcLength[arc] < core[arcEnd[arc]]) {
          core[arcEnd[arc]] = here + arcLength[arc];
          queue.push(arcEnd[arc], here + arcLength[arc]);
        }
      }
    }
    for (int i = 0; i < core.length; i++) {
      distance[order[takenOut + i]] = core[i];
    }
  }

  /** A graph that keeps its distances as nodes are taken out. Those keep their last edges. */
  private static final class Shrinking {
    final int[] degree;
    final int[][] ends;
    final double[][] lengths;

    Shrinking(int nodes) {
      degree = new int[nodes];
      ends = new int[nodes][4];
      lengths = new double[nodes][4];
    }

    void join(int a, int b, double length) {
      if (a != b) {
        lead(a, b, length);
        lead(b, a, length);
      }
    }

    private void lead(int from, int to, double length) {
      int at = find(from, to);
      if (at == ends[from].length) {
        ends[from] = Arrays.copyOf(ends[from], 2 * at);
        lengths[from] = Arrays.copyOf(lengths[from], 2 * at);
      }
      ends[from][at] = to;
      lengths[from][at] = at < degree[from] ? Math.min(length, lengths[from][at]) : length;
      degree[from] = Math.max(degree[from], at + 1);
    }

    /** The index of an edge, or the node's degree when it has none such. */
    private int find(int from, int to) {
      int at = 0;
      while (at < degree[from] && ends[from][at] != to) {
        at++;
      }
      return at;
    }

    int growth(int node) {
      int growth = -degree[node];
      for (int i = 0; i < degree[node]; i++) {
        for (int j = 0; j < i; j++) {
          growth += find(ends[node][i], ends[node][j]) == degree[ends[node][i]] ? 1 : 0;
        }
      }
      return growth;
    }

    void takeOut(int node) {
      for (int i = 0; i < degree[node]; i++) {
        int other = ends[node][i];
        int at = find(other, node);
        int last = --degree[other];
        ends[other][at] = ends[other][last];
        lengths[other][at] = lengths[other][last];
        for (int j = 0; j < i; j++) {
          join(other, ends[node][j], lengths[node][i] + lengths[node][j]);
        }
      }
    }
  }
}
