package linkplan.layer.candidate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import linkplan.layer.candidate.RouteAssessor.Breach;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.Geodesy;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.network.Reach;
import linkplan.objective.model.Curve;

/**
 * The links on offer to a search, with their routes. Barriers, prices and shortlists end here: they
 * only change this list, so every method honours them.
 */
public final class Candidates {
  private static final double TINY_METRES = 50;
  private static final double WALK_METRES = 300;
  private static final int LEAST_CLUTTER = 5;

  private final MappedNetwork mapped;
  private final Reach.Found found;
  private final Links links;
  private final IntFunction<double[]> routes;
  private final Map<Breach, Integer> breaches;
  private final double cheapestLeftOut;

  Candidates(
      RouteAssessor survey,
      Reach.Found found,
      IntFunction<double[]> routes,
      Map<Breach, Integer> breaches,
      double cheapestLeftOut) {
    this.mapped = survey.mapped();
    this.found = found;
    this.links = found.links();
    this.routes = routes;
    this.breaches = breaches;
    this.cheapestLeftOut = cheapestLeftOut;
  }

  /**
   * The straight links within reach (the paper's ρ) that break no rule and fit the budget.
   *
   * @param budget in the unit of cost: for a share, a length in the space
   */
  public static Candidates inReach(
      RouteAssessor survey, double reach, Budget.Unit unit, double budget, Monitor monitor) {
    MappedNetwork mapped = survey.mapped();
    Network network = mapped.network();
    double[] radius = ReachRadii.of(network, monitor);
    Arrays.setAll(radius, i -> network.isSite(i) ? reach * radius[i] + mapped.ruler().slack() : -1);
    Pricing pricing = new Pricing(survey, unit, budget);
    Reach.Found found = Reach.links(network, radius, pricing, monitor);
    Links links = found.links();
    IntFunction<double[]> routes = link -> mapped.straight(links.from(link), links.to(link));
    return new Candidates(survey, found, routes, pricing.breaches, pricing.cheapestLeftOut)
        .underRules(survey, monitor);
  }

  /** Prices straight links, and remembers why it turned some down. */
  private static final class Pricing implements Reach.Pricing {
    private final RouteAssessor survey;
    private final Budget.Unit unit;
    private final double budget;
    private final double[] lonLat;
    private final Map<Breach, Integer> breaches = new EnumMap<>(Breach.class);
    private double cheapestLeftOut = Double.POSITIVE_INFINITY;

    Pricing(RouteAssessor survey, Budget.Unit unit, double budget) {
      this.survey = survey;
      this.unit = unit;
      this.budget = budget;
      LayerCrs frame = survey.mapped().frame();
      lonLat =
          frame.reference() == null
              ? new double[0]
              : frame.toLonLat(MappedNetwork.coordinates(survey.mapped().nodes()));
    }

    @Override
    public double cost(int a, int b, double length) {
      double[] route = survey.mapped().straight(a, b);
      double metres =
          lonLat.length == 0
              ? length
              : Geodesy.metres(lonLat[2 * a], lonLat[2 * a + 1], lonLat[2 * b], lonLat[2 * b + 1]);
      double cost = survey.cost(unit, route, length, metres);
      if (cost > budget && cost >= cheapestLeftOut) {
        return Double.POSITIVE_INFINITY;
      }
      Optional<Breach> breach = survey.breachOfProposal(route, metres);
      if (breach.isPresent()) {
        breaches.merge(breach.get(), 1, Integer::sum);
      } else if (cost > budget) {
        cheapestLeftOut = cost;
      } else {
        return cost;
      }
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The same offer, in which links that cross exclude each other if the rules say so. */
  Candidates underRules(RouteAssessor survey, Monitor monitor) {
    if (!survey.rules().noCrossing()) {
      return this;
    }
    List<double[]> all = IntStream.range(0, links.size()).mapToObj(routes).toList();
    Links exclusive = links.withConflicts(new Crossings(all, mapped.frame(), monitor));
    return new Candidates(
        survey,
        new Reach.Found(exclusive, found.pairs(), found.pruned()),
        routes,
        breaches,
        cheapestLeftOut);
  }

  public Reach.Found found() {
    return found;
  }

  public Links links() {
    return links;
  }

  /** A link's ground length. */
  public double metres(int link) {
    return mapped.frame().groundLength(route(link));
  }

  /** The cost of the cheapest link that breaks no rule, or infinity when there is none. */
  public double cheapest() {
    return IntStream.range(0, links.size()).mapToDouble(links::cost).min().orElse(cheapestLeftOut);
  }

  /** Such as "12 across `barriers`; 3 longer than `maxLength`"; empty when none broke a rule. */
  public String breaches() {
    List<String> parts = new ArrayList<>();
    breaches.forEach((breach, count) -> parts.add(count + " " + breach.words));
    return String.join("; ", parts);
  }

  /** How many links each rule turned down, by the name of its input. */
  public Map<String, Integer> ruledOut() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    breaches.forEach((breach, count) -> counts.put(breach.input, count));
    return counts;
  }

  /** Names the option that removes tiny links, when they make up much of a plan. */
  public void warnOfClutter(List<Integer> chosen, Warnings warnings) {
    if (mapped.reading().nodes().isPresent() && mapped.reading().transfer() == 0) {
      double walk = Math.min(WALK_METRES, mapped.medianEdgeMetres() / 4);
      long walks = chosen.stream().filter(link -> metres(link) < walk).count();
      if (walks > 0) {
        warnings.add(
            "The plan has %s between stations less than %s apart. If people can already change there, set `transfer` to %2$s."
                .formatted(Words.count(walks, "link"), Words.distance(Math.ceil(walk / 10) * 10)));
      }
    }
    int count = tinyPlaces(chosen).length;
    if (count >= LEAST_CLUTTER && count >= chosen.size() / 4) {
      warnings.add(
          "%d of the %d links are shorter than %s. To leave out such tiny links, set `minLength` to %3$s. If they only mend gaps in the drawing, raise `snap`."
              .formatted(count, chosen.size(), Words.distance(TINY_METRES)));
    }
  }

  /** Says so when a plan's gain in efficiency comes mostly from tiny links. */
  public void warnOfClosePairs(List<Integer> chosen, Curve curve, Warnings warnings) {
    int[] tiny = tinyPlaces(chosen);
    double share = Arrays.stream(tiny).mapToDouble(curve::gainOf).sum() / curve.gain();
    if (tiny.length >= LEAST_CLUTTER && share > 0.5) {
      warnings.add(
          "Links shorter than %s give %d%% of the gain, since efficiency weighs close pairs most. To count all pairs alike, set `objective` to directness."
              .formatted(Words.distance(TINY_METRES), Math.round(100 * share)));
    }
  }

  /** Where in the plan its tiny links are. No link is tiny in a network of tiny edges. */
  private int[] tinyPlaces(List<Integer> chosen) {
    double limit = mapped.medianEdgeMetres() >= TINY_METRES / 2 ? TINY_METRES : 0;
    return IntStream.range(0, chosen.size()).filter(k -> metres(chosen.get(k)) < limit).toArray();
  }

  public MappedNetwork mapped() {
    return mapped;
  }

  public double[] route(int link) {
    return routes.apply(link);
  }
}
