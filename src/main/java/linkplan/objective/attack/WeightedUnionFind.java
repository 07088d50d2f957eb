package linkplan.objective.attack;

/** Union-find by weight, with masks in place of the branches that a processor could not predict. */
final class WeightedUnionFind {
  /** The weight of each root's component. */
  final int[] size;

  private final int[] parent;
  private final int[] identity;

  WeightedUnionFind(Attack attack) {
    identity = attack.identity;
    parent = new int[identity.length];
    size = new int[identity.length];
  }

  /** Makes each node a component of its own. */
  void start(int[] weight) {
    System.arraycopy(identity, 0, parent, 0, parent.length);
    System.arraycopy(weight, 0, size, 0, size.length);
  }

  int root(int node) {
    int root = parent[parent[node]];
    while (parent[root] != root) {

      root = parent[root];
    }
    return root;
  }

  /** Joins two nodes, and returns the weight of their component. */
  int join(int a, int b) {
    return joinRoots(root(a), root(b));
  }

  int joinRoots(int rootA, int rootB) {
    int sizeA = size[rootA];
    int sizeB = size[rootB];
    int swap = (rootA ^ rootB) & ((sizeA - sizeB) >> 31);
    int apart = ((rootA - rootB) | (rootB - rootA)) >> 31;
    int merged = sizeA + (sizeB & apart);
    parent[rootB ^ swap] = rootA ^ swap;
    size[rootA ^ swap] = merged;
    return merged;
  }
}
