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

class DecisionsTest {
  /** A comb, whose teeth can be joined at their tips. */
  private static final SimpleFeatureCollection COMB =
      metres(
          "0 0, 0 1000; from=A0; to=A",
          "300 0, 300 1000; from=B0; to=B",
          "700 0, 700 1000; from=C0; to=C",
          "0 0, 300 0; from=A0; to=B0",
          "300 0, 700 0; from=B0; to=C0");

  private static final SimpleFeatureCollection A_TO_B = metres("0 1000, 300 1000");
  private static final SimpleFeatureCollection B_TO_C = metres("700 1000, 300 1000");

  private static Object[] options(Object... more) {
    return Stream.concat(Stream.of("budget", "450m", "effort", "0.1"), Stream.of(more)).toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "greedy-cs", "sg-uct", "min-cost"})
  void aVetoedLinkIsNeverBuiltAndALockedOneAlwaysIs(String method) {
    assertThat(Run.plan(COMB, options("method", method)).column("links", "from_name"))
        .containsExactly("A");
    assertThat(
            Run.plan(COMB, options("method", method, "vetoed", A_TO_B))
                .column("links", "from_name"))
        .containsExactly("B");
    Run locked = Run.plan(COMB, options("method", method, "locked", B_TO_C, "budget", "750m"));
    assertThat(locked.column("links", "action")).containsExactly("locked", "link");
    assertThat(locked.number("spent")).isCloseTo(700, within(0.01));
    assertThat(locked.number("before")).isEqualTo(Run.evaluate(COMB).number("before"));
  }

  @Test
  void aLinkAlongAVetoedLineIsNotOffered() {
    assertThat(
            Run.plan(COMB, options("vetoed", metres("60 1004, 260 1004")))
                .column("links", "from_name"))
        .containsExactly("B");
  }

  @Test
  void lockedLinksThatCannotStandAreNamed() {
    assertRefused(() -> Run.plan(COMB, options("locked", B_TO_C, "budget", "100m")))
        .contains("cost 400m", "feature 1 of `locked`", "B to C");
    assertRefused(() -> Run.plan(COMB, options("locked", B_TO_C, "vetoed", B_TO_C)))
        .contains("Feature 1 of `locked` (B to C) is also vetoed");
  }
}
