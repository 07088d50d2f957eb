package linkplan.objective.path;

import java.util.Optional;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.objective.model.Curve;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.Scoring;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;
import org.jspecify.annotations.Nullable;

/** Efficiency and directness: exact on a table of all distances while it fits, else estimated. */
public final class PathScoring implements Scoring {
  /**
   * Beyond this the table is slower to search on than an estimate, however much memory there is.
   */
  private static final int MOST_NODES_IN_TABLE = 10_000;

  /** Up to this a table is quick to build and small enough to keep a spare copy of. */
  private static final int MOST_NODES_TO_COPY = 1_000;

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
    if (nodes <= MOST_NODES_TO_COPY && evaluatorBytes() <= resources.memoryBytes()) {
      return Optional.of(original().copy());
    }
    if (nodes <= MOST_NODES_IN_TABLE && PathTable.bytes(demand) <= resources.memoryBytes()) {
      return PathTable.build(demand, links, resources.workers(), resources.monitor())
          .map(table -> table);
    }
    return Landmarks.build(demand, links, resources).map(landmarks -> landmarks);
  }

  @Override
  public int modelColumns() {
    int nodes = demand.network.nodeCount();
    return nodes <= MOST_NODES_IN_TABLE ? nodes : Landmarks.USUAL;
  }

  @Override
  public double curveSeconds() {
    return PathCurve.sources(demand, 1) * (double) demand.network.nodeCount() * 2.5e-7;
  }

  @Override
  public Curve curve(int[] plan, double[] expected, StepAllowance resources) {
    return new PathCurve(demand, links, plan, resources).compute(expected);
  }
}
