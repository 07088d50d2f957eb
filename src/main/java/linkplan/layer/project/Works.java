package linkplan.layer.project;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkplan.layer.candidate.Budget;
import linkplan.layer.candidate.RouteAssessor;
import linkplan.layer.demand.Ways;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.routing.Corridors;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Link;

/**
 * Makes the works that a link, an upgrade or a stretch of corridor stands for, with their prices,
 * times and street names.
 */
public final class Works {
  final RouteAssessor survey;
  final MappedNetwork mapped;
  final Optional<Corridors> corridors;
  final Optional<Ways> ways;
  final Budget.Unit unit;
  private final Layer network;
  private final Map<String, Optional<Field>> nameFields = new HashMap<>();

  public Works(
      RouteAssessor survey,
      Layer network,
      Optional<Corridors> corridors,
      Optional<Ways> ways,
      Budget.Unit unit) {
    this.survey = survey;
    this.mapped = survey.mapped();
    this.network = network;
    this.corridors = corridors;
    this.ways = ways;
    this.unit = unit;
  }

  /**
   * The link's time is taken from its route, so that it is the same when the route is read back.
   */
  Work ownRoute(Link link, double[] route) {
    double metres = mapped.frame().groundLength(route);
    return new Work(timed(link, metres), route, metres, "", Work.OWN_ROUTE);
  }

  Work upgrade(int edge) {
    int row =
        Collections.max(
                mapped.sources(edge), Comparator.comparingDouble(MappedNetwork.Source::metres))
            .row();
    return new Work(
        survey.upgrade(edge, ways.orElseThrow(), unit),
        mapped.edges().get(edge).path(),
        mapped.edgeMetres(edge),
        street(network, row),
        Work.OWN_ROUTE);
  }

  Work stretch(int number) {
    Corridors.Stretch stretch = corridors.orElseThrow().stretches().get(number);
    String street =
        stretch.row() == Corridors.CONNECTION
            ? ""
            : street(corridors.orElseThrow().layer(), stretch.row());
    return new Work(
        timed(survey.along(stretch, unit), stretch.metres()),
        stretch.path(),
        stretch.metres(),
        street,
        number);
  }

  private Link timed(Link link, double metres) {
    return ways.isPresent() ? link.travelling(ways.get().linkMinutes(metres)) : link;
  }

  private String street(Layer layer, int row) {
    return nameFields
        .computeIfAbsent(layer.input(), input -> StreetNames.field(layer))
        .map(field -> layer.text(row, field))
        .orElse("");
  }

  /** The network's nodes, and then the corridors'. */
  List<Node> nodes() {
    return corridors.map(Corridors::nodes).orElse(mapped.nodes());
  }
}
