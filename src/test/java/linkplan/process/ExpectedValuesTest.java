package linkplan.process;

import static linkplan.process.Layers.shared;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import linkplan.Needs;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every row of expected.csv, which holds the values from the paper's own implementation. */
class ExpectedValuesTest {
  static Stream<String> rows() throws IOException {
    return Files.readAllLines(Needs.shared("data/expected.csv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("rows")
  void matches(String line) {
    List<String> row = List.of(line.split(",", -1));
    SimpleFeatureCollection network = shared(row.get(0));
    Run efficiency = run(network, row, "efficiency", "min-cost");
    Run robustness = run(network, row, "robustness", "min-cost");
    assertMatches(efficiency, "nodes", row.get(3), 0);
    assertMatches(efficiency, "edges", row.get(4), 0);
    assertMatches(efficiency, "budget", row.get(5), 1e-4);
    assertMatches(efficiency, "possibleLinks", row.get(6), 0);
    assertMatches(efficiency, "before", row.get(7), 1e-4);
    assertMatches(robustness, "before", row.get(8), 1e-3);
    assertThat(efficiency.summary().get("ruledOut")).as("no default rule removes a link").isEmpty();
    if (!row.get(9).isEmpty()) {
      assertMatches(efficiency, "gain", row.get(9), 1e-4);
      assertMatches(run(network, row, "efficiency", "greedy"), "gain", row.get(10), 1e-4);
      assertMatches(robustness, "gain", row.get(11), 1e-3);
    }
  }

  private static Run run(
      SimpleFeatureCollection network, List<String> row, String objective, String method) {
    return plan(
        network,
        "join",
        "ends",
        "space",
        row.get(1),
        "reach",
        row.get(2),
        "objective",
        objective,
        "method",
        method,
        "effort",
        "0.1");
  }

  private static void assertMatches(Run run, String key, String expected, double tolerance) {
    assertThat(run.number(key))
        .as("%s by %s for %s", key, run.summary().get("method"), run.summary().get("objective"))
        .isCloseTo(Double.parseDouble(expected), within(tolerance));
  }
}
