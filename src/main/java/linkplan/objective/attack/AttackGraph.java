package linkplan.objective.attack;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import linkplan.network.Network;

/**
 * A network with links added, as a list of edges, and the score of one attack on it.
 *
 * <p>The attack is played backwards, so that components only ever merge and union-find can track
 * them. Nodes are put in order by one counting sort, and edges by another, by the time at which
 * their later end returns. That takes O(N + E), in loops with almost no unpredictable branch.
 */
public final class AttackGraph {
  private final Attack attack;
  private final int nodes;
  final int[] degree;
  int[] from;
  int[] to;
  int edges;

  /** The links added, in order, those that repeat a pair included. */
  int[] added = new int[16];

  int addedCount;

  /** Changes whenever the graph does. */
  long version;

  /** When each node returns. */
  final int[] time;

  private final WeightedUnionFind merges;
  private final int[] heaviest;
  private final int[] edgesAt;
  private final int[] tier;
  private final int[] firstOfTier;
  private final int[] nextOfTier;
  private int tiers;
  private long tiersVersion = -1;
  private int[] sorted;

  public AttackGraph(Attack attack) {
    this.attack = attack;
    Network network = attack.network;
    nodes = network.nodeCount();
    edges = network.edgeCount();
    degree = new int[nodes];
    from = new int[edges + 16];
    to = new int[from.length];
    sorted = new int[from.length];
    // Parallel edges fall with their nodes, so they count as one, as a link beside an edge does.
    edges = 0;
    Set<Long> pairs = new HashSet<>();
    for (int edge = 0; edge < network.edgeCount(); edge++) {
      int a = network.from(edge);
      int b = network.to(edge);
      if (pairs.add((long) Math.min(a, b) * nodes + Math.max(a, b))) {
        from[edges] = a;
        to[edges++] = b;
        degree[a]++;
        degree[b]++;
      }
    }
    time = new int[nodes];
    merges = new WeightedUnionFind(attack);
    heaviest = new int[nodes];
    edgesAt = new int[nodes + 1];
    tier = attack.order == Attack.Order.BY_DEGREE ? degree : new int[nodes];
    firstOfTier = new int[nodes + 1];
    nextOfTier = new int[nodes + 1];
    for (int k = 0; k < attack.junctions.length; k++) {
      time[attack.junctions[k]] = k;
    }
  }

  /** The work of one attack. */
  long attackWork() {
    return 40 + 4L * nodes + 9L * edges;
  }

  public void add(int link) {
    version++;
    if (isOwnEdge(link)) {
      if (edges == from.length) {
        from = Arrays.copyOf(from, edges + edges / 4);
        to = Arrays.copyOf(to, from.length);
        sorted = new int[from.length];
      }
      from[edges] = attack.links.from(link);
      to[edges] = attack.links.to(link);
      degree[from[edges]]++;
      degree[to[edges++]]++;
    }
    if (addedCount == added.length) {
      added = Arrays.copyOf(added, 2 * addedCount);
    }
    added[addedCount++] = link;
  }

  public void remove(int link) {
    version++;
    int at = --addedCount;
    while (added[at] != link) {
      at--;
    }
    System.arraycopy(added, at + 1, added, at, addedCount - at);
    if (isOwnEdge(link)) {
      int a = attack.links.from(link);
      int b = attack.links.to(link);
      int edge = --edges;
      while (!(from[edge] == a && to[edge] == b) && !(from[edge] == b && to[edge] == a)) {
        edge--;
      }
      from[edge] = from[edges];
      to[edge] = to[edges];
      degree[a]--;
      degree[b]--;
    }
  }

  /** Whether nothing else in the graph joins this link's ends. */
  private boolean isOwnEdge(int link) {
    int pair = attack.pair[link];
    for (int k = 0; attack.hasTwins && k < addedCount; k++) {
      if (attack.pair[added[k]] == pair) {
        return false;
      }
    }
    return pair != Attack.EXISTING;
  }

  /** Undoes the latest links, until this many are left. */
  void truncate(int count) {
    while (addedCount > count) {
      remove(added[addedCount - 1]);
    }
  }

  /** Makes this graph hold the same links as another. */
  void follow(AttackGraph other) {
    int differs = Arrays.mismatch(added, 0, addedCount, other.added, 0, other.addedCount);
    if (differs >= 0) {
      truncate(differs);
      for (int k = differs; k < other.addedCount; k++) {
        add(other.added[k]);
      }
    }
  }

  /** Sites of a lower tier return earlier. */
  int tier(int node) {
    return tier[node];
  }

  /** The score when ties return in the given order of the sites. */
  public double score(int[] ties) {
    play(ties);
    long sum = 0;
    int best = 0;
    for (int t = 0; t < attack.junctions.length; t++) {
      best = Math.max(best, heaviest[t]);
    }
    // The site that returns last fell first, so the whole network is never among the states.
    for (int t = attack.junctions.length; t < nodes - 1; t++) {
      best = Math.max(best, heaviest[t]);
      sum += best;
    }
    return sum * attack.scale;
  }

  /** After {@link #score}, the weight of the component that the node returning at a time joined. */
  int joinedAt(int t) {
    return heaviest[t];
  }

  /** Sets {@link #time} for this order of ties. */
  void schedule(int[] ties) {
    if (tiersVersion != version) {
      countTiers();
    }
    System.arraycopy(firstOfTier, 0, nextOfTier, 0, tiers);
    for (int node : ties) {
      int t = nextOfTier[tier[node]]++;
      time[node] = t;
      heaviest[t] = attack.weight[node];
    }
  }

  private void countTiers() {
    Arrays.fill(firstOfTier, 0, tiers + 1, 0);
    tiers = 0;
    for (int node : attack.sites) {
      firstOfTier[tier[node] + 1]++;
      tiers = Math.max(tiers, tier[node] + 1);
    }
    firstOfTier[0] = attack.junctions.length;
    for (int k = 1; k < tiers; k++) {
      firstOfTier[k] += firstOfTier[k - 1];
    }
    tiersVersion = version;
  }

  private void play(int[] ties) {
    schedule(ties);
    sortEdges();
    merges.start(attack.weight);
    for (int k = 0; k < edges; k++) {
      int a = from[sorted[k]];
      int b = to[sorted[k]];
      heaviest[Math.max(time[a], time[b])] = merges.join(a, b);
    }
  }

  private void sortEdges() {
    Arrays.fill(edgesAt, 0);
    for (int edge = 0; edge < edges; edge++) {
      edgesAt[Math.max(time[from[edge]], time[to[edge]])]++;
    }
    for (int t = 0, sum = 0; t < nodes; t++) {
      sum += edgesAt[t];
      edgesAt[t] = sum;
    }
    for (int edge = 0; edge < edges; edge++) {
      sorted[--edgesAt[Math.max(time[from[edge]], time[to[edge]])]] = edge;
    }
  }
}
