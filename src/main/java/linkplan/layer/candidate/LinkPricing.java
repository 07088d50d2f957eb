package linkplan.layer.candidate;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import linkplan.layer.candidate.RouteAssessor.Breach;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.geo.Space;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Reach;

/** Prices the links within reach, and remembers why it turned some down. */
abstract class LinkPricing implements Reach.Pricing {
  /** Lengths on the ground and in the space agree to within this factor around one node. */
  private static final double SCALE_ERROR = 1.25;

  final RouteAssessor survey;
  final MappedNetwork mapped;
  final Budget.Unit unit;
  final Map<Breach, Integer> breaches = new EnumMap<>(Breach.class);
  double cheapestLeftOut = Double.POSITIVE_INFINITY;
  private final double budget;

  LinkPricing(RouteAssessor survey, Budget.Unit unit, double budget) {
    this.survey = survey;
    this.mapped = survey.mapped();
    this.unit = unit;
    this.budget = budget;
  }

  /**
   * The cost, or infinity when the link breaks a rule or is too dear. Rules are checked only if
   * that matters.
   */
  final double admitted(double cost, Supplier<Optional<Breach>> check) {
    if (cost > budget && cost >= cheapestLeftOut) {
      return Double.POSITIVE_INFINITY;
    }
    Optional<Breach> breach = check.get();
    if (breach.isPresent()) {
      breaches.merge(breach.get(), 1, Integer::sum);
    } else if (cost > budget) {
      cheapestLeftOut = cost;
    } else {
      return cost;
    }
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double shortest(int node) {
    return survey.rules().minLength() == 0
        ? 0
        : survey.rules().minLength() * lengthOfAMetre(node) / error();
  }

  @Override
  public final double longest(int node) {
    return Double.isInfinite(survey.rules().maxLength())
        ? Double.POSITIVE_INFINITY
        : survey.rules().maxLength() * lengthOfAMetre(node) * error();
  }

  @Override
  public final boolean allowsTwins() {
    return survey.rules().twins();
  }

  /** The paper's space is stretched along one axis by any factor. */
  private double error() {
    return switch (mapped.space()) {
      case GROUND -> 1.001;
      case PAPER -> Double.MAX_VALUE;
      default -> SCALE_ERROR;
    };
  }

  private double lengthOfAMetre(int node) {
    Node at = mapped.nodes().get(node);
    double[] step = {at.x(), at.y(), at.x() + 1 / mapped.frame().scale(at.x(), at.y()).x(), at.y()};
    return mapped.space() == Space.GROUND ? 1 : mapped.ruler().length(step);
  }
}
