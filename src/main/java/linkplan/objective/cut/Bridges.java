package linkplan.objective.cut;

import java.util.Arrays;
import linkplan.network.Links;
import linkplan.network.Network;
import linkplan.objective.graph.DepthFirst;
import linkplan.objective.model.Evaluator;

/**
 * The bridges of a network with links added, and what lies beyond each. Only bridges part anything,
 * so one depth-first search, in O(N + E), gives both a score and any link's exact gain: a link
 * protects the bridges on the path between its ends. The search is put off until it is needed.
 */
abstract class Bridges implements Evaluator {
  final Links links;
  final DepthFirst forest;
  final double[] weight;
  final double[] subtree;

  /** The topmost node that a node reaches without crossing a bridge. */
  final int[] top;

  /** Σ length × {@link #lost}, and Σ length, over the bridges between each node and its root. */
  final double[] lossAbove;

  final double[] lengthAbove;

  /** Σ length × the weight beyond it as seen from each node, over its component's bridges. */
  final double[] beyond;

  /** Σ length × {@link #lost}, over all bridges. */
  double loss;

  /** For each of the network's nodes, the node that stands for it here. */
  private final int[] nodeOf;

  private final int standing;
  private final int[] allStanding;
  private final int[] depth;
  private int[] from;
  private int[] to;
  private double[] length;
  private int edges;
  private int marked;
  private volatile boolean current;
  private long work;

  Bridges(Network network, Links links, int[] nodeOf, double[] weight) {
    this.links = links;
    this.nodeOf = nodeOf;
    this.weight = weight;
    int nodes = weight.length;
    forest = new DepthFirst(nodes);
    subtree = new double[nodes];
    top = new int[nodes];
    lossAbove = new double[nodes];
    lengthAbove = new double[nodes];
    beyond = new double[nodes];
    allStanding = new int[nodes];
    depth = new int[nodes];
    standing = network.edgeCount();
    from = new int[standing + 16];
    to = new int[from.length];
    length = new double[from.length];
    for (int edge = 0; edge < standing; edge++) {
      put(network.from(edge), network.to(edge), network.length(edge));
    }
    marked = standing;
  }

  static long bytes(Network network) {
    return 96L * network.nodeCount() + 48L * network.edgeCount();
  }

  /** What losses are divided by. With no length there is nothing to break. */
  static double standingLength(Network network) {
    return network.totalLength() > 0 ? network.totalLength() : Double.POSITIVE_INFINITY;
  }

  /** Measured: a plan has links in proportion to the nodes, and each takes one search. */
  static double curveSeconds(Network network) {
    return 5e-10 * network.nodeCount() * network.nodeCount();
  }

  /** What is lost when the bridge above this node fails. */
  abstract double lost(int node);

  /** The score, from the analysed bridges. */
  abstract double value();

  /** What a link adds by joining two components. */
  abstract double joining(int u, int v, double span);

  /** What a link adds by removing so much loss. */
  abstract double protecting(double saved);

  @Override
  public final void add(int link) {
    if (links.get(link).isNew()) {
      put(links.from(link), links.to(link), links.length(link));
    }
  }

  private void put(int a, int b, double span) {
    if (edges == from.length) {
      from = Arrays.copyOf(from, edges + edges / 4);
      to = Arrays.copyOf(to, from.length);
      length = Arrays.copyOf(length, from.length);
    }
    from[edges] = nodeOf[a];
    to[edges] = nodeOf[b];
    length[edges++] = span;
    current = false;
  }

  @Override
  public final void mark() {
    marked = edges;
  }

  @Override
  public final void rewind() {
    edges = marked;
    current = false;
  }

  @Override
  public final void reset() {
    marked = standing;
    rewind();
  }

  @Override
  public final double score() {
    update();
    return value();
  }

  final void update() {
    if (!current) {
      synchronized (this) {
        if (!current) {
          analyse();
          current = true;
        }
      }
    }
  }

  private void analyse() {
    forest.load(from, to, edges);
    forest.search(allStanding, 1);
    forest.sumSubtrees(weight, subtree);
    loss = 0;
    for (int node : forest.visited) {
      int above = forest.parent[node];
      if (above == DepthFirst.NONE) {
        top[node] = node;
        depth[node] = 0;
        lossAbove[node] = 0;
        lengthAbove[node] = 0;
        beyond[node] = 0;
      } else {
        boolean bridge = forest.low[node] > forest.place[above];
        double span = bridge ? length[forest.parentEdge[node]] : 0;
        double risk = bridge ? span * lost(node) : 0;
        top[node] = bridge ? node : top[above];
        depth[node] = depth[above] + (bridge ? 1 : 0);
        lossAbove[node] = lossAbove[above] + risk;
        lengthAbove[node] = lengthAbove[above] + span;
        loss += risk;
        // The root's value is summed here; the others' are offsets from it until the end.
        beyond[forest.root[node]] += span * subtree[node];
        double offset = above == forest.root[node] ? 0 : beyond[above];
        beyond[node] = offset + span * (rest(node) - subtree[node]);
      }
    }
    for (int node = 0; node < weight.length; node++) {
      beyond[node] += forest.root[node] == node ? 0 : beyond[forest.root[node]];
    }
    work += 15L * (weight.length + edges);
  }

  /** The weight of a node's component, less that of its subtree. */
  final double rest(int node) {
    return Math.max(0, subtree[forest.root[node]] - subtree[node]);
  }

  /** Where the ways up from two nodes of one component meet, as a {@link #top}. */
  final int meeting(int u, int v) {
    int a = top[u];
    int b = top[v];
    while (a != b) {
      if (depth[a] >= depth[b]) {
        a = top[forest.parent[a]];
      } else {
        b = top[forest.parent[b]];
      }
    }
    return a;
  }

  @Override
  public final long work() {
    return work;
  }

  @Override
  public final Probe probe() {
    return new Probe() {
      private long probeWork;

      @Override
      public double gain(int link) {
        update();
        probeWork += 30;
        int u = nodeOf[links.from(link)];
        int v = nodeOf[links.to(link)];
        if (forest.root[u] != forest.root[v]) {
          return joining(u, v, links.length(link));
        }
        int meeting = meeting(u, v);
        probeWork += 4L * (depth[u] + depth[v] - 2L * depth[meeting]);
        return protecting(lossAbove[u] + lossAbove[v] - 2 * lossAbove[meeting]);
      }

      @Override
      public long work() {
        return probeWork;
      }
    };
  }
}
