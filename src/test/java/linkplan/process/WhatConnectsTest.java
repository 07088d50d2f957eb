package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Run.assertRefused;
import static linkplan.process.Run.evaluate;
import static linkplan.process.Run.inspect;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** Each expectation is nodes, edges and components. */
class WhatConnectsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # what        | first line        | second line               | ends  | touching | crossings
          end to end    | 0 0, 100 0        | 100 0, 100 100            | 3 2 1 | 3 2 1    | 3 2 1
          tiny gap      | 0 0, 100 0        | 100.05 0, 100 100         | 3 2 1 | 3 2 1    | 3 2 1
          real gap      | 0 0, 100 0        | 100.5 0, 200 0            | 4 2 2 | 4 2 2    | 4 2 2
          T             | 0 0, 100 0        | 50 0, 50 100              | 4 2 2 | 4 3 1    | 4 3 1
          undershoot    | 0 0, 100 0        | 50 0.05, 50 100           | 4 2 2 | 4 3 1    | 4 3 1
          overshoot     | 0 0, 100 0        | 50 -0.05, 50 100          | 4 2 2 | 4 3 1    | 4 3 1
          bridge        | 0 0, 100 0        | 50 -50, 50 50             | 4 2 2 | 4 2 2    | 5 4 1
          shared vertex | 0 0, 50 0, 100 0  | 50 -50, 50 0, 50 50       | 4 2 2 | 5 4 1    | 5 4 1
          lone vertex   | 0 0, 100 0        | 50 -50, 50 0, 50 50       | 4 2 2 | 4 2 2    | 5 4 1
          duplicate     | 0 0, 50 9, 70 0, 99 5 | 99 5, 70 0, 50 9, 0 0 | 2 1 1 | 2 1 1    | 2 1 1
          shared run    | 0 9, 10 0, 20 1, 30 0, 40 9 | 0 -9, 10 0, 20 1, 30 0, 40 -9 | 4 2 2 | 6 5 1 | 6 5 1
          lollipop      | 0 0, 99 0, 99 50, 50 50, 50 0 | 0 0, 0 50     | 3 2 1 | 3 2 1    | 3 2 1
          """)
  void joinDecidesWhereLinesMeet(
      String what, String first, String second, String ends, String touching, String crossings) {
    Map.of("ends", ends, "touching", touching, "crossings", crossings)
        .forEach(
            (join, shape) ->
                assertThat(inspect(metres(first, second), "join", join).shape())
                    .as(what + " with " + join)
                    .isEqualTo(Stream.of(shape.split(" ", -1)).map(Integer::valueOf).toList()));
  }

  @Test
  void twoStubsThatMeetALineAtOnePlaceMakeOneNode() {
    assertThat(inspect(metres("0 0, 100 0", "50 0.08, 50 90", "50.01 -0.08, 50 -90")).shape())
        .containsExactly(5, 4, 1);
  }

  @Test
  void aWideSnapDoesNotZipParallelLinesIntoOneNode() {
    String[] tracks =
        IntStream.of(0, 3)
            .mapToObj(
                y ->
                    IntStream.rangeClosed(0, 100)
                        .mapToObj(x -> 5 * x + " " + y)
                        .collect(Collectors.joining(", ")))
            .toArray(String[]::new);
    assertThat(inspect(metres(tracks), "snap", "20m").number("lengthMetres"))
        .isCloseTo(500, within(10.0));
  }

  @Test
  void levelsKeepABridgeApartButLetItsRampsJoin() {
    SimpleFeatureCollection roads =
        metres("0 0, 100 0; z=0", "50 -50, 50 50; z=1", "50 50, 50 90; z=", "20 -20, 20 20; z=");
    assertThat(inspect(roads, "join", "crossings").shape()).containsExactly(9, 8, 1);
    assertThat(inspect(roads, "join", "crossings", "levelField", "Z").shape())
        .containsExactly(8, 6, 2);
  }

  @Test
  void aBridgeCutInTwoAboveARoadStaysApart() {
    SimpleFeatureCollection roads =
        metres("0 0, 50 0; z=0", "50 0, 99 0; z=0", "50 -50, 50 0; z=1", "50 0, 50 50; z=1");
    assertThat(inspect(roads, "levelField", "z").shape()).containsExactly(6, 4, 2);
  }

  @Test
  void linesThatRunTogetherCollapseToTheShortest() {
    Run run = inspect(metres("0 0, 50 14, 100 0", "0 0, 50 10, 100 0"));
    assertThat(run.wkt("edges")).containsExactly("LINESTRING (0 0, 50 10, 100 0)");
    assertThat(run.number("drawnMetres")).isGreaterThan(2 * run.number("lengthMetres"));
    assertThat(run.warned()).contains("1 duplicate or parallel edge");
  }

  @Test
  void everySkippedFeatureIsCounted() {
    Run run =
        inspect(
            metres(
                "MULTILINESTRING Z ((0 0 5, 100 0 9), (100 0 1, 100 100 1))",
                "null",
                "LINESTRING EMPTY",
                "POINT (5 5)",
                "7 7, 7 7",
                "100 0, 100.009 0",
                "0 0, -50 0, -50 -50, 0 0"));
    assertThat(run.shape()).containsExactly(3, 2, 1);
    assertThat(run.warned())
        .contains("2 features of `network` with no geometry (features 2, 3)")
        .contains("in place of lines (feature 4)")
        .contains("zero length (feature 5)")
        .contains("both ends one node (feature 6)")
        .contains("1 loop", "(feature 7 of `network`)");
  }

  @Test
  void aLayerWithNoLinesIsRefused() {
    assertRefused(() -> plan(metres("POINT (0 0)"))).contains("no lines", "Point");
    assertRefused(() -> plan(metres())).contains("no lines", "empty");
    assertRefused(() -> plan(metres("0 0, 1 0"), "snap", "5m")).contains("one node", "`snap`");
  }

  @Test
  void idsAloneDecideWhatConnects() {
    SimpleFeatureCollection grid =
        metres("0 0, 100 0; a=1; b=2", "130 0, 200 0; a=2.0; b=3", "200 0, 300 0; a=4; b=5");
    Run run = inspect(grid, "fromField", "a", "toField", "b");
    assertThat(run.shape()).containsExactly(5, 3, 2);
    assertThat(run.column("nodes", "node_name")).containsExactly("1", "2", "3", "4", "5");
  }

  @Test
  void aLineDrawnAgainstItsIdsDoesNotMoveItsNodes() {
    Run run =
        inspect(
            metres("0 0, 100 0; a=A; b=B", "200 0, 100 0; a=B; b=C"),
            "fromField",
            "a",
            "toField",
            "b");
    assertThat(run.column("nodes", "node_name")).containsExactly("A", "B", "C");
    assertThat(run.wkt("nodes")).containsExactly("POINT (0 0)", "POINT (100 0)", "POINT (200 0)");
  }

  @Test
  void nodesAtOnePlaceWithDifferentIdsStillGiveFiniteScores() {
    SimpleFeatureCollection grid =
        metres(
            "0 0, 0 100; a=1; b=2",
            "0 100, 0 100; a=2; b=3",
            "0 100, 90 100; a=3; b=4",
            "90 100, 90 0; a=4; b=5");
    Run run = evaluate(grid, "fromField", "a", "toField", "b");
    assertThat(run.shape()).containsExactly(5, 4, 1);
    run.summary()
        .get("objectives")
        .forEach(o -> assertThat(o.get("before").asDouble()).isBetween(0.1, 1.0));
  }

  @Test
  void faultsInIdsNameTheFeatureOrTheAttributes() {
    SimpleFeatureCollection grid = metres("0 0, 1 0; bus0=1; bus1=2", "1 0, 2 0; bus0=; bus1=2");
    assertRefused(() -> inspect(grid, "fromField", "bus0", "toField", "bus1"))
        .isEqualTo(
            "Feature 2 of `network` has no value in \"bus0\". Fill it in, or leave out `fromField`.");
    assertRefused(() -> inspect(grid, "fromField", "x", "toField", "bus1"))
        .contains("\"bus0\", \"bus1\"");
    assertRefused(() -> inspect(grid, "fromField", "bus0")).contains("`toField`");
  }

  @Test
  void nodesAreNamedByDefault() {
    assertThat(
            inspect(metres("9 0, 0 0; from=B; to=A", "9 0, 20 0; from=B; to=C"))
                .column("nodes", "node_name"))
        .containsExactly("A", "B", "C");
    SimpleFeatureCollection streets =
        metres("0 0, 9 0; NAME=Mill; ref=1", "9 0, 20 0; NAME=High; ref=2");
    assertThat(inspect(streets).column("nodes", "node_name"))
        .containsExactly("Mill", "High / Mill", "High");
    assertThat(inspect(streets, "nameField", "ref").column("nodes", "node_name"))
        .containsExactly("1", "1 / 2", "2");
    assertThat(inspect(metres("0 0, 9 0")).column("nodes", "node_name"))
        .containsExactly("node 1", "node 2");
  }

  @Test
  void aLineSharesItsWeightAmongItsNodes() {
    Run run =
        inspect(metres("0 0, 100 0; homes=40", "25 0, 25 50; homes=2,5"), "weightField", "homes");
    assertThat(run.numbers("nodes", "weight").stream().mapToDouble(Double::doubleValue).toArray())
        .containsExactly(new double[] {5, 21.25, 1.25, 15}, within(1e-6));
  }

  @Test
  void inspectFindsEachKindOfProblem() {
    Run run =
        inspect(
            metres("0 0, 500 0", "100 3, 100 200", "300 -100, 300 100, 500 0"),
            "nodes",
            metres(
                "POINT (0 0)", "POINT (100 200)", "POINT (300 -100)", "POINT (0 400); name=Far"));
    assertThat(run.column("problems", "kind"))
        .containsExactly("near-miss", "unjoined-crossing", "island", "stray-station");
    assertThat(run.wkt("problems"))
        .containsExactly("POINT (100 3)", "POINT (300 0)", "POINT (100 200)", "POINT (0 400)");
    assertThat((Double) run.column("problems", "distance_m").get(0)).isCloseTo(3, within(1e-3));
    assertThat(run.summary().get("problems").get("island").asInt()).isEqualTo(1);
  }

  @Test
  void planNamesAMendThatJoinsThePieces() {
    SimpleFeatureCollection broken =
        metres("0 0, 100 0", "104 0, 200 0", "203 0, 300 0", "300 4, 300 99");
    assertThat(plan(broken, "method", "min-cost").warned())
        .contains("4 separate pieces", "set `mend` to 5m");
    assertThat(inspect(broken, "mend", "5m").shape()).containsExactly(5, 4, 1);
    assertThat(inspect(broken, "snap", "5m").shape()).containsExactly(5, 4, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ends", "touching", "crossings"})
  void theGraphDoesNotDependOnTheOrderOrDirectionOfLines(String join) {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      List<Geometry> lines = new ArrayList<>();
      for (int i = 0; i < 40; i++) {
        lines.add(
            Layers.geometry(
                IntStream.range(0, 2 + random.nextInt(3))
                    .mapToObj(
                        p ->
                            (50 * random.nextInt(9) + random.nextInt(5))
                                + " "
                                + 50 * random.nextInt(9))
                    .collect(Collectors.joining(", "))));
      }
      Run first = inspect(layer(lines), "join", join, "snap", "2m");
      Collections.shuffle(lines, random);
      lines.replaceAll(line -> random.nextBoolean() ? line.reverse() : line);
      Run second = inspect(layer(lines), "join", join, "snap", "2m");
      assertThat(second.rows("edges")).isEqualTo(first.rows("edges"));
      assertThat(second.rows("nodes")).isEqualTo(first.rows("nodes"));
    }
  }

  private static SimpleFeatureCollection layer(List<Geometry> lines) {
    return metres(lines.stream().map(Geometry::toText).toArray(String[]::new));
  }
}
