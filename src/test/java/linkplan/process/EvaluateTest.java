package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Layers.shared;
import static linkplan.process.Run.assertRefused;
import static linkplan.process.Run.evaluate;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;

class EvaluateTest {
  private static final SimpleFeatureCollection HORSESHOE = ConstraintsTest.HORSESHOE;

  @Test
  void withoutLinksItScoresTheNetworkUnderEveryObjective() {
    Run run = evaluate(HORSESHOE, "space", "planar");
    double ideal = 4 + 2 / Math.sqrt(2);
    assertThat(run.number("before")).isCloseTo((3 + 2 / 2.0 + 1 / 3.0) / ideal, within(1e-6));
    assertThat(run.number("after")).isEqualTo(run.number("before"));
    assertThat(run.summary().get("objectives").fieldNames())
        .toIterable()
        .containsExactly(
            "efficiency", "robustness", "directness", "link-failure", "random-failure");
  }

  @Test
  void ourOwnPlanGetsTheScoreThatPlanGaveIt() {
    SimpleFeatureCollection network = shared("zoo/Geant2012.geojson");
    Run plan = plan(network, "join", "ends", "method", "greedy-cs");
    Run run = evaluate(network, "join", "ends", "links", plan.layer("links"), "budget", "10%");
    assertThat(run.wkt("links")).containsExactlyInAnyOrderElementsOf(plan.wkt("links"));
    assertThat(run.number("after")).isCloseTo(plan.number("after"), within(1e-9));
    assertThat(run.number("spent")).isCloseTo(plan.number("spent"), within(1e-9));
    assertThat(run.warnings()).isEqualTo(plan.warnings());
  }

  @Test
  void roughlyDrawnLinksAreMovedOntoNodesAndRanked() {
    Run run =
        evaluate(HORSESHOE, "links", metres("MULTILINESTRING ((9 9, 990 990), (980 5, 20 -5))"));
    assertThat(run.wkt("links"))
        .containsExactly("LINESTRING (0 0, 1000 0)", "LINESTRING (0 0, 1000 1000)");
    assertThat(run.summary().get("costUnit").asText()).isEqualTo("metres");
    assertThat(run.summary().at("/objectives/link-failure/after").asDouble())
        .isCloseTo(1, within(1e-9));
    assertThat((String) run.outputs().get("report")).contains("</html>");
  }

  @Test
  void linksThatBreakRulesAreScoredWithWarnings() {
    Run run =
        evaluate(
            HORSESHOE,
            "links",
            metres("0 0, 1000 0", "0 0, 1000 1000", "0 1000, 1000 0", "1000 0, 0 0"),
            "barriers",
            metres("500 -9, 500 9"),
            "noCrossing",
            "true",
            "maxLinks",
            "2",
            "budget",
            "30",
            "costPerLink",
            "20");
    assertThat(run.number("spent")).isEqualTo(60);
    assertThat(run.warned())
        .contains("across `barriers` (feature 1 of `links`)")
        .contains("across each other, against `noCrossing` (features 2, 3 of `links`)")
        .contains("the same nodes as another", "over the `budget` of 30", "more than `maxLinks`");
  }

  @Test
  void aShortlistPricesTheLinksOnIt() {
    Run run =
        evaluate(
            HORSESHOE, "links", metres("0 0, 1000 0"), "shortlist", metres("0 0, 1000 0; price=8"));
    assertThat(run.number("spent")).isEqualTo(8);
    assertRefused(
            () ->
                evaluate(
                    HORSESHOE,
                    "links",
                    metres("0 0, 1000 1000"),
                    "shortlist",
                    metres("0 0, 1000 0; price=8")))
        .startsWith("Feature 1 of `links` has no price");
  }

  @Test
  void aLinkThatEndsNowhereIsRefused() {
    assertRefused(() -> evaluate(HORSESHOE, "links", metres("0 0, 1000 0", "0 0, 500 500")))
        .startsWith("Feature 2 of `links` has an end more than 50m from every node");
  }
}
