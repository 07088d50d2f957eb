package linkplan.objective.cut;

import java.util.Arrays;
import linkplan.network.Links;
import linkplan.network.Network;
import linkplan.objective.graph.DepthFirst;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.Scoring;

/**
 * The share of pairs of sites that stay connected when one edge fails, averaged over edges by
 * length. A pair counts as the product of its weights, and new links can fail like any other edge.
 *
 * <p>Only bridges part anything, so one depth-first search gives the score, in O(N + E). The same
 * search gives any link's exact gain from the bridges on the path between its ends.
 */
public final class LinkFailure implements Scoring {
  /** Measured: a plan has links in proportion to the nodes, and each takes one search. */
  private static final double SECONDS_PER_PAIR = 5e-10;

  private final Network network;
  private final Links links;
  private final double[] weight;
  private final double allPairs;
  private final double ownPairs;

  public LinkFailure(Network network, Links links) {
    this.network = network;
    this.links = links;
    weight = new double[network.nodeCount()];
    Arrays.setAll(weight, network::weight);
    double total = Arrays.stream(weight).sum();
    Arrays.setAll(weight, node -> total > 0 ? weight[node] / total : 0);
    ownPairs = Arrays.stream(weight).map(w -> w * w).sum() / 2;
    boolean hasPairs = Arrays.stream(weight).filter(w -> w > 0).count() > 1;
    allPairs = hasPairs ? 0.5 - ownPairs : Double.POSITIVE_INFINITY;
  }

  @Override
  public Evaluator evaluator(long seed) {
    return new Bridges();
  }

  @Override
  public long evaluatorBytes() {
    return 80L * network.nodeCount() + 48L * network.edgeCount();
  }

  @Override
  public double curveSeconds() {
    return SECONDS_PER_PAIR * network.nodeCount() * network.nodeCount();
  }

  private final class Bridges implements Evaluator {
    private final int nodes = network.nodeCount();
    private final DepthFirst forest = new DepthFirst(nodes);
    private final int[] allStanding = new int[nodes];
    private final double[] subtree = new double[nodes];

    /** The topmost node that a node reaches without crossing a bridge, and the bridges above it. */
    private final int[] top = new int[nodes];

    private final int[] depth = new int[nodes];

    /** Σ length × pairs parted, over the bridges between each node and its root. */
    private final double[] lossAbove = new double[nodes];

    /** Σ length × the weight beyond it as seen from each node, over its component's bridges. */
    private final double[] beyond = new double[nodes];

    private int[] from = new int[network.edgeCount() + 16];
    private int[] to = new int[from.length];
    private double[] length = new double[from.length];
    private int edges = network.edgeCount();
    private int marked = edges;
    private double totalLength;
    private double connectedPairs;
    private double loss;
    private volatile boolean current;
    private long work;

    Bridges() {
      for (int edge = 0; edge < edges; edge++) {
        from[edge] = network.from(edge);
        to[edge] = network.to(edge);
        length[edge] = network.length(edge);
      }
    }

    @Override
    public void add(int link) {
      if (edges == from.length) {
        from = Arrays.copyOf(from, edges + edges / 4);
        to = Arrays.copyOf(to, from.length);
        length = Arrays.copyOf(length, from.length);
      }
      from[edges] = links.from(link);
      to[edges] = links.to(link);
      length[edges++] = links.length(link);
      current = false;
    }

    @Override
    public void mark() {
      marked = edges;
    }

    @Override
    public void rewind() {
      edges = marked;
      current = false;
    }

    @Override
    public void reset() {
      marked = network.edgeCount();
      rewind();
    }

    @Override
    public double score() {
      update();
      return (connectedPairs - (loss == 0 ? 0 : loss / totalLength)) / allPairs;
    }

    private void update() {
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
      totalLength = 0;
      for (int edge = 0; edge < edges; edge++) {
        totalLength += length[edge];
      }
      connectedPairs = -ownPairs;
      loss = 0;
      for (int node : forest.visited) {
        int above = forest.parent[node];
        if (above == DepthFirst.NONE) {
          connectedPairs += subtree[node] * subtree[node] / 2;
          top[node] = node;
          depth[node] = 0;
          lossAbove[node] = 0;
          beyond[node] = 0;
        } else {
          boolean bridge = forest.low[node] > forest.place[above];
          double span = bridge ? length[forest.parentEdge[node]] : 0;
          double rest = Math.max(0, subtree[forest.root[node]] - subtree[node]);
          top[node] = bridge ? node : top[above];
          depth[node] = depth[above] + (bridge ? 1 : 0);
          lossAbove[node] = lossAbove[above] + span * subtree[node] * rest;
          loss += span * subtree[node] * rest;
          // The root's value is summed here; the others' are offsets from it until the end.
          beyond[forest.root[node]] += span * subtree[node];
          double offset = above == forest.root[node] ? 0 : beyond[above];
          beyond[node] = offset + span * (rest - subtree[node]);
        }
      }
      for (int node = 0; node < nodes; node++) {
        beyond[node] += forest.root[node] == node ? 0 : beyond[forest.root[node]];
      }
      work += 15L * (nodes + edges);
    }

    @Override
    public long work() {
      return work;
    }

    @Override
    public Probe probe() {
      return new BridgeProbe();
    }

    private final class BridgeProbe implements Probe {
      private long probeWork;

      @Override
      public double gain(int link) {
        update();
        probeWork += 30;
        int u = links.from(link);
        int v = links.to(link);
        double span = links.length(link);
        double joined = 0;
        double newLoss;
        if (forest.root[u] == forest.root[v]) {
          newLoss = loss - lossAbove[u] - lossAbove[v] + 2 * lossAbove[meeting(top[u], top[v])];
        } else {
          double atU = subtree[forest.root[u]];
          double atV = subtree[forest.root[v]];
          joined = atU * atV;
          newLoss = loss + span * joined + atV * beyond[u] + atU * beyond[v];
        }
        double lostBefore = loss == 0 ? 0 : loss / totalLength;
        double lostAfter = newLoss <= 0 ? 0 : newLoss / (totalLength + span);
        return (joined + lostBefore - lostAfter) / allPairs;
      }

      private int meeting(int a, int b) {
        while (a != b) {
          if (depth[a] >= depth[b]) {
            a = top[forest.parent[a]];
          } else {
            b = top[forest.parent[b]];
          }
          probeWork += 4;
        }
        return a;
      }

      @Override
      public long work() {
        return probeWork;
      }
    }
  }
}
