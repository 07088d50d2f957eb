package linkplan.network;

import java.util.Arrays;
import java.util.List;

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
  private final int[] slotEdge;
  private final double[] slotLength;
  private final int standingEdges;

  /** A network whose nodes are all sites of weight 1. There may be no loops. */
  public static Network of(Positions positions, int[] from, int[] to, double[] length) {
    double[] ones = new double[positions.size()];
    Arrays.fill(ones, 1);
    return new Network(
        positions, from.clone(), to.clone(), length.clone(), length.clone(), ones, from.length);
  }

  /** The same graph with these node weights: each 0 or more, or {@link #JUNCTION}. */
  public Network withWeights(double[] weights) {
    return new Network(positions, from, to, length.clone(), travel, weights.clone(), standingEdges);
  }

  /** The same graph with these costs to travel its edges, in place of their lengths. */
  public Network withTravel(double[] costs) {
    return new Network(positions, from, to, length.clone(), costs.clone(), weight, standingEdges);
  }

  /**
   * This network with some links built. An upgrade changes its edge, and any other is one more
   * edge.
   */
  public Network with(List<Link> built) {
    int edges = from.length;
    int count = edges + (int) built.stream().filter(Link::isNew).count();
    int[] newFrom = Arrays.copyOf(from, count);
    int[] newTo = Arrays.copyOf(to, count);
    double[] newLength = Arrays.copyOf(length, count);
    double[] newTravel = Arrays.copyOf(travel, count);
    for (Link link : built) {
      if (link.isNew()) {
        newFrom[edges] = link.from();
        newTo[edges] = link.to();
        newLength[edges] = link.length();
      }
      newTravel[link.isNew() ? edges++ : link.replaces()] = link.travel();
    }
    return new Network(positions, newFrom, newTo, newLength, newTravel, weight, standingEdges);
  }

  /**
   * This network with more junctions, which no edge reaches yet. The positions are of all the
   * nodes.
   */
  public Network withJunctions(Positions all) {
    double[] weights = Arrays.copyOf(weight, all.size());
    Arrays.fill(weights, weight.length, weights.length, JUNCTION);
    return new Network(all, from, to, length.clone(), travel, weights, standingEdges);
  }

  private Network(
      Positions positions,
      int[] from,
      int[] to,
      double[] length,
      double[] travel,
      double[] weight,
      int standingEdges) {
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
    this.standingEdges = standingEdges;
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
    slotEdge = new int[2 * from.length];
    slotLength = new double[2 * from.length];
    int[] next = firstSlot.clone();
    for (int e = 0; e < from.length; e++) {
      slotLength[next[from[e]]] = length[e];
      slotEdge[next[from[e]]] = e;
      slotNode[next[from[e]]++] = to[e];
      slotLength[next[to[e]]] = length[e];
      slotEdge[next[to[e]]] = e;
      slotNode[next[to[e]]++] = from[e];
    }
  }

  /**
   * The same graph with each edge as long as it is to travel, for a network whose nodes all lie at
   * one point.
   */
  public Network byTravel() {
    return new Network(positions, from, to, travel.clone(), travel, weight, standingEdges);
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

  /** The length of the network as it stands, without the links built by {@link #with}. */
  public double totalLength() {
    return Arrays.stream(length, 0, standingEdges).sum();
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

  /** The node's k-th edge. */
  public int edge(int node, int k) {
    return slotEdge[firstSlot[node] + k];
  }

  /** The length of the node's k-th edge. */
  public double neighbourLength(int node, int k) {
    return slotLength[firstSlot[node] + k];
  }

  /** The length of the shortest edge between two nodes; infinite when there is none. */
  public double between(int a, int b) {
    double shortest = Double.POSITIVE_INFINITY;
    for (int slot = firstSlot[a]; slot < firstSlot[a + 1]; slot++) {
      shortest = slotNode[slot] == b ? Math.min(shortest, slotLength[slot]) : shortest;
    }
    return shortest;
  }

  public boolean adjacent(int a, int b) {
    return Double.isFinite(between(a, b));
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
