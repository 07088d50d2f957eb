package linkplan.process;

import static linkplan.process.Layers.degrees;
import static linkplan.process.Layers.metres;
import static linkplan.process.Run.assertRefused;
import static linkplan.process.Run.inspect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layers with the faults that real ones have: each is read right, or named in a warning. */
class MessyDrawingsTest {
  @Test
  void aRowOfCloseStopsIsNotOneInterchange() {
    List<String> stops =
        new ArrayList<>(IntStream.range(0, 20).mapToObj(i -> "POINT (" + 250 * i + " 0)").toList());
    Run run = inspect(metres("0 0, 5000 0"), "nodes", layer(stops), "transfer", "300m");
    assertThat(run.number("stations")).isBetween(7.0, 10.0);
    assertThat(run.warned()).contains("20 stations lie in rows");
    Collections.shuffle(stops, new Random(1));
    assertThat(
            inspect(metres("0 0, 5000 0"), "nodes", layer(stops), "transfer", "300m").rows("nodes"))
        .isEqualTo(run.rows("nodes"));
  }

  @Test
  void thousandsOfCopiesAreOneEdgeAndAllWeigh() {
    Run run =
        inspect(
            layer(Collections.nCopies(4000, "0 0, 600 100, 1000 0; homes=2")),
            "weightField",
            "homes");
    assertThat(run.shape()).containsExactly(2, 1, 1);
    assertThat(run.numbers("nodes", "weight")).containsExactly(4000.0, 4000.0);
    assertThat(run.number("drawnMetres") / run.number("lengthMetres"))
        .isCloseTo(4000, within(1e-6));
    assertThat(run.features("problems")).isEmpty();
  }

  @Test
  void aGapIsMendedToEveryCopyOfALine() {
    assertThat(
            inspect(metres("0 0, 500 0", "0 0, 100 0, 500 0", "200 3, 200 300"), "mend", "5m")
                .shape())
        .containsExactly(4, 3, 1);
  }

  @Test
  void linesThatRunTogetherDoNotCrossButThoseThatShareAVertexMay() {
    assertThat(
            inspect(
                    metres(
                        "0 0, 1000 0, 2000 1000, 3000 1000, 4000 2000",
                        "1000 -1000, 1000 0, 2000 1000, 3000 1000, 3000 0"))
                .features("problems"))
        .isEmpty();
    assertThat(
            inspect(metres("0 0, 500 0, 900 0", "500 -500, 500 0, 500 500"), "join", "ends")
                .column("problems", "kind"))
        .containsExactly("unjoined-crossing", "island");
  }

  @Test
  void anIdThatIsUsedAgainFarAwayIsNamed() {
    String[] near = {
      "0 0, 700 0; a=J1; b=J2", "740 0, 1500 0; a=J2; b=J3", "700 0, 700 800; a=J2; b=J4"
    };
    assertThat(byIds(metres(near)).warnings()).isEmpty();
    Run run = byIds(metres(near[0], near[1], near[2], "41000 0, 41700 0; a=J2; b=J9"));
    assertThat(run.warnings().get(0)).contains("feature 4", "\"J2\"", "40.3km");
    assertThat(run.column("problems", "kind")).containsExactly("far-id");
    assertThat(run.wkt("problems")).containsExactly("POINT (41000 0)");
  }

  @Test
  void twoSpellingsOfAnIdAreOneNodeOnlyAtOnePlace() {
    Run run =
        byIds(
            metres(
                "0 0, 700 0; a=001; b=2", "700 0, 900 0; a=002; b=3", "2000 0, 3000 0; a=03; b=4"));
    assertThat(run.shape()).containsExactly(5, 3, 2);
    assertThat(run.warned()).contains("\"002\" and \"2\"");
  }

  @Test
  void differentIdsAtOnePlaceAreListed() {
    Run run =
        byIds(metres("0 0, 700 0; a=A; b=B", "700 0, 900 0; a=C; b=D", "900 0, 900 0; a=D; b=E"));
    assertThat(run.column("problems", "kind")).containsExactly("island", "unjoined-id");
    assertThat(run.warned()).contains("\"B\" and \"C\"");
  }

  @ParameterizedTest
  @CsvSource({"0 0", "50.01 10.01"})
  void aVertexFarFromAllTheOthersIsNamed(String stray) {
    Run run =
        inspect(
            degrees(
                "10 50, 10.01 50",
                "10.01 50, " + stray + ", 10.01 50.01",
                "10.01 50.01, 10.02 50.01"));
    assertThat(run.warnings().get(0))
        .contains("A vertex at " + stray.replace(" ", ", "), "feature 2");
    assertThat(run.wkt("problems")).endsWith("POINT (" + stray + ")");
    assertThat(run.column("problems", "kind")).containsOnlyOnce("stray-point");
  }

  @Test
  void aLongFeederIsNoStrayVertex() {
    assertThat(
            inspect(metres("0 0, 900 0", "900 0, 900 900", "900 900, 0 900", "900 0, 30000 0"))
                .warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "no, FALSE",
    "N, 0.00",
    "F, ''",
    "yes, 1",
    "T, +1",
    "Y, true",
    "-01, -1.0",
    "Viaduct, viaduct"
  })
  void spellingsOfOneLevelAgree(String first, String second) {
    SimpleFeatureCollection streets =
        metres(
            "0 0, 900 0; z=" + first, "400 -400, 400 400; z=" + second, "600 -400, 600 400; z=2");
    assertThat(inspect(streets, "join", "crossings", "levelField", "z").shape())
        .containsExactly(7, 5, 2);
  }

  @Test
  void aStationKeepsToItsOwnLevel() {
    SimpleFeatureCollection lines = metres("0 0, 2000 0; z=0", "1020 -900, 1020 900; z=-2");
    List<String> stations =
        List.of(
            "POINT (0 0); z=0",
            "POINT (1000 0); z=0",
            "POINT (2000 0); z=0",
            "POINT (1020 -900); z=-2",
            "POINT (1020 900); z=0");
    assertThat(inspect(lines, "nodes", layer(stations), "levelField", "z").shape())
        .containsExactly(5, 3, 2);
    List<String> bare = stations.stream().map(row -> row.substring(0, row.indexOf(';'))).toList();
    assertThat(inspect(lines, "nodes", layer(bare), "levelField", "z").warned())
        .contains("different levels meet at 1 station (feature 2");
  }

  @Test
  void eachEndOfALineMayHaveItsOwnLevel() {
    SimpleFeatureCollection flyover =
        metres(
            "LINESTRING Z (0 0 100, 100 5 104, 200 0 107); f_zlev=0; t_zlev=1",
            "LINESTRING Z (400 0 100, 200 0 107); f_zlev=0; t_zlev=1",
            "LINESTRING Z (200 200 100, 200 0 100); f_zlev=0; t_zlev=0",
            "LINESTRING Z (200 0 100, 200 -200 100); f_zlev=0; t_zlev=0");
    Run joined = inspect(flyover);
    assertThat(joined.warned()).contains("7m apart in height", "set `levelField` to f_zlev,t_zlev");
    assertThat(joined.column("problems", "kind")).containsExactly("height-gap");
    Run apart = inspect(flyover, "levelField", "f_zlev, t_zlev");
    assertThat(apart.shape()).containsExactly(6, 4, 2);
    assertThat(apart.warned()).doesNotContain("height");
    assertThat(inspect(flyover, "levelField", "f_zlev,t_zlev", "spacing", "1km").shape())
        .containsExactly(4, 2, 2);
  }

  @Test
  void aTableOfLinksIsDrawnBetweenItsNodes() {
    SimpleFeatureCollection nodes =
        metres(
            "POINT (0 0); fid=3; id=1",
            "POINT (300 0); fid=1; id=2",
            "POINT (300 400); fid=2; id=03");
    Run run = byIds(metres("null; a=1; b=2", "null; a=3; b=2"), "nodes", nodes);
    assertThat(run.wkt("edges"))
        .containsExactly("LINESTRING (0 0, 300 0)", "LINESTRING (300 0, 300 400)");
    assertThat(run.warned()).contains("found by their \"id\"");
    assertRefused(() -> byIds(metres("null; a=1; b=2", "null; a=2; b=7"), "nodes", nodes))
        .startsWith("Feature 2 of `network` ends at \"7\"");
    assertRefused(() -> byIds(metres("null; a=X; b=Y"), "nodes", nodes))
        .contains("no attribute of `nodes`");
    assertRefused(() -> byIds(metres("null; a=1; b=2"))).contains("no geometry", "`nodes`");
  }

  @Test
  void weightOffTheNetworkComesFirstWithTheSettingThatIncludesIt() {
    SimpleFeatureCollection stations =
        metres("POINT (0 0); w=1", "POINT (900 0); w=1", "POINT (400 150); w=8", "null; w=1");
    assertThat(
            inspect(metres("0 0, 900 0"), "nodes", stations, "weightField", "w").warnings().get(0))
        .contains("80% of all the weight", "set `nodeSnap` to 200m");
  }

  @Test
  void aNetworkInHundredsOfPiecesComesFirstWithTheSettingThatJoinsIt() {
    List<String> dashes = new ArrayList<>(List.of("0 50, 90 50, 90 90, 0 50"));
    IntStream.range(0, 200).forEach(i -> dashes.add(100 * i + " 0, " + (100 * i + 96) + " 0"));
    assertThat(inspect(layer(dashes)).warnings().get(0))
        .contains("201 separate pieces", "set `mend` to 5m");
  }

  private static Run byIds(SimpleFeatureCollection lines, Object... more) {
    List<Object> options = new ArrayList<>(List.of("fromField", "a", "toField", "b"));
    Collections.addAll(options, more);
    return inspect(lines, options.toArray());
  }

  private static SimpleFeatureCollection layer(List<String> rows) {
    return metres(rows.toArray(String[]::new));
  }
}
