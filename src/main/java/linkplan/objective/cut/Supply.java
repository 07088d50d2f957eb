package linkplan.objective.cut;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import linkplan.network.Links;
import linkplan.network.Network;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.Relaxation;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.StepAllowance;

/**
 * The share of weight that keeps a source when one edge fails: 1 − cutOff / all weight. cutOff is Σ
 * over edges of length × the weight that loses every source, divided by the length of the network
 * as it stands. Weight with no source at all is always cut off. All sources are merged into one
 * root.
 */
public final class Supply implements Scoring {
  static final int ROOT = 0;

  private final Network network;
  private final Links links;
  private final int[] nodeOf;
  private final double[] shares;

  public Supply(Network network, Links links, List<Integer> sources) {
    this.network = network;
    this.links = links;
    nodeOf = IntStream.rangeClosed(1, network.nodeCount()).toArray();
    sources.forEach(source -> nodeOf[source] = ROOT);
    shares = new double[nodeOf.length + 1];
    double total = IntStream.range(0, nodeOf.length).mapToDouble(network::weight).sum();
    for (int node = 0; node < nodeOf.length && total > 0; node++) {
      shares[nodeOf[node]] += network.weight(node) / total;
    }
  }

  @Override
  public Evaluator evaluator(long seed) {
    return new Fed();
  }

  @Override
  public long evaluatorBytes() {
    return Bridges.bytes(network);
  }

  @Override
  public double curveSeconds() {
    return Bridges.curveSeconds(network);
  }

  /**
   * Links that share stretches cost less together than apart, so for them only 1 is a true bound.
   */
  @Override
  public Optional<Relaxation> relax(double budget, StepAllowance resources) {
    if (links.stretchCount() > 0) {
      return Optional.of(new Relaxation(Optional.of(1.0), new double[links.size()]));
    }
    Fed fed = new Fed();
    double before = fed.score();
    Relaxation gain = new Covering(fed, nodeOf, fed.length).solve(budget, resources.monitor());
    return Optional.of(
        new Relaxation(gain.bound().map(most -> Math.min(1, before + most)), gain.shares()));
  }

  /** For each node, the share of breaks that cut it off once these links are built. */
  public double[] exposure(int[] plan) {
    Fed fed = new Fed();
    Arrays.stream(plan).forEach(fed::add);
    fed.update();
    return Arrays.stream(nodeOf)
        .mapToDouble(node -> fed.forest.root[node] == ROOT ? fed.lengthAbove[node] / fed.length : 1)
        .toArray();
  }

  private final class Fed extends Bridges {
    private final double length = Bridges.standingLength(network);

    Fed() {
      super(network, Supply.this.links, nodeOf, shares);
    }

    @Override
    double lost(int node) {
      return forest.root[node] == ROOT ? subtree[node] : 0;
    }

    @Override
    double value() {
      return subtree[ROOT] - loss / length;
    }

    @Override
    double joining(int u, int v, double span) {
      int fed = forest.root[u] == ROOT ? u : v;
      int dry = u + v - fed;
      double island = subtree[forest.root[dry]];
      return forest.root[fed] != ROOT
          ? 0
          : island - (island * (span + lengthAbove[fed]) + beyond[dry]) / length;
    }

    @Override
    double protecting(double saved) {
      return saved / length;
    }
  }
}
