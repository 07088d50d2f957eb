package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Run.assertRefused;
import static linkplan.process.Run.inspect;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import linkplan.layer.geo.LonLat;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationsTest {
  //  A=====B=====C---   two tracks in three parts, and a siding
  //              D      a second line, whose station is 150 m from C
  //              |
  //              E
  private static final SimpleFeatureCollection TRACKS =
      metres(
          "0 8, 400 8",
          "400 8, 2000 8",
          "0 -8, 2000 -8",
          "2000 8, 2300 8",
          "2000 -150, 2000 -1500");
  private static final SimpleFeatureCollection STATIONS =
      metres(
          "POINT (0 0); name=A; riders=1",
          "POINT (1000 1); name=B; riders=2",
          "POINT (2000 0); name=C; riders=3",
          "POINT (2000 -150); name=D; riders=4",
          "POINT (2005 -1500); name=E; riders=5");

  @Test
  void aStationServesBothTracksAndPlainJunctionsVanish() {
    Run run = inspect(TRACKS, "nodes", STATIONS);
    assertThat(run.shape()).containsExactly(5, 3, 2);
    assertThat(run.column("nodes", "node_name")).containsExactly("A", "B", "D", "C", "E");
    assertThat(run.warned()).contains("`transfer`");
  }

  @Test
  void stationsWithinTransferBecomeOneInterchange() {
    Run run = inspect(TRACKS, "nodes", STATIONS, "transfer", "200m", "weightField", "riders");
    assertThat(run.shape()).containsExactly(4, 3, 1);
    assertThat(run.column("nodes", "node_name")).containsExactly("A", "B", "C / D", "E");
    assertThat(run.numbers("nodes", "weight")).containsExactly(1.0, 2.0, 7.0, 5.0);
  }

  @Test
  void aLinkThatIsReallyAWalkIsPointedOut() {
    Run run = plan(TRACKS, "nodes", STATIONS, "budget", "200m");
    assertThat(run.wkt("links")).containsExactly("LINESTRING (2000 -150, 2000 0)");
    assertThat(run.warned()).contains("already change there", "`transfer` to 260m");
  }

  @Test
  void aForkCarriesPathsButGetsNoLinksAndDoesNotShortenReach() {
    SimpleFeatureCollection fork = metres("0 0, 0 100", "0 100, -60 180", "0 100, 60 180");
    SimpleFeatureCollection ends = metres("POINT (0 0)", "POINT (-60 180)", "POINT (60 180)");
    assertThat(inspect(fork, "nodes", ends).column("nodes", "role"))
        .containsExactly("site", "site", "junction", "site");
    Run run = plan(fork, "nodes", ends, "reach", "1", "budget", "1km");
    assertThat(run.number("possibleLinks")).isEqualTo(3);
    assertThat(run.number("after")).isCloseTo(1, within(1e-6));
    assertThat(run.number("stations")).isEqualTo(3);
  }

  @Test
  void aCircleLineKeepsAllItsEdges() {
    Run run =
        inspect(
            metres("0 0, 900 0, 900 900, 0 900, 0 0"),
            "nodes",
            metres("POINT (450 0)", "POINT (900 450)", "POINT (0 450)"));
    assertThat(run.shape()).containsExactly(3, 3, 1);
    assertThat(run.number("lengthMetres")).isCloseTo(3600, within(0.01));
  }

  @Test
  void pointsOnTheNetworksOwnNodesJoinNothingMore() {
    SimpleFeatureCollection pipes = metres("0 0, 500 0", "250 20, 250 400");
    SimpleFeatureCollection junctions =
        metres("POINT (0 0)", "POINT (500 0)", "POINT (250 20)", "POINT (250 400)");
    assertThat(inspect(pipes, "nodes", junctions).shape()).containsExactly(4, 2, 2);
  }

  @Test
  void twoStationsBeyondOneEndStayTwo() {
    SimpleFeatureCollection points = metres("POINT (0 0)", "POINT (510 5)", "POINT (530 -5)");
    assertThat(inspect(metres("0 0, 500 0"), "nodes", points).shape()).containsExactly(3, 2, 1);
  }

  @Test
  void whatIsLeftOutIsCounted() {
    Run run =
        inspect(
            metres("0 0, 500 0", "0 900, 500 900"),
            "nodes",
            metres("POINT (0 0)", "POINT (500 0)", "POINT (250 60)", "null"));
    assertThat(run.shape()).containsExactly(2, 1, 1);
    assertThat(run.warned())
        .contains("1 station more than 50m from every line (feature 3 of `nodes`)")
        .contains("with no point (feature 4)")
        .contains("1 separate piece of the network with no station");
  }

  @Test
  void stationsInAnotherCrsAreAligned() {
    assertThat(inspect(TRACKS, "nodes", LonLat.of(STATIONS, null)).shape())
        .containsExactly(5, 3, 2);
  }

  @Test
  void stationsThatCannotBeUsedAreRefused() {
    assertRefused(() -> inspect(TRACKS, "nodes", TRACKS)).contains("`nodes` has no points");
    assertRefused(() -> inspect(TRACKS, "nodes", metres("POINT (0 900)", "POINT (0 0)")))
        .contains("Only 1 of the 2 points", "`nodeSnap`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|no value",
        "-3|negative",
        "many|not a number",
        "NaN|not a number",
        "1,200|no comma",
        "1e99|too large"
      })
  void aBadWeightNamesItsFeature(String weight, String fault) {
    SimpleFeatureCollection points = metres("POINT (0 0); w=1", "POINT (1000 0); w=" + weight);
    assertRefused(() -> plan(TRACKS, "nodes", points, "weightField", "w"))
        .startsWith("Feature 2 of `nodes`")
        .contains("\"w\"", fault);
  }

  @Test
  void weightsDecideWhichLinkIsBuilt() {
    SimpleFeatureCollection zigzag = metres("0 0, 300 900, 600 0, 900 900, 1200 0");
    for (int heavy = 0; heavy < 2; heavy++) {
      SimpleFeatureCollection sites =
          metres(
              "POINT (0 0); w=" + (heavy == 0 ? 9 : 1),
              "POINT (300 900); w=1",
              "POINT (600 0); w=5",
              "POINT (900 900); w=1",
              "POINT (1200 0); w=" + (heavy == 1 ? 9 : 1));
      assertThat(plan(zigzag, "nodes", sites, "weightField", "w", "budget", "610m").wkt("links"))
          .containsExactly(heavy == 0 ? "LINESTRING (0 0, 600 0)" : "LINESTRING (600 0, 1200 0)");
    }
  }

  @Test
  void weightsOfZeroLeaveNothingToScore() {
    assertRefused(
            () ->
                plan(
                    TRACKS,
                    "nodes",
                    metres("POINT (0 0); w=0", "POINT (900 0); w=4"),
                    "weightField",
                    "w"))
        .contains("weight above 0");
  }
}
