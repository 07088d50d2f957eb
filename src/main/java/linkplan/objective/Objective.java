package linkplan.objective;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import linkplan.network.Links;
import linkplan.network.Network;
import linkplan.objective.attack.Attack;
import linkplan.objective.attack.AttackScoring;
import linkplan.objective.cut.LinkFailure;
import linkplan.objective.cut.Supply;
import linkplan.objective.model.Scoring;
import linkplan.objective.path.PairWeights;
import linkplan.objective.path.PathScoring;
import linkplan.objective.trips.TravelTime;

/** What a plan improves. Every score lies between 0 and 1, and higher is better. */
public enum Objective {
  /** Σ 1/path over pairs of sites, divided by Σ 1/straight line (Latora and Marchiori). */
  EFFICIENCY,
  /** The mean share in the largest component as sites fall by degree (Schneider et al.). */
  ROBUSTNESS,
  /** The mean of straight line over path, across pairs of sites. */
  DIRECTNESS,
  /** The share of pairs still connected when one edge fails, averaged over edges by length. */
  LINK_FAILURE,
  /** Robustness with sites falling in random order. */
  RANDOM_FAILURE,
  /**
   * The time of the trips in straight lines at the top speed, divided by the time that they take.
   */
  TRAVEL_TIME,
  /** The share of weight that keeps a source when one edge fails, averaged over edges by length. */
  SUPPLY;

  /** The name that users give, such as {@code link-failure}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether there is what it needs. */
  public boolean appliesTo(Demand demand) {
    return switch (this) {
      case TRAVEL_TIME -> demand.travel().isPresent();
      case SUPPLY -> !demand.sources().isEmpty();
      default -> true;
    };
  }

  public static List<Objective> applyingTo(Demand demand) {
    return Arrays.stream(values()).filter(objective -> objective.appliesTo(demand)).toList();
  }

  /** Only travel time can tell an upgrade from a second edge, so no other should be given one. */
  public Scoring scoring(Network network, Links links, Demand demand) {
    return switch (this) {
      case EFFICIENCY -> new PathScoring(new PairWeights(network, PairWeights.Kind.EVEN), links);
      case DIRECTNESS ->
          new PathScoring(new PairWeights(network, PairWeights.Kind.BY_DISTANCE), links);
      case ROBUSTNESS -> new AttackScoring(new Attack(network, links, Attack.Order.BY_DEGREE));
      case RANDOM_FAILURE -> new AttackScoring(new Attack(network, links, Attack.Order.RANDOM));
      case LINK_FAILURE -> new LinkFailure(network, links);
      case TRAVEL_TIME -> new TravelTime(demand.travel().orElseThrow(), links);
      case SUPPLY -> new Supply(network, links, demand.sources());
    };
  }
}
