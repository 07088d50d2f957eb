package linkplan.objective;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import linkplan.objective.trips.Travel;

/**
 * What an objective may need to know beyond the graph and its weights.
 *
 * @param sources the nodes that feed the network
 */
public record Demand(Optional<Travel> travel, List<Integer> sources) {
  public static final Demand NONE = new Demand(Optional.empty(), List.of());

  public Demand map(UnaryOperator<Travel> change) {
    return new Demand(travel.map(change), sources);
  }
}
