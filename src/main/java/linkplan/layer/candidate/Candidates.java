package linkplan.layer.candidate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import linkplan.layer.candidate.RouteAssessor.Breach;
import linkplan.layer.demand.Ways;
import linkplan.layer.geo.Space;
import linkplan.layer.routing.Corridors;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Link;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Reach;

/**
 * The links on offer to a search, with their routes. Barriers, prices, shortlists, corridors and
 * upgrades end here: they only change this list, so every method honours them.
 */
public final class Candidates {
  private final RouteAssessor survey;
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
    this.survey = survey;
    this.found = found;
    this.links = found.links();
    this.routes = routes;
    this.breaches = breaches;
    this.cheapestLeftOut = cheapestLeftOut;
  }

  /**
   * The links within reach (the paper's ρ) that break no rule and fit the budget. They are
   * straight, unless there are corridors.
   *
   * @param budget in the unit of cost: for a share, a length in the space
   */
  public static Candidates inReach(
      RouteAssessor survey,
      Optional<Corridors> corridors,
      double reach,
      Budget.Unit unit,
      double budget,
      Monitor monitor) {
    MappedNetwork mapped = survey.mapped();
    double[] radius =
        ReachRadii.of(
            mapped, reach, site -> corridors.isEmpty() || corridors.get().meets(site), monitor);
    LinkPricing pricing =
        corridors.isPresent()
            ? new RoutedPricing(survey, corridors.get(), unit, budget, monitor)
            : new StraightPricing(survey, unit, budget);
    Reach.Found found = Reach.links(mapped.network(), radius, pricing, monitor);
    Links links = found.links();
    IntFunction<double[]> routes =
        link ->
            corridors.isPresent()
                ? corridors.get().route(links.from(link), links.get(link).stretches())
                : mapped.straight(links.from(link), links.to(link));
    Candidates offer =
        new Candidates(survey, found, routes, pricing.breaches, pricing.cheapestLeftOut);
    return pricing instanceof RoutedPricing routed
        ? offer.with(links.sharing(routed.stretchCosts()))
        : offer;
  }

  /** The same offer with its links changed, under the same numbers. */
  public Candidates with(Links changed) {
    return new Candidates(
        survey,
        new Reach.Found(changed, found.pairs(), found.pruned()),
        routes,
        breaches,
        cheapestLeftOut);
  }

  /** With each link's minutes as its cost to travel. */
  public Candidates timed(Ways ways) {
    // A route along corridors is timed again, stretch by stretch, when the plan is scored.
    boolean inMetres = survey.mapped().space() == Space.GROUND && links.stretchCount() > 0;
    return with(
        links.changed(
            link ->
                links
                    .get(link)
                    .travelling(ways.linkMinutes(inMetres ? links.length(link) : metres(link)))));
  }

  /** With an upgrade for every edge that has a penalty. */
  public Candidates withUpgrades(Ways ways, Budget.Unit unit) {
    List<Link> upgrades =
        IntStream.range(0, survey.mapped().edges().size())
            .filter(ways::canBeUpgraded)
            .mapToObj(edge -> survey.upgrade(edge, ways, unit))
            .toList();
    return new Candidates(
        survey,
        new Reach.Found(links.plus(upgrades), found.pairs() + upgrades.size(), found.pruned()),
        routes,
        breaches,
        cheapestLeftOut);
  }

  /** Along corridors, links to new places share their stretches, and need no chains. */
  public Candidates withChains() {
    int first = survey.mapped().firstNewNode();
    return first == survey.mapped().nodes().size() || links.stretchCount() > 0
        ? this
        : with(links.withChains(NewPlaceChains.of(links, first)));
  }

  /** The same offer, in which new links that cross exclude each other if the rules say so. */
  public Candidates underRules(Monitor monitor) {
    if (!survey.rules().noCrossing()) {
      return this;
    }
    List<double[]> all =
        IntStream.range(0, links.size())
            .mapToObj(
                link ->
                    links.get(link).isNew() && links.isOffered(link) ? route(link) : new double[0])
            .toList();
    return with(links.withConflicts(new Crossings(all, survey.mapped().frame(), monitor)));
  }

  public Reach.Found found() {
    return found;
  }

  public Links links() {
    return links;
  }

  /** From the link's first node to its second. */
  public double[] route(int link) {
    return links.get(link).isNew()
        ? routes.apply(link)
        : survey.mapped().edges().get(links.get(link).replaces()).path();
  }

  /** A link's ground length. */
  public double metres(int link) {
    return survey.mapped().frame().groundLength(route(link));
  }

  /** The cost of the cheapest link that breaks no rule, or infinity when there is none. */
  public double cheapest() {
    return IntStream.range(0, links.size())
        .filter(links::isOffered)
        .mapToDouble(links::cost)
        .min()
        .orElse(cheapestLeftOut);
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
}
