package linkplan.layer.candidate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import linkplan.layer.candidate.RouteAssessor.Breach;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.routing.CorridorSearch;
import linkplan.layer.routing.Corridors;
import linkplan.network.Link;
import linkplan.network.Monitor;

/**
 * Links that take the cheapest route along corridors. A stretch that crosses a barrier is closed.
 */
final class RoutedPricing extends LinkPricing {
  /** A cycle path or a main may lie this far from the centre line of the street that it follows. */
  private static final double CLEARANCE_METRES = 15;

  /**
   * A link may run beside existing lines for this share of its length, to get from one to the next.
   */
  private static final double MOST_BESIDE = 0.1;

  /** In choosing a route, a metre beside an existing line counts as this many. */
  private static final double BESIDE_WEIGHT = 2;

  /** A route may weigh this many times the straight line, and a block more. */
  private static final double MOST_DETOUR = 4;

  private static final double BLOCK_METRES = 300;

  private final Corridors corridors;
  private final List<Link> stretches;
  private final double[] besideMetres;
  private final CorridorSearch search;
  private final Map<Long, int[]> routes = new HashMap<>();

  RoutedPricing(
      RouteAssessor survey, Corridors corridors, Budget.Unit unit, double budget, Monitor monitor) {
    super(survey, unit, budget);
    this.corridors = corridors;
    stretches = corridors.stretches().stream().map(stretch -> survey.along(stretch, unit)).toList();
    besideMetres = new double[stretches.size()];
    double[] weight = new double[stretches.size()];
    double clearance =
        survey.rules().clearance().orElse(mapped.joined().schematic() ? 0 : CLEARANCE_METRES);
    for (int k = 0; k < weight.length; k++) {
      monitor.check();
      Corridors.Stretch stretch = corridors.stretches().get(k);
      double beside = survey.besideLines(stretch.path(), clearance);
      besideMetres[k] = beside * stretch.metres();
      double priced = survey.cost(Budget.Unit.METRES, stretch.path(), 0, stretch.metres());
      weight[k] =
          survey.obstacle(stretch.path()).isPresent()
              ? Double.POSITIVE_INFINITY
              : priced * (1 + (BESIDE_WEIGHT - 1) * beside);
    }
    search = new CorridorSearch(corridors, k -> weight[k]);
  }

  double[] stretchCosts() {
    return stretches.stream().mapToDouble(Link::cost).toArray();
  }

  /** A route may be far longer than its straight line. */
  @Override
  public double shortest(int node) {
    return 0;
  }

  @Override
  public double cost(int a, int b, double length) {
    double straight = mapped.frame().roughLength(mapped.straight(a, b));
    double dearest = survey.costAreas().map(Zones::highestMultiplier).orElse(1.0);
    Optional<int[]> found = search.route(a, b, dearest * (MOST_DETOUR * straight + BLOCK_METRES));
    if (found.isEmpty()) {
      return admitted(0, () -> Optional.of(Breach.NO_ROUTE));
    }
    int[] route = found.get();
    double cost =
        admitted(
            survey.fixedCost(unit) + sum(route, k -> stretches.get(k).cost()), () -> breach(route));
    if (Double.isFinite(cost)) {
      routes.put(DraftGraph.pair(a, b), route);
    }
    return cost;
  }

  private Optional<Breach> breach(int[] route) {
    double metres = sum(route, k -> corridors.stretches().get(k).metres());
    return survey
        .breachOfLength(metres)
        .or(
            () ->
                sum(route, k -> besideMetres[k]) > MOST_BESIDE * metres
                    ? Optional.of(Breach.ALONGSIDE)
                    : Optional.empty());
  }

  @Override
  public Link link(int a, int b, double length, double cost) {
    int[] route = Objects.requireNonNull(routes.get(DraftGraph.pair(a, b)));
    return Link.of(a, b, Math.max(length, sum(route, k -> stretches.get(k).length())), cost)
        .along(route);
  }

  private static double sum(int[] route, IntToDoubleFunction value) {
    double sum = 0;
    for (int stretch : route) {
      sum += value.applyAsDouble(stretch);
    }
    return sum;
  }
}
