package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Run.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;

class SupplyProcessTest {
  /** A main from the tank at the origin, bent back on itself. */
  private static final SimpleFeatureCollection HOOK =
      metres("0 0, 1000 0", "1000 0, 1000 200", "1000 200, 0 200");

  @Test
  void aLinkProtectsTheBridgesBetweenItsEnds() {
    Run run =
        Run.plan(
            HOOK,
            "nodes",
            metres("POINT (1000 0); homes=10", "POINT (0 200); homes=100", "POINT (0 0); homes=0"),
            "weightField",
            "homes",
            "sources",
            metres("POINT (5 5)"),
            "budget",
            "300m",
            "space",
            "ground");
    assertThat(run.wkt("links")).containsExactly("LINESTRING (0 0, 0 200)");
    assertThat(run.number("cutOffBefore"))
        .isCloseTo((1000 * 110 + 1200 * 100) / 2200.0, within(1e-4));
    assertThat(run.number("cutOffAfter")).isZero();
    assertThat(run.number("bound")).isEqualTo(1);
    assertThat(run.numbers("benefits", "before"))
        .satisfiesExactly(
            far -> assertThat(far).isCloseTo(1, within(1e-6)),
            near -> assertThat(near).isCloseTo(1 / 2.2, within(1e-6)));
  }

  @Test
  void itNeedsSourcesNearTheNetwork() {
    assertRefused(() -> Run.plan(HOOK, "objective", "supply")).contains("`sources`");
    assertRefused(() -> Run.plan(HOOK, "sources", metres("POINT (300000 0)")))
        .contains("Feature 1 of `sources`", "nowhere near");
  }

  @Test
  void realPipesComeWithinAHundredthOfTheOptimum() {
    Run run =
        Run.plan(
            Layers.shared("real/ky4-pipes.geojson"),
            "kind",
            "auto",
            "nodes",
            Layers.shared("demand/ky4-junctions.geojson"),
            "sources",
            Layers.shared("demand/ky4-sources.geojson"),
            "budget",
            "2km",
            "reach",
            "1000",
            "maxLength",
            "1km",
            "clearance",
            "0",
            "effort",
            "0.05");
    assertThat(run.number("cutOffBefore")).isCloseTo(0.0795, within(1e-4));
    assertThat(1 - run.number("cutOffAfter") / run.number("cutOffBefore"))
        .isBetween(0.99 * 0.5701, 0.5702);
    assertThat((run.number("bound") - run.number("before")) / (1 - run.number("before")))
        .isBetween(0.5700, 1.03 * 0.5701);
  }
}
