package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Layers.shared;
import static linkplan.process.Run.assertRefused;
import static linkplan.process.Run.inspect;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import linkplan.layer.draft.Polylines;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

class SpacingTest {
  @Test
  void placesLieAtEqualStepsAndWeighTheirLength() {
    Run run =
        inspect(
            metres("0 0, 130 0; name=Mill", "130 0, 250 0, 250 50; name=High"), "spacing", "110m");
    assertThat(run.wkt("edges"))
        .containsExactly(
            "LINESTRING (0 0, 100 0)",
            "LINESTRING (100 0, 130 0, 200 0)",
            "LINESTRING (200 0, 250 0, 250 50)");
    assertThat(weights(run)).containsExactly(new double[] {50, 100, 100, 50}, within(1e-3));
    assertThat(run.column("nodes", "node_name")).containsExactly("Mill", "Mill", "High", "High");
  }

  @Test
  void aPlaceTakesItsShareOfTheValuesOfLinesAndTheirCopies() {
    SimpleFeatureCollection lines =
        metres("0 0, 100 0; homes=40", "100 0, 400 0; homes=24", "400 0, 100 0; homes=6");
    assertThat(weights(inspect(lines, "spacing", "200m", "weightField", "homes")))
        .containsExactly(new double[] {40, 20, 10}, within(1e-3));
  }

  @Test
  void aClosedLoopGetsPlaces() {
    Run run = inspect(metres("500 0, 500 500, 0 500, 0 0, 500 0"), "spacing", "500m");
    assertThat(run.wkt("nodes"))
        .containsExactly("POINT (0 0)", "POINT (0 500)", "POINT (500 0)", "POINT (500 500)");
    assertThat(run.number("lengthMetres")).isCloseTo(2000, within(0.01));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void stationsCarryTheWeightAndThePlacesBetweenThemMayGetLinks() {
    SimpleFeatureCollection lines =
        metres("0 0, 2000 0", "1000 200, 1000 1200", "0 5000, 900 5000");
    SimpleFeatureCollection stations =
        metres("POINT (0 0); name=A", "POINT (2000 0); name=B", "POINT (1000 1200); name=C");
    Object[] options = {"nodes", stations, "spacing", "1km", "budget", "250m"};
    Run run = plan(lines, options);
    assertThat(run.wkt("links")).containsExactly("LINESTRING (1000 0, 1000 200)");
    assertThat(run.column("links", "from_name")).containsExactly("between A and B");
    assertThat(run.number("stations")).isEqualTo(3);
    assertThat(weights(inspect(lines, "nodes", stations, "spacing", "1km")))
        .containsExactly(1, 0, 0, 1, 1);
  }

  @Test
  void nodesWithIdsAreKept() {
    SimpleFeatureCollection pipes = metres("0 0, 30 0; a=J1; b=J2", "30 0, 430 0; a=J2; b=J3");
    assertThat(
            inspect(pipes, "fromField", "a", "toField", "b", "spacing", "200m")
                .column("nodes", "node_name"))
        .containsExactly("J1", "J2", "between J2 and J3", "J3");
  }

  @Test
  void tooFineASpacingIsRefused() {
    assertRefused(() -> inspect(metres("0 0, 9000 0"), "spacing", "0.001m"))
        .contains("along 9km", "Set `spacing` to");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void cuttingMergingTurningAndShufflingLinesLeavesTheGraphAndThePlan(int seed) {
    Random random = new Random(seed);
    List<Geometry> town = town(random, seed % 2 == 0 ? 0 : 30);
    Object[] reading = {"spacing", "70m", "mend", "5m", "space", "ground"};
    Run graph = inspect(layer(Layers.METRES, town), reading);
    for (List<Geometry> redrawn : List.of(cut(halved(town), random), merged(town))) {
      Run other = inspect(layer(Layers.METRES, redrawn), reading);
      assertThat(other.wkt("nodes")).isEqualTo(graph.wkt("nodes"));
      assertThat(weights(other)).containsExactly(weights(graph), within(1e-3));
      for (String end : List.of("from_node", "to_node")) {
        assertThat(other.column("edges", end))
            .doesNotContainNull()
            .isEqualTo(graph.column("edges", end));
      }
      assertThat(shareInPlace(town, redrawn)).isGreaterThanOrEqualTo(0.95);
    }
  }

  @Test
  void cuttingHalfOfACitysRoadsAtEveryVertexLeavesTheGraph() {
    SimpleFeatureCollection roads = shared("real/montpellier-roads.zip");
    List<Geometry> lines = new ArrayList<>();
    for (SimpleFeature road : Layers.list(roads)) {
      lines.addAll(Polylines.parts((Geometry) road.getDefaultGeometry(), LineString.class));
    }
    CoordinateReferenceSystem crs = roads.getSchema().getCoordinateReferenceSystem();
    Run whole = inspect(layer(crs, lines), "spacing", "200m", "mend", "5m");
    Run cut = inspect(layer(crs, cut(lines, new Random(1))), "spacing", "200m", "mend", "5m");
    assertThat(cut.wkt("nodes")).hasSizeGreaterThan(6000).isEqualTo(whole.wkt("nodes"));
    assertThat(cut.wkt("edges")).isEqualTo(whole.wkt("edges"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ends", "touching", "crossings"})
  void aTangleKeepsItsWeightAndItsGraphInAnyOrder(String join) {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      List<Geometry> lines = new ArrayList<>();
      for (int i = 0; i < 25; i++) {
        Coordinate[] points = new Coordinate[2 + random.nextInt(3)];
        Arrays.setAll(
            points,
            p ->
                new Coordinate(
                    60 * random.nextInt(7) + random.nextInt(9), 60 * random.nextInt(7) + p));
        lines.addAll(Collections.nCopies(1 + random.nextInt(6) / 5, line(points)));
      }
      Object[] options = {"join", join, "mend", "10m", "spacing", "40m", "weightField", "w"};
      Run first =
          inspect(
              metres(lines.stream().map(line -> line + "; w=1").toArray(String[]::new)), options);
      assertThat(Arrays.stream(weights(first)).sum()).isCloseTo(lines.size(), within(1e-6));
      Collections.shuffle(lines, random);
      lines.replaceAll(line -> random.nextBoolean() ? line.reverse() : line);
      Run second =
          inspect(
              metres(lines.stream().map(line -> line + "; w=1").toArray(String[]::new)), options);
      assertThat(second.rows("edges")).isEqualTo(first.rows("edges"));
      assertThat(second.rows("nodes")).isEqualTo(first.rows("nodes"));
    }
  }

  private static double shareInPlace(List<Geometry> first, List<Geometry> second) {
    Object[] options = {
      "spacing",
      "70m",
      "mend",
      "5m",
      "space",
      "ground",
      "method",
      "greedy-cs",
      "objective",
      "directness",
      "budget",
      "600m",
      "effort",
      "0.2"
    };
    List<Geometry> before = plan(layer(Layers.METRES, first), options).geometries("links");
    List<Geometry> after = plan(layer(Layers.METRES, second), options).geometries("links");
    assertThat(before).hasSizeGreaterThan(2);
    return before.stream()
            .filter(link -> after.stream().anyMatch(other -> other.equalsExact(link, 0.5)))
            .mapToDouble(Geometry::getLength)
            .sum()
        / before.stream().mapToDouble(Geometry::getLength).sum();
  }

  /**
   * A grid of bent streets, of which some are missing and some stop short, and a ring beside it.
   */
  private static List<Geometry> town(Random random, int jitter) {
    Coordinate[] corners = new Coordinate[36];
    for (int i = 0; i < corners.length; i++) {
      int row = i / 6;
      corners[i] =
          new Coordinate(
              200 * (i % 6) + jitter * random.nextDouble(),
              170 * row + jitter * random.nextDouble());
    }
    List<Geometry> lines = new ArrayList<>();
    lines.add(Layers.geometry("1090 0, 1300 20, 1310 300, 1080 280, 1090 0"));
    for (int i = 0; i < corners.length; i++) {
      for (int next : new int[] {i % 6 == 5 ? -1 : i + 1, i + 6}) {
        if (next > 0 && next < corners.length && random.nextInt(3) > 0) {
          LineSegment street = new LineSegment(corners[i], corners[next]);
          Coordinate end = random.nextInt(8) == 0 ? street.pointAlong(0.99) : street.p1;
          lines.add(
              line(street.p0, street.pointAlongOffset(0.4, jitter * random.nextDouble()), end));
        }
      }
    }
    return lines;
  }

  /** With an extra vertex in the middle of each segment. */
  private static List<Geometry> halved(List<Geometry> lines) {
    List<Geometry> result = new ArrayList<>();
    for (Geometry line : lines) {
      List<Coordinate> points = new ArrayList<>(List.of(line.getCoordinates()));
      for (int i = points.size() - 1; i > 0; i--) {
        points.add(i, LineSegment.midPoint(points.get(i - 1), points.get(i)));
      }
      result.add(line(points.toArray(Coordinate[]::new)));
    }
    return result;
  }

  /** With half of the lines cut at every vertex, and all of them turned and ordered at random. */
  private static List<Geometry> cut(List<Geometry> lines, Random random) {
    List<Geometry> result = new ArrayList<>();
    for (Geometry line : lines) {
      Coordinate[] points = line.getCoordinates();
      if (random.nextBoolean()) {
        result.add(line);
      } else {
        for (int i = 1; i < points.length; i++) {
          result.add(line(points[i - 1], points[i]));
        }
      }
    }
    result.replaceAll(line -> random.nextBoolean() ? line.reverse() : line);
    Collections.shuffle(result, random);
    return result;
  }

  private static List<Geometry> merged(List<Geometry> lines) {
    LineMerger merger = new LineMerger();
    merger.add(lines);
    List<Geometry> result = new ArrayList<>();
    for (Object line : merger.getMergedLineStrings()) {
      result.add((Geometry) line);
    }
    return result;
  }

  private static Geometry line(Coordinate... points) {
    return Polylines.GEOMETRIES.createLineString(points);
  }

  private static SimpleFeatureCollection layer(
      CoordinateReferenceSystem crs, List<Geometry> lines) {
    return Layers.in(crs, lines.stream().map(Geometry::toText).toArray(String[]::new));
  }

  private static double[] weights(Run run) {
    return run.numbers("nodes", "weight").stream().mapToDouble(Double::doubleValue).toArray();
  }
}
