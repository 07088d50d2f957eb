package linkplan.search.api;

import java.util.List;
import java.util.Optional;
import linkplan.objective.model.Curve;

/**
 * Chosen links, and what they are worth.
 *
 * @param links numbers in the problem's links, in build order
 * @param curve the score before, and after each of those links
 * @param simulations whole plans that the search scored
 * @param estimatedSearch whether links were compared on estimates of the objective
 * @param cutShort whether the time limit ended the search or the scoring early
 * @param stages what each stage of {@code auto} reached; empty for other methods
 * @param bound a score that no plan can beat, for an objective that has one
 * @param shortOfMemory whether more memory would have let {@code auto} refine the plan
 * @param pruned whether the tree search chose from a pruned list of links
 */
public record Plan(
    List<Integer> links,
    Curve curve,
    long simulations,
    boolean estimatedSearch,
    boolean cutShort,
    List<Stage> stages,
    Optional<Double> bound,
    boolean shortOfMemory,
    boolean pruned) {
  /** The gain of the best plan known at the end of a stage. */
  public record Stage(String name, double gain) {}
}
