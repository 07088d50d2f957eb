package linkplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String... args) {
    return Main.run(new PrintWriter(out), new PrintWriter(err), args);
  }

  private int compare(String methods, String... more) {
    Stream<String> args =
        Stream.of(
            "compare",
            folder + "/kh-*.geojson",
            "--space=planar",
            "--join=ends",
            "--seeds=3",
            "--methods",
            methods,
            "-o",
            folder + "/t.csv");
    return run(Stream.concat(args, Stream.of(more)).toArray(String[]::new));
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  private static double cell(String line, int column) {
    return Double.parseDouble(line.split(",", -1)[column]);
  }

  @BeforeEach
  void generate() {
    for (String seed : List.of("1", "2")) {
      assertThat(
              run(
                  "generate",
                  "--nodes=20",
                  "--seed",
                  seed,
                  "-o",
                  folder + "/kh-" + seed + ".geojson"))
          .isZero();
    }
  }

  @Test
  void givesTheMeanOverNetworksAndAnIntervalOverSeeds() throws IOException {
    assertThat(compare("min-cost,random,uct:bias=25:simulations=1")).isZero();

    List<String> runs = lines("t-runs.csv");
    assertThat(runs).hasSize(1 + 2 * 3 * 3);
    double[] bySeed = new double[3];
    runs.stream()
        .filter(line -> line.contains(",random,"))
        .forEach(line -> bySeed[(int) cell(line, 6)] += cell(line, 1) / 2);
    double mean = (bySeed[0] + bySeed[1] + bySeed[2]) / 3;
    double squares = Stream.of(0, 1, 2).mapToDouble(k -> Math.pow(bySeed[k] - mean, 2)).sum();
    List<String> table = lines("t.csv");
    assertThat(table.get(2)).startsWith("efficiency,kh-*.geojson,random,2,3,");
    assertThat(cell(table.get(2), 5)).isCloseTo(mean, within(1e-12));
    assertThat(cell(table.get(2), 6))
        .isPositive()
        .isCloseTo(4.303 * Math.sqrt(squares / 6), within(1e-12));
    assertThat(cell(table.get(1), 6)).isCloseTo(0, within(1e-12));
    assertThat(out.toString()).contains("uct:bias=25:simulations=1");
    assertThat(Comparison.t(10)).isCloseTo(2.228, within(0.002));
    assertThat(Comparison.t(49)).isCloseTo(2.010, within(0.002));
  }

  @Test
  void resumesAfterAnInterruptionInTheMiddleOfALine() throws IOException {
    compare("random");
    List<String> runs = lines("t-runs.csv");
    double mean = cell(lines("t.csv").get(1), 5);
    Files.delete(folder.resolve("t.csv"));
    Files.writeString(
        folder.resolve("t-runs.csv"),
        String.join("\r\n", runs.subList(0, 4)) + "\r\n" + runs.get(4).substring(0, 30));

    assertThat(compare("random")).isZero();

    assertThat(err.toString()).contains("Resuming: 3 of 6");
    assertThat(lines("t-runs.csv"))
        .hasSize(7)
        .startsWith(runs.get(0), runs.get(1), runs.get(2), runs.get(3));
    assertThat(cell(lines("t.csv").get(1), 5)).isCloseTo(mean, within(1e-15));
  }

  @Test
  void changedDataOrOptionsAreRunAgain() throws IOException {
    compare("min-cost");
    compare("min-cost", "--overwrite", "--budget=20%");
    assertThat(lines("t-runs.csv")).hasSize(13);
    run("generate", "--nodes=20", "--seed=9", "--overwrite", "-o", folder + "/kh-1.geojson");
    compare("min-cost", "--overwrite");
    assertThat(lines("t-runs.csv")).hasSize(16);
  }

  @Test
  void badOptionsAreRefusedWithNothingWritten() {
    assertThat(compare("min-cost,best")).isEqualTo(2);
    assertThat(compare("uct:beta=1")).isEqualTo(2);
    assertThat(compare("min-cost", "--budget=lots")).isEqualTo(2);
    assertThat(run("generate", "--nodes=1")).isEqualTo(2);
    assertThat(err.toString())
        .contains("no method called \"best\"", "\"beta=1\"", "--budget", "--nodes must");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("kh-1.geojson", "kh-2.geojson");
  }
}
