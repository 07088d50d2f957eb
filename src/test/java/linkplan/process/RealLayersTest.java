package linkplan.process;

import static linkplan.process.Layers.shared;
import static linkplan.process.Run.inspect;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import linkplan.Needs;
import net.sf.geographiclib.Geodesic;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class RealLayersTest {
  @ParameterizedTest
  @CsvSource({
    "moscow-metro-lines.geojson, 674.7, 26, 21",
    "ky4-pipes.geojson, 260.2, 1, 1",
    "ky4-pipes-with-gaps.geojson, 255.8, 1143, 791",
    "chicago-cycle.geojson, 1025.9, 11, 8",
    "montpellier-cycle.zip, 121.5, 272, 142",
    "montpellier-roads.zip, 749.0, 23, 21",
    "finland-power.shp, 137.6, 43, 43"
  })
  void hasTheListedLengthAndComponents(String file, double km, int components, int atTwoMetres) {
    SimpleFeatureCollection layer = shared("real/" + file);
    Run run = inspect(layer);
    assertThat(run.number("drawnMetres") / 1000).isCloseTo(km, within(0.05));
    assertThat(run.number("lengthMetres") / 1000).isBetween(0.94 * km, km + 0.05);
    assertThat(run.number("components")).isEqualTo(components);
    assertThat(inspect(layer, "snap", "2m").number("components")).isEqualTo(atTwoMetres);
  }

  @Test
  void theSuggestedSnapMendsThePipes() {
    SimpleFeatureCollection pipes = shared("real/ky4-pipes-with-gaps.geojson");
    assertThat(inspect(pipes).summary().get("suggestedSnap").asText()).isEqualTo("20m");
    assertThat(inspect(pipes, "snap", "20m").number("components")).isEqualTo(1);
    assertThat(inspect(shared("real/ky4-pipes.geojson"), "join", "ends").number("nodes"))
        .isEqualTo(962);
  }

  @Test
  void thePowerGridConnectsByBus() {
    Run run = inspect(shared("real/europe-power.geojson"), "fromField", "bus0", "toField", "bus1");
    assertThat(run.number("nodes")).isEqualTo(8767);
    assertThat(run.number("components")).isEqualTo(292);
  }

  @Test
  void theSeaLanesJoinAcrossTheAntimeridian() {
    SimpleFeatureCollection lanes = shared("real/sea-lanes.gpkg");
    Set<Coordinate> ends = new HashSet<>();
    for (SimpleFeature lane : Layers.list(lanes)) {
      Coordinate[] points = ((Geometry) lane.getDefaultGeometry()).getCoordinates();
      ends.addAll(List.of(points[0], points[points.length - 1]));
    }
    Run run = inspect(lanes, "join", "ends", "snap", "0");
    // One more pair, the ends of feature 5662, differs only in the last digit.
    assertThat(run.number("nodes")).isEqualTo(ends.size() - 10 - 1);
    assertThat(run.summary().get("space").asText()).isEqualTo("ground");
  }

  @Test
  void aleppoHasItsListedEnds() {
    assertThat(inspect(shared("real/aleppo-roads.gpkg")).number("nodes")).isEqualTo(64_445);
  }

  @Test
  void moscowAgreesWithItsPublisher() throws IOException {
    SimpleFeatureCollection stations = shared("real/moscow-metro-stations.csv");
    Run run =
        inspect(shared("real/moscow-metro-lines.geojson"), "nodes", stations, "transfer", "300m");
    Map<String, Object> nodeOf = new HashMap<>();
    List<SimpleFeature> sites =
        run.features("nodes").stream()
            .filter(node -> node.getAttribute("role").equals("site"))
            .toList();
    for (SimpleFeature station : Layers.list(stations)) {
      SimpleFeature nearest =
          Collections.min(sites, Comparator.comparingDouble(site -> metresBetween(site, station)));
      nodeOf.put(station.getAttribute("id_station").toString(), nearest.getAttribute("node"));
    }
    Set<Set<Object>> published =
        Files.readAllLines(Needs.shared("data/real/moscow-metro-graph.csv")).stream()
            .skip(1)
            .map(line -> line.split(";", -1))
            .map(ids -> Set.copyOf(List.of(nodeOf.get(ids[0]), nodeOf.get(ids[1]))))
            .filter(edge -> edge.size() == 2)
            .collect(Collectors.toSet());
    Set<Set<Object>> ours = neighbours(run, Set.copyOf(nodeOf.values()));
    assertThat(published).hasSize(185);
    assertThat(ours).hasSize(187).filteredOn(published::contains).hasSize(182);
  }

  private static double metresBetween(SimpleFeature first, SimpleFeature second) {
    Coordinate a = ((Geometry) first.getDefaultGeometry()).getCoordinate();
    Coordinate b = ((Geometry) second.getDefaultGeometry()).getCoordinate();
    return Geodesic.WGS84.Inverse(a.y, a.x, b.y, b.x).s12;
  }

  /** The pairs of stations with only junctions between them. */
  private static Set<Set<Object>> neighbours(Run run, Set<Object> stations) {
    Map<Object, List<Object>> adjacent = new HashMap<>();
    for (List<Object> edge : run.rows("edges")) {
      adjacent.computeIfAbsent(edge.get(2), node -> new ArrayList<>()).add(edge.get(3));
      adjacent.computeIfAbsent(edge.get(3), node -> new ArrayList<>()).add(edge.get(2));
    }
    Set<Set<Object>> pairs = new HashSet<>();
    for (Object station : stations) {
      List<Object> reached = new ArrayList<>(List.of(station));
      for (int i = 0; i < reached.size(); i++) {
        if (i > 0 && stations.contains(reached.get(i))) {
          pairs.add(Set.of(station, reached.get(i)));
        } else {
          adjacent.get(reached.get(i)).stream()
              .filter(n -> !reached.contains(n))
              .forEach(reached::add);
        }
      }
    }
    return pairs;
  }

  @Test
  void montpelliersCyclePlanKeepsOutOfTheWaterAndOffExistingPaths() {
    SimpleFeatureCollection paths = shared("real/montpellier-cycle.zip");
    SimpleFeatureCollection water = shared("real/montpellier-water.zip");
    Run run =
        plan(
            paths,
            "barriers",
            water,
            "costAreas",
            shared("real/montpellier-parks.zip"),
            "snap",
            "20m",
            "minLength",
            "50m",
            "objective",
            "directness",
            "method",
            "greedy-cs");
    Geometry existing = all(paths).buffer(3, 2);
    assertThat(run.geometries("links"))
        .hasSizeGreaterThan(20)
        .noneMatch(all(water)::intersects)
        .allMatch(link -> link.intersection(existing).getLength() < 0.7 * link.getLength());
    assertThat(run.number("after")).isGreaterThan(3 * run.number("before"));
    assertThat(run.warned()).contains("Repaired 2 invalid polygons");
  }

  private static Geometry all(SimpleFeatureCollection layer) {
    List<Geometry> geometries =
        Layers.list(layer).stream()
            .map(f -> (Geometry) f.getDefaultGeometry())
            .filter(g -> g != null)
            .toList();
    return geometries.get(0).getFactory().buildGeometry(geometries);
  }

  @Test
  void thePlanDoesNotDependOnTheOrderOfFeatures() {
    SimpleFeatureCollection network = shared("zoo/Bellcanada.geojson");
    List<SimpleFeature> shuffled = Layers.list(network);
    Collections.shuffle(shuffled, new Random(1));
    Object[] options = {"objective", "robustness", "effort", "0.05"};
    assertThat(
            plan(new ListFeatureCollection(network.getSchema(), shuffled), options).rows("links"))
        .isNotEmpty()
        .isEqualTo(plan(network, options).rows("links"));
  }
}
