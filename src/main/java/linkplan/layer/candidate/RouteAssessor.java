package linkplan.layer.candidate;

import java.util.Optional;
import linkplan.layer.demand.Ways;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.feature.Warnings;
import linkplan.layer.geo.Space;
import linkplan.layer.routing.Corridors;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Link;
import linkplan.network.Monitor;
import org.jspecify.annotations.Nullable;

/** The ground that links would cross: whether a route is allowed there, and what it costs. */
public final class RouteAssessor {
  private static final double CLEARANCE_SHARE = 0.05;
  private static final double LEAST_CLEARANCE_METRES = 5;

  /** A rule that a route breaks. */
  enum Breach {
    TOO_SHORT("shorter than", "minLength"),
    TOO_LONG("longer than", "maxLength"),
    BARRIER("across", "barriers"),
    CROSSING("across an existing line, against", "noCrossing"),
    ALONGSIDE("alongside an existing line, within", "clearance"),
    NO_ROUTE("with no fairly direct route along", "corridors");

    final String input;
    final String words;

    Breach(String words, String input) {
      this.input = input;
      this.words = words + " `" + input + "`";
    }
  }

  private final MappedNetwork mapped;
  private final Rules rules;
  private final Prices prices;
  private final Monitor monitor;
  private final @Nullable Zones barriers;
  private final @Nullable Zones areas;

  public RouteAssessor(
      MappedNetwork mapped, Rules rules, Prices prices, Warnings warnings, Monitor monitor) {
    this.mapped = mapped;
    this.rules = rules;
    this.prices = prices;
    this.monitor = monitor;
    barriers =
        rules
            .barriers()
            .map(layer -> Zones.barriers(layer, mapped, warnings, monitor.part(0, 0.5)))
            .orElse(null);
    areas =
        prices
            .areas()
            .map(layer -> Zones.costAreas(layer, prices, mapped, warnings, monitor.part(0.5, 1)))
            .orElse(null);
  }

  /** The first rule that a route of this ground length breaks. */
  Optional<Breach> breach(double[] route, double metres) {
    return breachOfLength(metres)
        .or(() -> obstacle(route))
        .or(() -> alongside(route, rules.clearance().orElse(0.0)));
  }

  Optional<Breach> breachOfLength(double metres) {
    if (metres < rules.minLength()) {
      return Optional.of(Breach.TOO_SHORT);
    }
    return metres > rules.maxLength() ? Optional.of(Breach.TOO_LONG) : Optional.empty();
  }

  /** The first rule that any part of a route breaks, and so the whole. */
  Optional<Breach> obstacle(double[] route) {
    if (barriers != null && barriers.blocks(route)) {
      return Optional.of(Breach.BARRIER);
    }
    return rules.noCrossing() && mapped.drawnIndex(monitor).cuts(route)
        ? Optional.of(Breach.CROSSING)
        : Optional.empty();
  }

  /** The share of a route that runs beside existing lines. */
  double besideLines(double[] route, double clearance) {
    return clearance > 0
        ? Alongside.share(route, clearance, mapped.drawnIndex(monitor), mapped.frame())
        : 0;
  }

  /**
   * The same for a link that nobody drew, to which the default clearance applies as well. A link
   * within the least clearance is a joint at one spot, such as a substation, and is no second line.
   */
  Optional<Breach> breachOfProposal(double[] route, double metres) {
    Optional<Breach> breach = breach(route, metres);
    boolean exempt = metres <= LEAST_CLEARANCE_METRES || mapped.joined().schematic();
    return breach.isPresent() || rules.clearance().isPresent() || exempt
        ? breach
        : alongside(route, Math.max(LEAST_CLEARANCE_METRES, CLEARANCE_SHARE * metres));
  }

  private Optional<Breach> alongside(double[] route, double clearance) {
    return besideLines(route, clearance) > 0.5 ? Optional.of(Breach.ALONGSIDE) : Optional.empty();
  }

  /** The cost of a route with this length in the space, and this length on the ground. */
  double cost(Budget.Unit unit, double[] route, double length, double metres) {
    double multiplier = areas == null ? 1 : areas.meanMultiplier(route);
    return switch (unit) {
      case SHARE -> length * multiplier;
      case METRES -> metres * multiplier;
      case MONEY ->
          prices.perLink().orElse(0.0) + prices.perKm().orElse(0.0) * metres / 1000 * multiplier;
    };
  }

  /** What a link costs, however short it is. */
  public double fixedCost(Budget.Unit unit) {
    return unit == Budget.Unit.MONEY ? prices.perLink().orElse(0.0) : 0;
  }

  /** The upgrade of an edge, which costs as a link along it does. */
  public Link upgrade(int edge, Ways ways, Budget.Unit unit) {
    Piece piece = mapped.edges().get(edge);
    double length = mapped.network().length(edge);
    return Link.of(
            piece.from(),
            piece.to(),
            length,
            cost(unit, piece.path(), length, mapped.edgeMetres(edge)))
        .travelling(ways.upgradedMinutes(edge))
        .replacing(edge);
  }

  /** A stretch of corridor as a link between the corridors' nodes, without the fixed cost. */
  public Link along(Corridors.Stretch stretch, Budget.Unit unit) {
    double length =
        mapped.space() == Space.GROUND ? stretch.metres() : mapped.ruler().length(stretch.path());
    return Link.of(
        stretch.from(),
        stretch.to(),
        length,
        Math.max(0, cost(unit, stretch.path(), length, stretch.metres()) - fixedCost(unit)));
  }

  public MappedNetwork mapped() {
    return mapped;
  }

  public Rules rules() {
    return rules;
  }

  Prices prices() {
    return prices;
  }

  public Optional<Zones> barriers() {
    return Optional.ofNullable(barriers);
  }

  public Optional<Zones> costAreas() {
    return Optional.ofNullable(areas);
  }
}
