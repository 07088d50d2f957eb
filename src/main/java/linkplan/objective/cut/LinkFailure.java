package linkplan.objective.cut;

import java.util.Arrays;
import java.util.stream.IntStream;
import linkplan.network.Links;
import linkplan.network.Network;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.Scoring;

/**
 * The share of pairs of sites that stay connected when one edge fails, averaged over edges by
 * length. A pair counts as the product of its weights. New links can fail like any other edge, but
 * the loss is divided by the length of the network as it stands, so a link that protects nothing
 * gains nothing.
 */
public final class LinkFailure implements Scoring {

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
    return new Pairs();
  }

  @Override
  public long evaluatorBytes() {
    return Bridges.bytes(network);
  }

  @Override
  public double curveSeconds() {
    return Bridges.curveSeconds(network);
  }

  private final class Pairs extends Bridges {
    private final double length = Bridges.standingLength(network);

    Pairs() {
      super(
          network,
          LinkFailure.this.links,
          IntStream.range(0, network.nodeCount()).toArray(),
          LinkFailure.this.weight);
    }

    @Override
    double lost(int node) {
      return subtree[node] * rest(node);
    }

    @Override
    double value() {
      double connected = -ownPairs;
      for (int node : forest.visited) {
        connected += forest.root[node] == node ? subtree[node] * subtree[node] / 2 : 0;
      }
      return (connected - loss / length) / allPairs;
    }

    @Override
    double joining(int u, int v, double span) {
      double atU = subtree[forest.root[u]];
      double atV = subtree[forest.root[v]];
      return (atU * atV - (span * atU * atV + atV * beyond[u] + atU * beyond[v]) / length)
          / allPairs;
    }

    @Override
    double protecting(double saved) {
      return saved / length / allPairs;
    }
  }
}
