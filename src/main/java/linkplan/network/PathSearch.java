package linkplan.network;

import java.util.Arrays;

/**
 * Dijkstra's algorithm, a step at a time, so that callers can stop it, prune it, or resume it after
 * a link has shortened a path. Starting again costs only as much as the last search visited.
 */
public final class PathSearch {
  public static final int DONE = -1;

  private final GrowingNetwork graph;
  private final double[] distance;
  private final int[] reached;
  private final Heap queue = new Heap();
  private int reachedCount;
  private double horizon;
  private int usableArcs;

  public PathSearch(GrowingNetwork graph) {
    this.graph = graph;
    distance = new double[graph.network.nodeCount()];
    reached = new int[distance.length];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
  }

  /** Starts afresh, using every added link and ignoring paths as long as the horizon. */
  public void start(int source, double horizon) {
    for (int i = 0; i < reachedCount; i++) {
      distance[reached[i]] = Double.POSITIVE_INFINITY;
    }
    reachedCount = 0;
    queue.clear();
    this.horizon = horizon;
    usableArcs = Integer.MAX_VALUE;
    offer(source, 0);
  }

  /** From now on, paths use only the first so many added links. */
  public void useLinks(int count) {
    usableArcs = 2 * count;
  }

  /** Searches from the source to the horizon. */
  public void run(int source, double horizon) {
    start(source, horizon);
    for (int node = next(); node != DONE; node = next()) {
      expand(node);
    }
  }

  /** Tells of a path to a node, which is kept when it is the shortest so far. */
  public void offer(int node, double length) {
    if (length < distance[node] && length < horizon) {
      if (distance[node] == Double.POSITIVE_INFINITY) {
        reached[reachedCount++] = node;
      }
      distance[node] = length;
      queue.push(node, length);
    }
  }

  /** The nearest node whose distance is newly final, or {@link #DONE}. */
  public int next() {
    while (!queue.isEmpty()) {
      double length = queue.topKey();
      int node = queue.pop();
      if (length == distance[node]) {
        return node;
      }
    }
    return DONE;
  }

  /** Lets paths go on through a node that {@link #next} gave. */
  public void expand(int node) {
    Network network = graph.network;
    double here = distance[node];
    for (int k = 0, degree = network.degree(node); k < degree; k++) {
      offer(network.neighbour(node, k), here + network.neighbourLength(node, k));
    }
    for (int arc = graph.firstArc[node]; arc != GrowingNetwork.END; arc = graph.nextArc[arc]) {
      if (arc < usableArcs) {
        offer(graph.arcNode[arc], here + graph.arcLength[arc]);
      }
    }
  }

  /** The same over the network's own edges, noting the edge by which each node is best reached. */
  public void expand(int node, int[] arrival) {
    Network network = graph.network;
    for (int k = 0; k < network.degree(node); k++) {
      double through = distance[node] + network.neighbourLength(node, k);
      if (through < distance[network.neighbour(node, k)]) {
        arrival[network.neighbour(node, k)] = network.edge(node, k);
        offer(network.neighbour(node, k), through);
      }
    }
  }

  /** Infinite for a node not reached. */
  public double distance(int node) {
    return distance[node];
  }

  public int reachedCount() {
    return reachedCount;
  }

  /** The nodes in the order that they were first seen, which is roughly nearest first. */
  public int reached(int index) {
    return reached[index];
  }
}
