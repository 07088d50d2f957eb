package linkplan.layer.draft;

import java.util.Arrays;

/** Union-find over numbers from 0. A group is known by its lowest member. */
public final class UnionFind {
  private int[] parent;
  private int size;

  public UnionFind(int size) {
    this.size = size;
    parent = new int[size];
    Arrays.setAll(parent, i -> i);
  }

  /** A new member, in a group of its own. */
  public int add() {
    if (size == parent.length) {
      parent = Arrays.copyOf(parent, 2 * size + 1);
    }
    parent[size] = size;
    return size++;
  }

  public int size() {
    return size;
  }

  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Whether they were apart. */
  public boolean join(int a, int b) {
    int first = find(a);
    int second = find(b);
    parent[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }
}
