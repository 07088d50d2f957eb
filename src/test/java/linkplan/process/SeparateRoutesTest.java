package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Run.evaluate;
import static linkplan.process.Run.inspect;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;

/** Separate routes between two nodes are separate edges, and copies of a line are one. */
class SeparateRoutesTest {
  private static final String NORTH = "0 0, 0 500, 2000 500, 2000 0";
  private static final String SOUTH = "0 0, 0 -600, 2000 -600, 2000 0";

  @Test
  void aRingOfTwoMainsSurvivesAnyOneCut() {
    Run run = evaluate(metres(NORTH, SOUTH), "objective", "link-failure");
    assertThat(run.shape()).containsExactly(2, 2, 1);
    assertThat(run.number("lengthMetres")).isCloseTo(6200, within(0.01));
    assertThat(run.number("before")).isEqualTo(1);
  }

  @Test
  void twoRingsJoinedByTwoMainsNeedNoThird() {
    SimpleFeatureCollection mains =
        metres(NORTH, SOUTH, "0 0, -500 200", "-500 200, -500 -200", "-500 -200, 0 0");
    assertThat(plan(mains, "objective", "link-failure", "budget", "3km").features("links"))
        .isEmpty();
  }

  @Test
  void bothRoutesBetweenTwoStationsAreKept() {
    SimpleFeatureCollection ring = metres(NORTH, "0 0, 0 -600", "0 -600, 2000 -600, 2000 0");
    Run run = inspect(ring, "nodes", metres("POINT (0 0)", "POINT (2000 0)"));
    assertThat(run.shape()).containsExactly(2, 2, 1);
  }

  @Test
  void twoTracksThatPartAroundAPlatformAreOneEdge() {
    Run run =
        inspect(metres("0 0, 2000 0", "0 0, 50 12, 900 12, 1000 90, 1100 12, 1950 12, 2000 0"));
    assertThat(run.shape()).containsExactly(2, 1, 1);
  }

  @Test
  void theTwoSidesOfASmallBlockAreTwoEdges() {
    assertThat(inspect(metres("0 0, 30 0, 30 30", "0 0, 0 30, 30 30")).shape())
        .containsExactly(2, 2, 1);
  }
}
