package linkplan;

import static linkplan.InterfaceFacts.NETWORK;
import static linkplan.InterfaceFacts.STORED;
import static linkplan.InterfaceFacts.linkplan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkplan.process.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * All that release 0.1.0 offered still works, and what it stored still opens. The files were
 * written by that release, and are never to be edited. {@code test_qgis.py} checks its QGIS
 * algorithms.
 */
class ReleasedInterfaceTest {
  private static final double RELEASED_GAIN = 0.27627434989946065;

  @Test
  void everyRecordedFactStillHolds() throws Exception {
    List<String> lost = new ArrayList<>(Files.readAllLines(STORED.resolve("interface.txt")));
    assertThat(lost).hasSizeGreaterThan(500);
    lost.removeAll(InterfaceFacts.all());
    assertThat(lost).isEmpty();
  }

  @Test
  void settingsAreReadFromTheEnvironmentToo() {
    ProcessBuilder command = Program.java(PrintLimits.class);
    command
        .environment()
        .putAll(
            Map.of(
                "LINKPLAN_THREADS",
                "7",
                "LINKPLAN_MAX_NODES",
                "77",
                "LINKPLAN_MEMORY_MB",
                "1",
                "LINKPLAN_MAX_SECONDS",
                "70"));
    assertThat(Program.run(command).succeeded().out())
        .contains("threads=7", "maxNodes=77", "memoryBytes=1048576", "maxTime=PT1M10S");
  }

  @Test
  void storedRunsResume(@TempDir Path folder) throws IOException {
    Path runs = Files.copy(STORED.resolve("runs.csv"), folder.resolve("runs.csv"));
    Program run =
        linkplan(
            "compare",
            NETWORK,
            "--methods",
            "min-cost,uct:bias=25",
            "--seeds",
            "2",
            "--budget",
            "1.5km",
            "--runs",
            runs.toString());
    assertThat(run.succeeded().err()).contains("Resuming: 4 of 4 runs");
    assertThat(run.out()).contains("0.2763");
    assertThat(runs).hasSameBinaryContentAs(STORED.resolve("runs.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"links.geojson", "links.csv"})
  void storedLinksGetTheScoreThatTheyWereGiven(String file) throws IOException {
    Program run =
        linkplan("evaluate", NETWORK, "--links", STORED.resolve(file).toString(), "--summary", "-");
    JsonNode summary = new ObjectMapper().readTree(run.succeeded().out());
    assertThat(summary.get("links").asInt()).isEqualTo(1);
    assertThat(summary.get("gain").asDouble()).isCloseTo(RELEASED_GAIN, within(1e-9));
  }

  static final class PrintLimits {
    private PrintLimits() {}

    public static void main(String[] arguments) {
      System.out.println(Limits.configured());
    }
  }
}
