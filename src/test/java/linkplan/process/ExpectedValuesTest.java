package linkplan.process;

import static linkplan.process.Layers.shared;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import linkplan.Needs;
import linkplan.Program;
import linkplan.format.write.Download;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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
    boolean hasGains = !row.get(9).isEmpty();
    Run efficiency = run(network, row, "efficiency", "min-cost");
    Run robustness =
        hasGains
            ? run(network, row, "robustness", "min-cost")
            : plan(
                network,
                "join",
                "ends",
                "objective",
                "robustness",
                "budget",
                "0%",
                "effort",
                "0.1");
    assertMatches(efficiency, "nodes", row.get(3), 0);
    assertMatches(efficiency, "edges", row.get(4), 0);
    assertMatches(efficiency, "budget", row.get(5), 1e-4);
    assertMatches(efficiency, "possibleLinks", row.get(6), 0);
    assertMatches(efficiency, "before", row.get(7), 1e-4);
    assertMatches(robustness, "before", row.get(8), 1e-3);
    assertThat(efficiency.summary().get("ruledOut")).as("no default rule removes a link").isEmpty();
    if (hasGains) {
      assertMatches(efficiency, "gain", row.get(9), 1e-4);
      assertMatches(run(network, row, "efficiency", "greedy"), "gain", row.get(10), 1e-4);
      assertMatches(robustness, "gain", row.get(11), 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "mercator", "planar"})
  void theIndependentScorerAcceptsAPlanAndAgreesWithIt(String space, @TempDir Path folder)
      throws IOException {
    Run run =
        plan(shared("zoo/UsCarrier.geojson"), "join", "ends", "space", space, "method", "greedy");
    Path links = Files.write(folder.resolve("links.geojson"), Download.geoJson(run.layer("links")));
    JsonNode score =
        new ObjectMapper()
            .readTree(
                Program.output(
                    "python3",
                    Needs.shared("tools/score.py"),
                    Needs.shared("data/zoo/UsCarrier.geojson"),
                    links,
                    "--space",
                    space));
    assertThat(score.get("faults")).isEmpty();
    for (String key : List.of("links", "budget", "spent", "before", "after")) {
      assertMatches(run, key, score.get(key).asText(), 1e-8);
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
