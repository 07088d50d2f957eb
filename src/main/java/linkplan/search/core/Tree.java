package linkplan.search.core;

import java.util.Arrays;

/**
 * A search tree in arrays that are reused from move to move. A node's actions fill a block of
 * slots; each slot holds its action until that is tried, and then the child that it led to.
 */
public final class Tree {
  public static final int ROOT = 0;
  private static final int UNLISTED = -1;

  private int[] parent = new int[256];
  private int[] action = new int[256];
  private int[] visits = new int[256];
  private int[] firstSlot = new int[256];
  private int[] actionCount = new int[256];
  private int[] childCount = new int[256];
  private double[] mean = new double[256];

  /** 1/√visits. */
  private double[] doubt = new double[256];

  private int[] slots = new int[1024];
  private int nodeCount;
  private int slotCount;

  /** Writes a state's actions from an offset, and returns how many there are. */
  public interface Actions {
    int list(int[] actions, int offset);
  }

  public void clear() {
    nodeCount = 0;
    slotCount = 0;
    newNode(UNLISTED, UNLISTED);
  }

  /** How many actions a node has. They are asked for, at most {@code most}, the first time. */
  public int actions(int node, Actions source, int most) {
    if (actionCount[node] == UNLISTED) {
      if (slotCount + most > slots.length) {
        slots = Arrays.copyOf(slots, 2 * (slotCount + most));
      }
      firstSlot[node] = slotCount;
      actionCount[node] = source.list(slots, slotCount);
      slotCount += actionCount[node];
    }
    return actionCount[node];
  }

  public int children(int node) {
    return childCount[node];
  }

  public int action(int node) {
    return action[node];
  }

  public double mean(int node) {
    return mean[node];
  }

  /** Tries the untried action with this index, counted from the first untried one. */
  public int expand(int node, int untried) {
    int next = firstSlot[node] + childCount[node]++;
    int chosen = slots[next + untried];
    slots[next + untried] = slots[next];
    slots[next] = newNode(node, chosen);
    return slots[next];
  }

  /** The child with the greatest mean + c √(2 ln N / n). */
  public int select(int node, double c) {
    double bonus = c * Math.sqrt(2 * StrictMath.log(visits[node]));
    int best = slots[firstSlot[node]];
    double highest = Double.NEGATIVE_INFINITY;
    for (int slot = firstSlot[node], end = slot + childCount[node]; slot < end; slot++) {
      double bound = mean[slots[slot]] + bonus * doubt[slots[slot]];
      if (bound > highest) {
        highest = bound;
        best = slots[slot];
      }
    }
    return best;
  }

  public void backUp(int leaf, double reward) {
    for (int node = leaf; node != UNLISTED; node = parent[node]) {
      visits[node]++;
      mean[node] += (reward - mean[node]) / visits[node];
      doubt[node] = 1 / Math.sqrt(visits[node]);
    }
  }

  /** The action of the root's most visited child, or of the better of two visited alike. */
  public int mostVisitedAction() {
    int best = slots[firstSlot[ROOT]];
    for (int k = 1; k < childCount[ROOT]; k++) {
      int child = slots[firstSlot[ROOT] + k];
      if (visits[child] > visits[best]
          || (visits[child] == visits[best] && mean[child] > mean[best])) {
        best = child;
      }
    }
    return action[best];
  }

  private int newNode(int above, int by) {
    if (nodeCount == parent.length) {
      parent = Arrays.copyOf(parent, 2 * nodeCount);
      action = Arrays.copyOf(action, 2 * nodeCount);
      visits = Arrays.copyOf(visits, 2 * nodeCount);
      firstSlot = Arrays.copyOf(firstSlot, 2 * nodeCount);
      actionCount = Arrays.copyOf(actionCount, 2 * nodeCount);
      childCount = Arrays.copyOf(childCount, 2 * nodeCount);
      mean = Arrays.copyOf(mean, 2 * nodeCount);
      doubt = Arrays.copyOf(doubt, 2 * nodeCount);
    }
    parent[nodeCount] = above;
    action[nodeCount] = by;
    visits[nodeCount] = 0;
    actionCount[nodeCount] = UNLISTED;
    childCount[nodeCount] = 0;
    mean[nodeCount] = 0;
    return nodeCount++;
  }
}
