package linkplan.objective;

import java.util.List;

/**
 * What an objective may need to know beyond the graph and its weights.
 *
 * @param sources the nodes that feed the network
 */
public record Demand(List<Integer> sources) {
  public static final Demand NONE = new Demand(List.of());
}
