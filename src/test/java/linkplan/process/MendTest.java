package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Layers.shared;
import static linkplan.process.Run.evaluate;
import static linkplan.process.Run.inspect;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MendTest {
  @Test
  void aDeadEndIsCarriedOnToTheLineAndListed() {
    Run run = inspect(metres("0 0, 500 0", "200 3, 200 300"), "mend", "5m");
    assertThat(run.wkt("edges"))
        .containsExactly(
            "LINESTRING (0 0, 200 0)",
            "LINESTRING (200 0, 200 3, 200 300)",
            "LINESTRING (200 0, 500 0)");
    assertThat(run.column("problems", "kind")).containsExactly("mended");
    assertThat(run.wkt("problems")).containsExactly("POINT (200 3)");
    assertThat(run.numbers("problems", "distance_m").get(0)).isCloseTo(3, within(1e-3));
    assertThat(run.warned()).contains("Mended 1 gap");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # what                  | lines                                           | nodes, edges, pieces | mended
          too wide                | 0 0, 500 0 / 200 21, 200 300                        | 4 2 2 | 0
          end to end              | 0 0, 200 0 / 204 0, 500 0                           | 3 2 1 | 1
          four ends, one junction | -300 0, -4 0 / 5 0, 300 0 / 0 6, 0 300 / 0 -3, 0 -300 | 5 4 1 | 3
          two arms of a crossing  | 0 0, 500 0 / 200 3, 200 300 / 200 -4, 200 -300      | 5 4 1 | 2
          overshoot               | 0 0, 500 0 / 200 -3, 200 300                        | 4 3 1 | 1
          short stub              | 0 0, 500 0 / 200 0, 205 10                          | 4 3 1 | 0
          narrow fork             | 0 0, 500 0 / 200 0, 300 15                          | 4 3 1 | 0
          hook                    | 0 0, 500 0, 500 8, 490 8, 490 1                     | 2 1 1 | 0
          ring with a gap         | 0 0, 300 0, 300 300, 0 300, 0 4                     | 2 2 1 | 1
          within one piece        | 0 0, 500 0 / 0 0, 0 300, 200 300, 200 4             | 3 3 1 | 1
          copies of a dead end    | 0 0, 500 0 / 200 3, 200 300 / 200 300, 200 3        | 4 3 1 | 1
          """)
  void closesGapsAndMakesNoTinyLoops(String what, String lines, String shape, int mended) {
    Run run = inspect(metres(lines.split(" / ", -1)), "mend", "20m");
    assertThat(run.shape())
        .as(what)
        .isEqualTo(Stream.of(shape.split(" ", -1)).map(Integer::valueOf).toList());
    assertThat(run.summary().get("problems").get("mended").asInt()).isEqualTo(mended);
  }

  @Test
  void linesOnDifferentLevelsAreMendedOnlyEndToEnd() {
    SimpleFeatureCollection roads =
        metres("0 0, 500 0; z=0", "200 3, 200 300; z=-1", "200 302, 200 600; z=0");
    Run run = inspect(roads, "mend", "5m", "levelField", "z");
    assertThat(run.shape()).containsExactly(5, 3, 2);
    assertThat(run.wkt("problems")).contains("POINT (200 300)");
  }

  @Test
  void aGapBetweenStationsCostsNothing() {
    SimpleFeatureCollection line = metres("0 0, 1000 0", "1002 0, 3000 0");
    SimpleFeatureCollection stations = metres("POINT (0 0)", "POINT (3000 0)");
    assertThat(evaluate(line, "nodes", stations).warned()).contains("set `mend` to 2m");
    assertThat(evaluate(line, "nodes", stations, "mend", "2m").number("before"))
        .isCloseTo(1, within(1e-6));
    assertThat(plan(line, "nodes", stations, "mend", "2m", "budget", "5km").number("spent"))
        .isZero();
  }

  @Test
  void junctionsInGapsJoinNoPipeThatPassesBy() {
    SimpleFeatureCollection pipes =
        metres("3 0, 297 0; a=1; b=2", "304 0, 597 0; a=2; b=3", "3 35, 597 35; a=4; b=5");
    SimpleFeatureCollection junctions =
        metres("POINT (0 0)", "POINT (300 0)", "POINT (600 0)", "POINT (0 35)", "POINT (600 35)");
    assertThat(inspect(pipes, "nodes", junctions, "mend", "10m").shape()).containsExactly(5, 3, 2);
    assertThat(inspect(pipes, "nodes", junctions, "fromField", "a", "toField", "b").shape())
        .containsExactly(5, 3, 2);
  }

  @Test
  void aJunctionJoinsTheTwoSidesOfAPump() {
    SimpleFeatureCollection pipes = metres("3 0, 297 0; a=1; b=in", "304 0, 597 0; a=out; b=2");
    SimpleFeatureCollection junctions = metres("POINT (0 0)", "POINT (300 0)", "POINT (600 0)");
    assertThat(inspect(pipes, "nodes", junctions, "fromField", "a", "toField", "b").shape())
        .containsExactly(3, 2, 1);
  }

  @Test
  void realIslandsDoNotOutvoteHairlineGaps() {
    Run run =
        inspect(
            metres(
                "0 0, 200 0",
                "200.4 0, 400 0",
                "0 900, 200 900",
                "0 1900, 200 1900",
                "0 2900, 200 2900"));
    assertThat(run.warned()).contains("set `mend` to 0.5m, which leaves about 4 pieces");
    assertThat(run.summary().get("suggestedSnap").asText()).isEqualTo("0.5m");
  }

  @Test
  void noSnapIsSuggestedThatWouldSwallowStreets() {
    Run run =
        inspect(
            metres("0 0, 900 0", "0 40, 900 40", "0 0, 0 40", "900 0, 900 40", "990 0, 1900 0"));
    assertThat(run.warned()).contains("set `mend` to 100m").doesNotContain("`snap`");
    assertThat(run.summary().has("suggestedSnap")).isFalse();
  }

  @Test
  void pipesThatWerePulledApartGetTheirLoopsBack() {
    Run whole = inspect(shared("real/ky4-pipes.geojson"));
    Run mended = inspect(shared("real/ky4-pipes-with-gaps.geojson"), "mend", "20m");
    assertThat(mended.number("components")).isEqualTo(1);
    assertThat(mended.number("edges") - mended.number("nodes"))
        .isCloseTo(whole.number("edges") - whole.number("nodes"), within(10.0));
  }
}
