package linkplan.search.api;

import linkplan.network.Links;
import linkplan.network.Network;
import linkplan.objective.Demand;
import linkplan.objective.Objective;

/**
 * Raise the objective as far as possible with links that fit the budget and do not conflict.
 *
 * @param budget b₀, in the unit of the links' costs
 * @param maxLinks the most links in a plan, or {@link Integer#MAX_VALUE}
 */
public record Problem(
    Network network, Links links, Objective objective, Demand demand, double budget, int maxLinks) {
  public Problem {
    if (!(budget >= 0) || maxLinks < 0) {
      throw new IllegalArgumentException("The budget and the number of links cannot be negative");
    }
  }

  /** For an objective that needs only the graph. */
  public Problem(Network network, Links links, Objective objective, double budget, int maxLinks) {
    this(network, links, objective, Demand.NONE, budget, maxLinks);
  }

  /** Every link may be built, whatever it costs. */
  public static Problem unlimited(
      Network network, Links links, Objective objective, Demand demand) {
    return new Problem(network, links, objective, demand, Double.MAX_VALUE, Integer.MAX_VALUE);
  }
}
