package linkplan.objective.attack;

import java.util.Arrays;
import java.util.SplittableRandom;
import linkplan.objective.graph.DepthFirst;

/**
 * One thread's means of taking {@link Snapshots}. It numbers the nodes in spatial order, which
 * keeps a search of a large network within the processor's cache.
 */
final class Camera {
  static final int FALLEN = -1;

  /** A site's turn to return is its tier, followed by so many random bits. */
  private static final int TIE_BITS = 16;

  private static final int HIGHEST_TIER = (Integer.MAX_VALUE >> TIE_BITS) - 2;
  private static final int NEVER_FALLS = -2;

  private final int rise;
  private final int[] place;
  private final DepthFirst forest;
  private final double[] weight;
  private final int[] tier;
  private final int[] turn;
  private final double[] subtree;
  private final double[] hanging;
  private final double[] hangingSquares;
  private final int[] atRisk;
  private int[] sitesInTier = {};

  /** The root of the sum of the squared weights of the last snapshot's components. */
  double norm;

  private int components;
  private int moment;

  /** The mean damage that the fall of a site at the front does. */
  private double spared;

  /** Takes each node's place in the spatial order. Its results are by that place too. */
  Camera(Attack attack, int[] place) {
    this.place = place;
    int nodes = place.length;
    rise = attack.order == Attack.Order.BY_DEGREE ? 1 << TIE_BITS : 0;
    forest = new DepthFirst(nodes);
    weight = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      weight[place[node]] = attack.weight[node];
    }
    tier = new int[nodes];
    Arrays.fill(tier, NEVER_FALLS);
    turn = new int[nodes];
    subtree = new double[nodes];
    hanging = new double[nodes];
    hangingSquares = new double[nodes];
    atRisk = new int[nodes + 1];
  }

  void pointAt(AttackGraph graph, int[] sites) {
    forest.load(
        Arrays.stream(graph.from, 0, graph.edges).map(node -> place[node]).toArray(),
        Arrays.stream(graph.to, 0, graph.edges).map(node -> place[node]).toArray(),
        graph.edges);
    sitesInTier = new int[HIGHEST_TIER + 1];
    for (int site : sites) {
      tier[place[site]] = Math.min(HIGHEST_TIER, graph.tier(site));
      sitesInTier[tier[place[site]]]++;
    }
  }

  /**
   * Takes the moment at which about so many sites stand.
   *
   * @param label gets each node's component, if the node would be standing with one more link
   * @param raised gets, times {@code worth}, what one more link at each node does to the norm
   */
  void take(int standing, long seed, int[] label, double worth, double[] raised) {
    int front = 0;
    int ahead = standing;
    while (front < HIGHEST_TIER && ahead >= sitesInTier[front]) {
      ahead -= sitesInTier[front++];
    }
    moment =
        (front << TIE_BITS) + (int) (((long) ahead << TIE_BITS) / Math.max(1, sitesInTier[front]));
    SplittableRandom random = new SplittableRandom(seed);
    for (int node = 0; node < turn.length; node++) {
      turn[node] = (tier[node] << TIE_BITS) + (random.nextInt() >>> (32 - TIE_BITS));
    }
    forest.search(turn, moment);
    weighPieces();
    int risks = labelComponents(label, moment - rise);
    // A site behind the front falls if a link moves it past, and one at the front is spared.
    spared = 0;
    int atFront = 0;
    for (int k = 0; k < risks; k++) {
      int node = atRisk[k];
      hanging[node] = damage(node);
      spared += tier[node] == front ? hanging[node] : 0;
      atFront += tier[node] == front ? 1 : 0;
    }
    spared /= Math.max(1, atFront);
    for (int k = 0; k < risks; k++) {
      raised[atRisk[k]] += worth * (spared - hanging[atRisk[k]]);
      label[atRisk[k]] = FALLEN;
    }
  }

  /** What the last snapshot's norm would lose without the edge between these two places. */
  double loss(int u, int v) {
    if (turn[u] >= moment || turn[v] >= moment) {
      return -gainOnReturn(u, v) - gainOnReturn(v, u);
    }
    int below = forest.parent[u] == v ? u : v;
    if (forest.parent[below] != u + v - below || forest.low[below] < forest.place[below]) {
      return 0;
    }
    double rest = subtree[forest.root[below]] - subtree[below];
    return norm - Math.sqrt(Math.max(0, norm * norm - 2 * subtree[below] * rest));
  }

  /** A site that fell only for having this link would stand, in place of another at the front. */
  private double gainOnReturn(int site, int other) {
    if (turn[site] < moment || turn[site] - rise >= moment) {
      return 0;
    }
    double joined = weight[site];
    double squares = 0;
    for (int k = 0; k < forest.degree(site); k++) {
      int next = forest.neighbour(site, k);
      boolean isNew = next != other && turn[next] < moment;
      for (int j = 0; j < k && isNew; j++) {
        int seen = forest.neighbour(site, j);
        isNew = seen == other || turn[seen] >= moment || forest.root[seen] != forest.root[next];
      }
      double size = isNew ? subtree[forest.root[next]] : 0;
      joined += size;
      squares += size * size;
    }
    return Math.sqrt(Math.max(0, norm * norm - squares) + joined * joined) - norm - spared;
  }

  /** The weight of each of the last snapshot's components, in this array if it has room. */
  int[] sizes(int[] old) {
    int[] sizes = old.length < components ? new int[components + components / 8] : old;
    for (int k = 0, component = 0; k < forest.visitedCount; k++) {
      if (forest.parent[forest.visited[k]] == DepthFirst.NONE) {
        sizes[component++] = (int) subtree[forest.visited[k]];
      }
    }
    return sizes;
  }

  /** Finds the weight below each node, and what of it would break off if the node fell. */
  private void weighPieces() {
    System.arraycopy(weight, 0, subtree, 0, weight.length);
    Arrays.fill(hanging, 0);
    Arrays.fill(hangingSquares, 0);
    double squares = 0;
    for (int k = forest.visitedCount - 1; k >= 0; k--) {
      int node = forest.visited[k];
      int above = forest.parent[node];
      double below = subtree[node];
      if (above == DepthFirst.NONE) {
        squares += below * below;
      } else {
        double loose = below * ((forest.place[above] - 1 - forest.low[node]) >>> 31);
        subtree[above] += below;
        hanging[above] += loose;
        hangingSquares[above] += loose * loose;
      }
    }
    norm = Math.sqrt(squares);
  }

  /** Labels the standing nodes, and counts those that return at or after a turn. */
  private int labelComponents(int[] label, int safeBefore) {
    Arrays.fill(label, FALLEN);
    components = 0;
    int risks = 0;
    for (int k = 0; k < forest.visitedCount; k++) {
      int node = forest.visited[k];
      components += forest.parent[node] >>> 31;
      label[node] = components - 1;
      atRisk[risks] = node;
      risks += (safeBefore - 1 - turn[node]) >>> 31;
    }
    return risks;
  }

  private double damage(int node) {
    double whole = subtree[forest.root[node]];
    double rest = whole - weight[node] - hanging[node];
    double lost = whole * whole - rest * rest - hangingSquares[node];
    return norm - Math.sqrt(Math.max(0, norm * norm - lost));
  }
}
