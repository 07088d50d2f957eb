package linkplan.process;

import static linkplan.process.Layers.degrees;
import static linkplan.process.Layers.metres;
import static linkplan.process.Run.assertRefused;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import linkplan.layer.geo.LonLat;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintsTest {
  //  B-------C
  //  |       |     The possible links are the 1 km gap from A to D, and the two diagonals.
  //  A       D
  static final SimpleFeatureCollection HORSESHOE =
      metres(
          "0 0, 0 1000; from=A; to=B",
          "0 1000, 1000 1000; from=B; to=C",
          "1000 1000, 1000 0; from=C; to=D");
  private static final String GAP = "LINESTRING (0 0, 1000 0)";
  private static final String POND = "POLYGON ((400 -50, 600 -50, 600 50, 400 50, 400 -50))";

  private static Run all(Object... options) {
    Map<String, Object> inputs = Run.inputs(HORSESHOE, "budget", "99km", "method", "min-cost");
    inputs.putAll(Run.inputs(HORSESHOE, options));
    return Run.of(Run.FACTORY.create(LinkplanProcessFactory.PLAN).execute(inputs, null));
  }

  private static double costOfGap(Object... options) {
    Run run = all(options);
    return run.numbers("links", "cost").get(run.wkt("links").indexOf(GAP));
  }

  @Test
  void linksCarryRunningTotalsAndGainsThatAddUp() {
    Run run = all();
    assertThat(run.column("links", "rank")).containsExactly(1, 2, 3);
    assertThat(run.rows("links").get(0).subList(2, 6)).containsExactly(1, 3, "A", "D");
    assertThat(run.numbers("links", "cum_cost").get(2)).isEqualTo(run.number("spent"));
    assertThat(run.numbers("links", "score").get(2)).isEqualTo(run.number("after"));
    assertThat(run.numbers("links", "gain").stream().mapToDouble(Double::doubleValue).sum())
        .isCloseTo(run.number("after") - run.number("before"), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        POND,
        "500 -50, 500 50",
        "100 0, 200 0",
        "POLYGON ((400 -50, 600 50, 600 -50, 400 50, 400 -50))",
        "GEOMETRYCOLLECTION (POINT (9 9), LINESTRING (500 -50, 500 0))"
      })
  void aBarrierBlocksOnlyTheLinksThatMeetIt(String barrier) {
    Run run = all("barriers", metres(barrier));
    assertThat(run.wkt("links")).hasSize(2).doesNotContain(GAP);
    assertThat(run.summary().get("ruledOut").get("barriers").asInt()).isEqualTo(1);
  }

  @Test
  void aLinkMayStartOnABankButNotLieWithinALake() {
    assertThat(all("barriers", metres("POLYGON ((0 0, -90 90, -90 -90, 0 0))")).number("links"))
        .isEqualTo(3);
    String lake = "POLYGON ((-99 -99, 2000 -99, 2000 2000, -99 2000, -99 -99)";
    assertThat(all("barriers", metres(lake + ")")).summary().get("reason").asText())
        .isEqualTo("Every possible link breaks a rule: 3 across `barriers`.");
    String island = ", (-9 -9, 1100 -9, 1100 1100, -9 1100, -9 -9))";
    assertThat(all("barriers", metres(lake + island)).number("links")).isEqualTo(3);
  }

  @Test
  void barriersAreAlignedRepairedAndCheckedForPlace() {
    assertThat(all("barriers", LonLat.of(metres(POND), null)).wkt("links"))
        .hasSize(2)
        .doesNotContain(GAP);
    assertThat(all("barriers", metres("POLYGON ((0 5, 9 9, 9 5, 0 9, 0 5))")).warned())
        .contains("Repaired 1 invalid polygon in `barriers` (feature 1)");
    assertThat(all("barriers", degrees("3 3, 4 4")).warned())
        .contains("`barriers` lies nowhere near");
    assertThat(all("barriers", degrees("89 0, 91 0")).warned())
        .contains("`barriers` lies nowhere near");
    assertRefused(() -> all("barriers", metres("POINT (1 1)"))).contains("no polygons or lines");
  }

  @Test
  void limitsOnLengthAndNumber() {
    assertThat(all("maxLength", "1.1km").wkt("links")).containsExactly(GAP);
    assertThat(all("minLength", "1.1km").wkt("links")).hasSize(2).doesNotContain(GAP);
    assertThat(all("maxLinks", "1").wkt("links")).containsExactly(GAP);
    assertRefused(() -> all("minLength", "2km", "maxLength", "1km"))
        .contains("`minLength`", "`maxLength`");
  }

  @Test
  void noCrossingAllowsOneDiagonalAndNoLinkOverAnEdge() {
    assertThat(all("noCrossing", "true").wkt("links")).hasSize(2).contains(GAP);
    SimpleFeatureCollection blocked =
        metres("0 0, 0 1000, 1000 1000", "1000 1000, 1000 0", "500 -900, 500 200");
    assertThat(all("network", blocked).wkt("links")).contains(GAP);
    assertThat(all("network", blocked, "noCrossing", "true").wkt("links"))
        .isNotEmpty()
        .doesNotContain(GAP);
  }

  @Test
  void aLinkAlongAnExistingLineIsLeftOutButOneThatContinuesItIsNot() {
    SimpleFeatureCollection street = metres("0 0, 50 1, 100 0", "100 0, 200 0", "203 0, 300 0");
    assertThat(all("network", street).wkt("links")).containsExactly("LINESTRING (200 0, 203 0)");
    assertThat(all("network", street, "clearance", "0").wkt("links"))
        .contains("LINESTRING (0 0, 200 0)");
    SimpleFeatureCollection schematic = metres("0 0, 100 0", "100 0, 200 0");
    assertThat(all("network", schematic).number("links")).isEqualTo(1);
    assertThat(all("network", schematic, "clearance", "1m").number("links")).isZero();
  }

  @Test
  void twoBusesOfOneSubstationMayBeTiedThoughTheirLinesOverlap() {
    SimpleFeatureCollection grid =
        metres("0 0, 900 0, 1000 50; from=A; to=B", "1 0, 800 0, 900 -90; from=C; to=D");
    Run run = all("network", grid, "fromField", "from", "toField", "to", "budget", "2m");
    assertThat(run.wkt("links")).containsExactly("LINESTRING (0 0, 1 0)");
  }

  @Test
  void aStreetCutIntoStraightSegmentsIsNotTakenForADiagram() {
    String[] segments =
        IntStream.range(0, 200)
            .mapToObj(i -> 10 * i + " 0, " + 10 * (i + 1) + " 0")
            .toArray(String[]::new);
    assertThat(reason("network", metres(segments))).contains("199 alongside an existing line");
  }

  @Test
  void aPlanOfTinyLinksNamesTheOptionThatRemovesThem() {
    String[] dashes =
        IntStream.range(0, 8)
            .mapToObj(i -> 100 * i + " 0, " + (100 * i + 97) + " 0")
            .toArray(String[]::new);
    assertThat(plan(metres(dashes)).warned())
        .contains("7 of the 7 links", "`minLength` to 50m", "100% of the gain", "directness");
    assertThat(plan(metres(dashes), "objective", "directness").warned())
        .doesNotContain("efficiency weighs close pairs");
  }

  @Test
  void moneyBuysLengthAndLinks() {
    assertThat(costOfGap("budget", "9000", "costPerKm", "200", "costPerLink", "30"))
        .isCloseTo(230, within(1e-3));
    assertThat(all("budget", "240", "costPerKm", "200", "costPerLink", "30").wkt("links"))
        .containsExactly(GAP);
    assertRefused(() -> all("budget", "0.1")).contains("money", "`costPerKm`", "10%");
    assertThat(all("costPerKm", "5").warned()).contains("`costPerKm` has no effect");
  }

  @Test
  void costAreasMultiplyTheLengthInsideThem() {
    String wider = "POLYGON ((500 -9, 800 -9, 800 9, 500 9, 500 -9))";
    SimpleFeatureCollection areas =
        metres(POND + "; multiplier=3; x=1", wider + "; multiplier=0.5; x=2");
    assertThat(costOfGap("costAreas", areas)).isCloseTo(600 + 3 * 200 + 0.5 * 200, within(1e-2));
    assertThat(costOfGap("costAreas", areas, "multiplierField", "x")).isCloseTo(1300, within(1e-2));
    assertThat(costOfGap("costAreas", areas, "multiplier", "4")).isCloseTo(2200, within(1e-2));
    assertThat(
            costOfGap(
                "costAreas", metres(POND), "budget", "999", "costPerKm", "10", "costPerLink", "1"))
        .isCloseTo(13, within(1e-3));
    assertThat(all("costAreas", metres(POND)).warned()).contains("doubles the cost");
    assertRefused(() -> all("costAreas", metres(POND + "; multiplier=-1")))
        .startsWith("Feature 1 of `costAreas`");
  }

  @Test
  void aShortlistReplacesReachAndKeepsItsRoutesAndPrices() {
    SimpleFeatureCollection shortlist =
        metres(
            "1000 9, 500 -200, 3 0; price=70", "0 0, 1000 1000; price=20", "0 0, 0 1000; price=1");
    Run run = plan(HORSESHOE, "shortlist", shortlist, "budget", "75", "reach", "0.1");
    assertThat(run.wkt("links")).containsExactly("LINESTRING (0 0, 500 -200, 1000 0)");
    assertThat(run.number("spent")).isEqualTo(70);
    assertThat(run.warned()).contains("an edge already joins (feature 3)", "`reach` has no effect");
    assertThat(
            plan(
                    HORSESHOE,
                    "shortlist",
                    shortlist,
                    "budget",
                    "99",
                    "barriers",
                    metres("500 -300, 500 -100"))
                .warned())
        .contains("across `barriers` (feature 1)");
  }

  @Test
  void faultsInAShortlistNameTheFeature() {
    SimpleFeatureCollection unpriced = metres("0 0, 1000 0; price=5", "0 0, 1000 1000; price=");
    assertRefused(() -> all("shortlist", unpriced, "budget", "99"))
        .startsWith("Feature 2 of `shortlist` has no value");
    assertThat(all("shortlist", unpriced, "budget", "99", "costPerLink", "7").number("spent"))
        .isEqualTo(12);
    assertRefused(() -> all("shortlist", metres("0 0, 900 0")))
        .startsWith("Feature 1")
        .contains("`nodeSnap`");
  }

  @Test
  void anEmptyPlanSaysWhy() {
    assertThat(reason("budget", "10m")).contains("too small", "cheapest costs 1000m", "is 10m");
    assertThat(reason("budget", "1%")).contains("cheapest costs 33.", "is 1%");
    assertThat(reason("reach", "0.5")).contains("`reach`");
    assertThat(reason("maxLinks", "0")).contains("`maxLinks`");
    assertThat(
            reason(
                "network", metres("0 0, 10 0", "10 0, 20 0"), "space", "planar", "method", "auto"))
        .contains("raises efficiency");
  }

  private static String reason(Object... options) {
    Run run = all(options);
    assertThat(run.features("links")).isEmpty();
    assertThat(run.number("after")).isEqualTo(run.number("before"));
    assertThat((String) run.outputs().get("report")).contains("</html>");
    return run.summary().get("reason").asText();
  }
}
