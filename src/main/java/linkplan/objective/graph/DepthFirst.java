package linkplan.objective.graph;

import java.util.Arrays;

/**
 * A depth-first forest with Tarjan's low points, from which bridges and cut nodes follow. It is
 * iterative, takes O(N + E), and reuses its arrays.
 */
public final class DepthFirst {
  public static final int NONE = -1;

  /** The nodes visited, in order, so that every parent comes before its children. */
  public final int[] visited;

  public int visitedCount;

  /** Each node's place in that order, and the earliest place that its subtree has a way back to. */
  public final int[] place;

  public final int[] low;
  public final int[] parent;
  public final int[] parentEdge;
  public final int[] root;

  private final int[] firstSlot;
  private final int[] nextSlot;
  private int[] slotNode = new int[0];
  private int[] slotEdge = new int[0];

  public DepthFirst(int nodes) {
    visited = new int[nodes];
    place = new int[nodes];
    low = new int[nodes];
    parent = new int[nodes];
    parentEdge = new int[nodes];
    root = new int[nodes];
    firstSlot = new int[nodes + 1];
    nextSlot = new int[nodes];
  }

  /** Takes the graph to search, which may have parallel edges. */
  public void load(int[] from, int[] to, int edges) {
    if (slotNode.length < 2 * edges) {
      slotNode = new int[2 * from.length];
      slotEdge = new int[2 * from.length];
    }
    Arrays.fill(firstSlot, 0);
    for (int edge = 0; edge < edges; edge++) {
      firstSlot[from[edge] + 1]++;
      firstSlot[to[edge] + 1]++;
    }
    for (int node = 0; node < nextSlot.length; node++) {
      firstSlot[node + 1] += firstSlot[node];
      nextSlot[node] = firstSlot[node];
    }
    for (int edge = 0; edge < edges; edge++) {
      slotEdge[nextSlot[from[edge]]] = edge;
      slotNode[nextSlot[from[edge]]++] = to[edge];
      slotEdge[nextSlot[to[edge]]] = edge;
      slotNode[nextSlot[to[edge]]++] = from[edge];
    }
  }

  public int degree(int node) {
    return firstSlot[node + 1] - firstSlot[node];
  }

  public int neighbour(int node, int k) {
    return slotNode[firstSlot[node] + k];
  }

  /** Searches the nodes whose time is below the limit, as if the others were not there. */
  public void search(int[] time, int limit) {
    Arrays.fill(place, NONE);
    visitedCount = 0;
    for (int start = 0; start < place.length; start++) {
      if (place[start] != NONE || time[start] >= limit) {
        continue;
      }
      enter(start, NONE, NONE, start);
      for (int node = start; node != NONE; ) {
        if (nextSlot[node] == firstSlot[node + 1]) {
          int above = parent[node];
          if (above != NONE) {
            low[above] = Math.min(low[above], low[node]);
          }
          node = above;
          continue;
        }
        int slot = nextSlot[node]++;
        int other = slotNode[slot];
        if (time[other] >= limit || slotEdge[slot] == parentEdge[node]) {
          continue;
        }
        if (place[other] == NONE) {
          enter(other, node, slotEdge[slot], start);
          node = other;
        } else {
          low[node] = Math.min(low[node], place[other]);
        }
      }
    }
  }

  private void enter(int node, int above, int edge, int start) {
    place[node] = visitedCount;
    low[node] = visitedCount;
    visited[visitedCount++] = node;
    parent[node] = above;
    parentEdge[node] = edge;
    root[node] = start;
    nextSlot[node] = firstSlot[node];
  }

  /** Sums the nodes' weights over each subtree. */
  public void sumSubtrees(double[] weight, double[] sums) {
    System.arraycopy(weight, 0, sums, 0, sums.length);
    for (int k = visitedCount - 1; k >= 0; k--) {
      if (parent[visited[k]] != NONE) {
        sums[parent[visited[k]]] += sums[visited[k]];
      }
    }
  }
}
