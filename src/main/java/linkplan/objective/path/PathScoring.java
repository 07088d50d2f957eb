package linkplan.objective.path;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.objective.model.Curve;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.ScoringSizes;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;
import org.jspecify.annotations.Nullable;

/** Efficiency and directness: exact on a table of all distances while it fits, else estimated. */
public final class PathScoring implements Scoring {
  /** Measured: the time that a search from one source spends on each node. */
  private static final double SECONDS_PER_PAIR = 2.5e-7;

  /** Where a scan at every step is dear, fewer of them start refinement off as well. */
  private static final double START_SHARE = 0.3;

  /** Measured: greedy scans gain as much in the same time, so a turn needs a raised effort. */
  private static final double EXCHANGES = 0.75;

  /** By how much gains in floats may miss their sum in doubles, as a share of it. */
  private static final double ROUNDING = 1e-4;

  private final PairWeights demand;
  private final Links links;
  private @Nullable PathTable original;

  public PathScoring(PairWeights demand, Links links) {
    this.demand = demand;
    this.links = links;
  }

  @Override
  public Evaluator evaluator(long seed) {
    return new PathEvaluator(original());
  }

  private synchronized PathTable original() {
    if (original == null) {
      try (Workers alone = new Workers(1)) {
        original = PathTable.build(demand, links, alone, Monitor.NONE).orElseThrow();
      }
    }
    return original;
  }

  @Override
  public long evaluatorBytes() {
    return 3 * PathTable.bytes(demand);
  }

  @Override
  public Optional<GainModel> model(StepAllowance resources) {
    int nodes = demand.network.nodeCount();
    if (nodes <= ScoringSizes.MOST_NODES_IN_SMALL_TABLE
        && evaluatorBytes() <= resources.memoryBytes()) {
      return Optional.of(original().copy());
    }
    if (nodes <= ScoringSizes.MOST_NODES_IN_TABLE
        && PathTable.bytes(demand) <= resources.memoryBytes()) {
      return PathTable.build(demand, links, resources.workers(), resources.monitor())
          .map(table -> table);
    }
    return Landmarks.build(demand, links, resources).map(landmarks -> landmarks);
  }

  @Override
  public double startShare() {
    return demand.network.nodeCount() > ScoringSizes.MOST_NODES_IN_CACHE ? START_SHARE : 1;
  }

  /** Landmarks are too rough for more scans to tell much. */
  @Override
  public double largeStartShare() {
    return demand.network.nodeCount() > ScoringSizes.MOST_NODES_IN_TABLE ? START_SHARE : 1;
  }

  @Override
  public double usualExchanges() {
    return EXCHANGES;
  }

  @Override
  public long modelBytes(double effort) {
    int nodes = demand.network.nodeCount();
    return nodes <= ScoringSizes.MOST_NODES_IN_SMALL_TABLE
        ? evaluatorBytes()
        : nodes <= ScoringSizes.MOST_NODES_IN_TABLE
            ? PathTable.bytes(demand)
            : Landmarks.bytes(nodes, effort);
  }

  @Override
  public int modelColumns() {
    int nodes = demand.network.nodeCount();
    return nodes <= ScoringSizes.MOST_NODES_IN_TABLE ? nodes : Landmarks.USUAL;
  }

  @Override
  public double curveSeconds() {
    return PathCurve.sources(demand, 1) * (double) demand.network.nodeCount() * SECONDS_PER_PAIR;
  }

  /**
   * Scoring each link of a long plan is slow. Gains that a search read from a table are exact
   * already, which shows in that they add up to the whole plan's.
   */
  @Override
  public Curve curve(int[] plan, double[] expected, StepAllowance resources) {
    double claimed = Arrays.stream(expected).sum();
    boolean rough = resources.effort() < 1;
    boolean sampled = PathCurve.sources(demand, resources.effort()) < demand.members.length;
    if (rough || (claimed > 0 && !sampled)) {
      Curve whole = new PathCurve(demand, links, plan, 1, resources).compute(expected);
      if (!whole.sharedOut() || !whole.exact()) {
        return whole;
      }
      if (Math.abs(whole.gain() - claimed) < ROUNDING * claimed) {
        return new Curve(whole.before(), whole.scores(), 0, 0, 0, false);
      }
      if (rough || resources.monitor().expired()) {
        return whole;
      }
    }
    return new PathCurve(demand, links, plan, plan.length, resources).compute(expected);
  }

  @Override
  public Curve curveAt(int[] plan, List<Integer> counts, StepAllowance resources) {
    return counts.equals(List.of(plan.length))
        ? new PathCurve(demand, links, plan, 1, resources)
            .compute(new double[plan.length])
            .at(counts)
        : Scoring.super.curveAt(plan, counts, resources);
  }
}
