package linkplan.network;

import java.util.Arrays;

/**
 * An immutable, undirected spatial graph: the paper's G₀.
 *
 * <p>A <em>site</em> is a node that counts in the objective, by its weight. Any other node is a
 * junction, which only carries paths. An edge's <em>length</em> is its risk of failing and the base
 * of prices, and is never less than the straight line between its ends. What it costs to
 * <em>travel</em> is apart from that. Edges may be parallel. Searches break ties by node and edge
 * number, so a caller that wants one plan for one network numbers them canonically.
 */
public final class Network {
  /** The weight that marks a node as a junction. */
  public static final double JUNCTION = -1;

  private final Positions positions;
  private final int[] from;
  private final int[] to;
  private final double[] length;
  private final double[] travel;
  private final double[] weight;
  private final int[] firstSlot;
  private final int[] slotNode;
  private final double[] slotLength;

  /** A network whose nodes are all sites of weight 1. There may be no loops. */
  public static Network of(Positions positions, int[] from, int[] to, double[] length) {
    double[] ones = new double[positions.size()];
    Arrays.fill(ones, 1);
    return new Network(positions, from.clone(), to.clone(), length.clone(), length.clone(), ones);
  }

  /** The same graph with these node weights: each 0 or more, or {@link #JUNCTION}. */
  public Network withWeights(double[] weights) {
    return new Network(positions, from, to, length.clone(), travel, weights.clone());
  }

  /** The same graph with these costs to travel its edges, in place of their lengths. */
  public Network withTravel(double[] costs) {
    return new Network(positions, from, to, length.clone(), costs.clone(), weight);
  }

  /** This network with some links built. A link beside an edge stays a second edge. */
  public Network with(Links links, int[] built) {
    int edges = from.length;
    int[] newFrom = Arrays.copyOf(from, edges + built.length);
    int[] newTo = Arrays.copyOf(to, newFrom.length);
    double[] newLength = Arrays.copyOf(length, newFrom.length);
    double[] newTravel = Arrays.copyOf(travel, newFrom.length);
    for (int link : built) {
      newTravel[edges] = links.get(link).travel();
      newFrom[edges] = links.from(link);
      newTo[edges] = links.to(link);
      newLength[edges++] = links.length(link);
    }
    return new Network(positions, newFrom, newTo, newLength, newTravel, weight);
  }

  private Network(
      Positions positions,
      int[] from,
      int[] to,
      double[] length,
      double[] travel,
      double[] weight) {
    int nodes = positions.size();
    if (from.length != to.length || from.length != length.length || weight.length != nodes) {
      throw new IllegalArgumentException("The arrays differ in length");
    }
    for (double w : weight) {
      if (!Double.isFinite(w) || (w < 0 && w != JUNCTION)) {
        throw new IllegalArgumentException("Not a weight: " + w);
      }
    }
    this.positions = positions;
    this.from = from;
    this.to = to;
    this.length = length;
    this.travel = travel;
    this.weight = weight;
    firstSlot = new int[nodes + 1];
    for (int e = 0; e < from.length; e++) {
      if (from[e] == to[e] || !Double.isFinite(length[e])) {
        throw new IllegalArgumentException("Edge " + e + " is a loop, or has no finite length");
      }
      length[e] = Math.max(length[e], positions.distance(from[e], to[e]));
      firstSlot[from[e] + 1]++;
      firstSlot[to[e] + 1]++;
    }
    for (int node = 0; node < nodes; node++) {
      firstSlot[node + 1] += firstSlot[node];
    }
    slotNode = new int[2 * from.length];
    slotLength = new double[2 * from.length];
    int[] next = firstSlot.clone();
    for (int e = 0; e < from.length; e++) {
      slotLength[next[from[e]]] = length[e];
      slotNode[next[from[e]]++] = to[e];
      slotLength[next[to[e]]] = length[e];
      slotNode[next[to[e]]++] = from[e];
    }
  }

  public Positions positions() {
    return positions;
  }

  public int nodeCount() {
    return weight.length;
  }

  public int edgeCount() {
    return from.length;
  }

  public int from(int edge) {
    return from[edge];
  }

  public int to(int edge) {
    return to[edge];
  }

  public double length(int edge) {
    return length[edge];
  }

  public double travel(int edge) {
    return travel[edge];
  }

  public double totalLength() {
    return Arrays.stream(length).sum();
  }

  public boolean isSite(int node) {
    return weight[node] != JUNCTION;
  }

  /** How much the node counts; 0 for a junction. */
  public double weight(int node) {
    return Math.max(0, weight[node]);
  }

  public int degree(int node) {
    return firstSlot[node + 1] - firstSlot[node];
  }

  /** The other end of the node's k-th edge. */
  public int neighbour(int node, int k) {
    return slotNode[firstSlot[node] + k];
  }

  /** The length of the node's k-th edge. */
  public double neighbourLength(int node, int k) {
    return slotLength[firstSlot[node] + k];
  }

  public boolean adjacent(int a, int b) {
    for (int slot = firstSlot[a]; slot < firstSlot[a + 1]; slot++) {
      if (slotNode[slot] == b) {
        return true;
      }
    }
    return false;
  }

  /** Each node's component, numbered from 0 in order of their lowest nodes. */
  public int[] components() {
    int[] component = new int[nodeCount()];
    Arrays.fill(component, -1);
    int[] stack = new int[nodeCount()];
    int count = 0;
    for (int root = 0; root < component.length; root++) {
      if (component[root] >= 0) {
        continue;
      }
      int top = 0;
      stack[top++] = root;
      component[root] = count;
      while (top > 0) {
        int node = stack[--top];
        for (int slot = firstSlot[node]; slot < firstSlot[node + 1]; slot++) {
          if (component[slotNode[slot]] < 0) {
            component[slotNode[slot]] = count;
            stack[top++] = slotNode[slot];
          }
        }
      }
      count++;
    }
    return component;
  }
}
