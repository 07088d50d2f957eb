package linkplan.batch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Wanted;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;

/**
 * Every link that any scenario chose, with the share that chose it. It is made from the stored
 * links, one scenario at a time, and so is the same however and wherever they were run.
 */
final class Consensus {
  /** What describes a link itself, and not its place in one plan. */
  private static final List<String> DESCRIPTIVE =
      List.of("from_name", "to_name", "action", "via", "length_m");

  /** More would make the layer grow with the number of scenarios. */
  private static final int MOST_NAMED = 20;

  private final Store store;
  private final List<StudyArea> areas = new ArrayList<>();
  private final Set<String> systems = new HashSet<>();
  private Crs crs = Crs.WGS84;

  Consensus(List<ScenarioRow> planned, Store store, Consumer<String> warn) {
    this.store = store;
    Map<String, StudyArea> byNetwork = new HashMap<>();
    for (ScenarioRow scenario : planned) {
      String network =
          scenario.layerId(PlanInputs.NETWORK)
              + scenario.shown(PlanInputs.CRS)
              + "\n"
              + scenario.shown(PlanInputs.WHERE);
      StudyArea area = byNetwork.computeIfAbsent(network, id -> areaOf(scenario));
      area.scenarios().add(scenario);
      area.count(area.scenarios().size() - 1, plan(scenario, area));
    }
    for (StudyArea area : areas) {
      for (int k = 0; k < area.scenarios().size() && area.hasRoutes(); k++) {
        area.countRoutesWithin(k, plan(area.scenarios().get(k), area));
      }
      if (!isWritten(area)) {
        warn.accept(
            "%s has no known place on Earth, so its links are not in %s with the others."
                .formatted(area.name(), Batch.CONSENSUS));
      }
    }
  }

  /** The network's lines; none if it can no longer be read. */
  static Placed network(ScenarioRow scenario) {
    String code = scenario.shown(PlanInputs.CRS).replaceAll("\\D", "");
    try {
      if (scenario.shown(PlanInputs.WHERE).isEmpty()) {
        SimpleFeatureCollection layer = scenario.source(PlanInputs.NETWORK).readOrConvert();
        if (!new Placed(Placed.shapes(layer), false).extent().isNull()) {
          return Placed.of(layer, code.isEmpty() ? null : Integer.valueOf(code));
        }
      }
      return Placed.of(edges(scenario), null);
    } catch (RuntimeException gone) {
      return Placed.NOWHERE;
    }
  }

  /** Slower than reading the layer, but right for a part of one, or for a table of links. */
  private static SimpleFeatureCollection edges(ScenarioRow scenario) {
    Map<String, Object> inputs = new RecentLayers().inputs(scenario);
    inputs.keySet().retainAll(PlanInputs.SHAPING);
    Map<String, Object> result =
        new LinkplanProcessFactory(Limits.wholeMachine())
            .create(LinkplanProcessFactory.INSPECT)
            .execute(inputs, null);
    return (SimpleFeatureCollection) requireNonNull(result.get("edges"));
  }

  private StudyArea areaOf(ScenarioRow scenario) {
    Placed drawn = network(scenario);
    Placed ground = drawn.extent().isNull() ? Placed.of(store.links(scenario), null) : drawn;
    for (StudyArea area : areas) {
      if (area.holds(ground)) {
        return area;
      }
    }
    String where = scenario.shown(PlanInputs.WHERE);
    String name =
        scenario.source(PlanInputs.NETWORK).name() + (where.isEmpty() ? "" : " where " + where);
    areas.add(new StudyArea(name, ground.extent(), ground.onEarth()));
    return areas.get(areas.size() - 1);
  }

  private List<SharedLink> plan(ScenarioRow scenario, StudyArea area) {
    SimpleFeatureCollection links = store.links(scenario);
    List<SimpleFeature> features = DataUtilities.list(links);
    if (features.isEmpty()) {
      return List.of();
    }
    // GeoJSON cannot say that it has no coordinate system.
    crs = area.isOnEarth() ? Crs.of(links.getSchema()) : Crs.UNKNOWN;
    systems.add(String.valueOf(crs.epsg() != null ? crs.epsg() : crs.prj()));
    List<Geometry> shapes =
        area.isOnEarth() ? Placed.of(links, null).shapes() : Placed.shapes(links);
    List<SharedLink> plan = new ArrayList<>();
    for (int k = 0; k < features.size(); k++) {
      plan.add(new SharedLink(features.get(k), shapes.get(k), area));
    }
    return plan;
  }

  private boolean isWritten(StudyArea area) {
    return systems.size() <= 1 || area.isOnEarth();
  }

  List<StudyArea> areas() {
    return areas;
  }

  List<SharedLink> links() {
    return areas.stream().filter(this::isWritten).flatMap(area -> area.links().stream()).toList();
  }

  /** In the networks' coordinate system if they have the same, and otherwise in WGS84. */
  SimpleFeatureCollection features() {
    boolean own = systems.size() == 1;
    LayerBuilder layer = new LayerBuilder(Batch.CONSENSUS, Wanted.ANY_GEOMETRY);
    for (SharedLink link : links()) {
      List<ScenarioRow> scenarios = link.area.scenarios();
      int count = link.chosenBy.cardinality();
      layer.set(layer.column("link"), layer.size() + 1L);
      layer.set(layer.column("share"), link.share());
      layer.set(layer.column("scenarios"), (long) count);
      layer.set(layer.column("out_of"), (long) scenarios.size());
      layer.set(layer.column("mean_rank"), link.meanRank());
      for (String attribute : DESCRIPTIVE) {
        if (link.feature.getAttribute(attribute) != null) {
          layer.set(layer.column(attribute), link.feature.getAttribute(attribute));
        }
      }
      layer.set(layer.column("area"), link.area.name());
      String names =
          link.chosenBy.stream()
              .limit(MOST_NAMED)
              .mapToObj(k -> scenarios.get(k).name())
              .collect(Collectors.joining(", "));
      layer.set(layer.column("chosen_by"), names + (count > MOST_NAMED ? ", and more" : ""));
      layer.add(
          layer.size() + 1L, own ? (Geometry) link.feature.getDefaultGeometry() : link.placed);
    }
    return layer.build("consensus", own ? crs : Crs.WGS84);
  }
}
