package linkplan.objective.attack;

import java.util.Arrays;

/**
 * One graph, reduced so that {@link TierAttacks} can score many attacks on it quickly.
 *
 * <p>Whatever the order of ties, the sites of one degree return to the same components of lower
 * sites. So each tier is a small problem of its own. A lower component that touches one site of the
 * tier is just more weight on it; one that touches several goes to the first of them to return, and
 * joins the others to it. Whatever never outgrows the heaviest lower component is left out. That
 * about halves the edges, and costs about two attacks.
 */
final class Tiers {
  private static final int END = -1;

  private final Attack attack;
  private final AttackGraph graph;
  private final WeightedUnionFind merges;

  /** 0 for a junction, and one more than its tier for a site. */
  final int[] level;

  /** Each site's weight with what hangs on it alone, and the heaviest component below each tier. */
  final int[] ownWeight;

  final int[] heaviestBelow;
  int tierCount;
  int heaviestOfAll;

  /** Joins of two sites of one tier, each with the weight that lies between them. */
  int[] first = {};

  int[] second = {};
  int[] between = {};
  int pairs;

  /** Two sites that make a whole component of their tier, and so need no union-find. */
  int[] couples = {};

  int couplesEnd;

  /** Components that touch three or more: for each, its weight, its count of sites, and those. */
  int[] hubs = {};

  int hubsEnd;

  // Scratch for reducing: edges chained by tier, then by the lower component that they touch.
  private final int[] firstEdgeOfTier;
  private final int[] firstEdgeAt;
  private final int[] touched;
  private final int[] seenFor;
  private int[] nextEdge = {};
  private int[] nextEdgeAt = {};
  private int stamp;

  Tiers(Attack attack, AttackGraph graph) {
    this.attack = attack;
    this.graph = graph;
    int nodes = attack.weight.length;
    merges = new WeightedUnionFind(attack);
    ownWeight = new int[nodes];
    heaviestBelow = new int[nodes + 2];
    firstEdgeOfTier = new int[nodes + 2];
    firstEdgeAt = new int[nodes];
    Arrays.fill(firstEdgeAt, END);
    touched = new int[nodes + 1];
    seenFor = new int[nodes];

    level = new int[nodes];
  }

  /** Reduces the graph as it now stands. */
  void reduce() {
    makeRoom();
    tierCount = 1;
    for (int site : attack.sites) {
      level[site] = graph.tier(site) + 1;
      tierCount = Math.max(tierCount, level[site] + 1);
    }
    Arrays.fill(heaviestBelow, 0, tierCount + 1, 0);
    for (int node = 0; node < level.length; node++) {
      heaviestBelow[level[node] + 1] =
          Math.max(heaviestBelow[level[node] + 1], attack.weight[node]);
    }
    Arrays.fill(firstEdgeOfTier, 0, tierCount, END);
    for (int edge = 0; edge < graph.edges; edge++) {
      int tier = Math.max(level[graph.from[edge]], level[graph.to[edge]]);
      nextEdge[edge] = firstEdgeOfTier[tier];
      firstEdgeOfTier[tier] = edge;
    }
    System.arraycopy(attack.weight, 0, ownWeight, 0, ownWeight.length);
    merges.start(attack.weight);
    pairs = 0;
    hubsEnd = 0;
    couplesEnd = 0;
    for (int tier = 0; tier < tierCount; tier++) {
      int firstPair = pairs;
      if (tier > 0) {
        reduceTier(tier);
      }
      int top = Math.max(heaviestBelow[tier], heaviestBelow[tier + 1]);
      for (int edge = firstEdgeOfTier[tier]; edge != END; edge = nextEdge[edge]) {
        top = Math.max(top, merges.join(graph.from[edge], graph.to[edge]));
      }
      heaviestBelow[tier + 1] = top;
      siftPairs(firstPair, heaviestBelow[tier]);
    }
    heaviestOfAll = attack.sites.length == 0 ? 0 : heaviestBelow[tierCount];
  }

  private void makeRoom() {
    int room = graph.from.length;
    if (nextEdge.length < room) {
      nextEdge = new int[room];
      nextEdgeAt = new int[room];
      first = new int[room];
      second = new int[room];
      between = new int[room];
      couples = new int[2 * room];
      hubs = new int[2 * room + 4];
    }
    if (stamp > Integer.MAX_VALUE - room) {
      stamp = 0;
      Arrays.fill(seenFor, 0);
    }
  }

  private void reduceTier(int tier) {
    int components = 0;
    for (int edge = firstEdgeOfTier[tier]; edge != END; edge = nextEdge[edge]) {
      int a = graph.from[edge];
      int b = graph.to[edge];
      if (level[a] == level[b]) {
        addPair(a, b, 0);
      } else {
        int root = merges.root(level[a] < level[b] ? a : b);
        touched[components] = root;
        components += firstEdgeAt[root] == END ? 1 : 0;
        nextEdgeAt[edge] = firstEdgeAt[root];
        firstEdgeAt[root] = edge;
      }
    }
    for (int k = 0; k < components; k++) {
      int root = touched[k];
      int start = hubsEnd + 2;
      int end = start;
      stamp++;
      for (int edge = firstEdgeAt[root]; edge != END; edge = nextEdgeAt[edge]) {
        int site = level[graph.from[edge]] == tier ? graph.from[edge] : graph.to[edge];
        hubs[end] = site;
        end += seenFor[site] == stamp ? 0 : 1;
        seenFor[site] = stamp;
      }
      firstEdgeAt[root] = END;
      if (end - start == 1) {
        ownWeight[hubs[start]] += merges.size[root];
      } else if (end - start == 2) {
        addPair(hubs[start], hubs[start + 1], merges.size[root]);
      } else {
        hubs[hubsEnd] = merges.size[root];
        hubs[hubsEnd + 1] = end - start;
        hubsEnd = end;
      }
    }
  }

  private void addPair(int a, int b, int weight) {
    first[pairs] = a;
    second[pairs] = b;
    between[pairs++] = weight;
  }

  private void siftPairs(int from, int heaviestSoFar) {
    int end = pairs;
    pairs = from;
    for (int k = from; k < end; k++) {
      int a = first[k];
      int b = second[k];
      int whole = merges.size[merges.root(a)];
      if (whole <= heaviestSoFar) {
        continue;
      }
      if (between[k] == 0 && whole == ownWeight[a] + ownWeight[b]) {
        couples[couplesEnd++] = a;
        couples[couplesEnd++] = b;
      } else {
        addPair(a, b, between[k]);
      }
    }
  }
}
