package linkplan.report;

import java.util.List;
import java.util.Map;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;
import org.jspecify.annotations.Nullable;

/**
 * All that the report says about one run.
 *
 * @param links in build order
 * @param curve the objective before, and after each of those links
 * @param everyObjective before and after under each objective; one that was not scored is absent
 * @param search how the links were chosen; null when the user drew them
 * @param options each input that shaped the run, by its name, as the user would type it; a layer
 *     input has the layer's name
 * @param layers the inputs among those that are layers
 */
public record Findings(
    Subject network,
    Verdict verdict,
    Drawing drawing,
    Objective objective,
    CostUnit costUnit,
    List<ShownLink> links,
    Curve curve,
    Map<Objective, Curve> everyObjective,
    @Nullable Search search,
    List<String> warnings,
    Map<String, String> options,
    List<String> layers) {

  /**
   * What the report leads with.
   *
   * @param doubts the warnings that say why the result may be an artefact
   * @param kind what the network was taken for and why; empty when no kind was asked for
   */
  public record Verdict(String headline, List<Tile> tiles, List<String> doubts, String kind) {}

  /** A figure in the planner's units. */
  public record Tile(String figure, String meaning) {}

  /** The network as it was understood. */
  public record Subject(String name, int nodes, int edges, int components, double lengthMetres) {}

  /** What costs and the budget are counted in. */
  public enum CostUnit {
    METRES,
    MONEY,
    /** Length in the chosen space, which has no unit that a reader knows. */
    SPACE
  }

  /**
   * One proposed link.
   *
   * @param from the name of one end, or else "node" and its number
   * @param route its parts, each x0, y0, x1, y1 and so on in the drawing's plane
   */
  public record ShownLink(
      String from,
      String to,
      String action,
      String via,
      double lengthMetres,
      double cost,
      double trips,
      double hours,
      List<double[]> route) {}

  /**
   * How the links were chosen.
   *
   * @param budget in the cost unit
   * @param cheapestFirst the same budget spent on the cheapest links; null when not worked out
   * @param emptyReason why there is no link; null when there are some
   */
  public record Search(
      String method,
      double budget,
      @Nullable Spending cheapestFirst,
      @Nullable String emptyReason) {}

  /** The cost of each link of another plan, in its order, and the score as they are built. */
  public record Spending(List<Double> costs, Curve curve) {}
}
