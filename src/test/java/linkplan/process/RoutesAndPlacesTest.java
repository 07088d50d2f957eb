package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Run.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/**
 *
 *
 * <pre>
 *   west                      Streets form a Y between three paths, which stop 10 m short of it.
 *   ----- o ------ o --- o ----- east
 *                  |
 *                  o
 *                  | south
 * </pre>
 */
class RoutesAndPlacesTest {
  private static final SimpleFeatureCollection PATHS =
      metres("-2000 10, 0 10", "1500 10, 3500 10", "1010 -400, 1010 -2400");
  private static final SimpleFeatureCollection STREETS =
      metres(
          "0 0, 100 0, 500 50, 900 0, 1000 0; name=Long Road",
          "1000 0, 1500 0; name=East Road",
          "1000 0, 1000 -400; name=South Lane");

  private static Run plan(Object... more) {
    return Run.plan(
        PATHS,
        Stream.concat(
                Stream.of(
                    "corridors", STREETS, "space", "ground", "budget", "2km", "effort", "0.1"),
                Stream.of(more))
            .toArray());
  }

  @Test
  void aSharedStretchIsPaidForOnceAndDrawnOnce() {
    Run run = plan();
    double streets = 200 + 2 * Math.hypot(400, 50) + 500 + 400 + 3 * 10;
    assertThat(run.number("spent")).isCloseTo(streets, within(0.01));
    assertThat(run.geometries("links").stream().mapToDouble(Geometry::getLength).sum())
        .isCloseTo(streets, within(0.01));
    assertThat(String.join(", ", run.column("links", "via").stream().map(String::valueOf).toList()))
        .contains("Long Road", "East Road", "South Lane");
  }

  @Test
  void routesRespectBarriersAndCostAreas() {
    SimpleFeatureCollection box =
        metres("POLYGON ((900 -300, 1100 -300, 1100 -100, 900 -100, 900 -300))");
    assertThat(plan("barriers", box).column("links", "via"))
        .containsExactly("Long Road, East Road");
    assertThat(plan("costAreas", box, "multiplier", "1.2").number("spent") - plan().number("spent"))
        .isCloseTo(40, within(0.01));
  }

  @Test
  void corridorsInAnotherCrsAreAligned() {
    Run run = plan("corridors", Layers.degrees("0 0, 0.013475 0"));
    assertThat(run.number("spent")).isCloseTo(1520, within(1.0));
    assertRefused(() -> plan("corridors", Layers.degrees("5 5, 5 6")))
        .contains("`corridors` lies nowhere near");
  }

  @Test
  void corridorsWithAPenaltyCarryTripsToday() {
    Run run = plan("objective", "travel-time", "corridorPenalty", "2");
    assertThat(run.warned()).doesNotContain("no route");
    assertThat(run.number("minutesAfter")).isLessThan(run.number("minutesBefore"));
    assertThat(plan("objective", "travel-time").warned()).contains("no route");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "greedy", "greedy-cs", "sg-uct"})
  void aTownIsReachedThroughAPlaceThatGainsNothing(String method) {
    Run run =
        Run.plan(
            metres("0 0, 1000 0"),
            "newNodes",
            metres("POINT (2000 0); name=Relay; people=0", "POINT (3000 0); name=Town; people=5"),
            "weightField",
            "people",
            "maxLength",
            "1200m",
            "budget",
            "2.1km",
            "method",
            method);
    assertThat(run.column("links", "to_name")).containsExactlyInAnyOrder("Relay", "Town");
  }

  @Test
  void newPlacesFarFromTheNetworkAreRefused() {
    assertRefused(() -> Run.plan(PATHS, "newNodes", Layers.degrees("POINT (5 5)")))
        .contains("Feature 1 of `newNodes`", "nowhere near");
  }
}
