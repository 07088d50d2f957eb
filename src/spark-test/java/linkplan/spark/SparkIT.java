package linkplan.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import linkplan.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar on a real Spark cluster. */
class SparkIT {
  private static final String TABLE =
      """
      name,network,nodes,barriers,budget,method
      backbone,layers/backbone.shp,,,8%,
      Łódź,layers/metro-lines.shp,layers/metro-stations.shp,,5km,
      town,layers/town-streets.shp,,layers/town-river.shp,500m,greedy-cs
      bad,layers/backbone.shp,,,plenty,
      """;
  private static final List<String> FLAGS = List.of("--effort", "0.05", "--vary", "seed=1,2,3,4");
  private static final int PLANS = 12;

  @TempDir Path folder;

  @Test
  void withAnExecutorKilledTheFilesAreThoseOfOneMachineAndALaterRunResumes() throws Exception {
    Path study = Files.createDirectories(folder.resolve("study"));
    Files.createDirectory(study.resolve("layers"));
    try (Stream<Path> samples = Files.list(Path.of("sample-shapefiles"))) {
      for (Path sample : samples.toList()) {
        Files.copy(sample, study.resolve("layers").resolve(sample.getFileName()));
      }
    }
    Path table = Files.writeString(study.resolve("table.csv"), TABLE);
    Path alone = folder.resolve("alone");
    Path spread = study.resolve("spread");
    try (Cluster cluster = new Cluster(folder)) {
      cluster.start();
      Process first = cluster.submit("first", study, arguments("table.csv", "spread"));
      Cluster.await("some plans", () -> plansIn(spread) >= 2 || !first.isAlive());
      assertThat(cluster.executors()).as(cluster.log("first")).hasSize(2);
      cluster.executors().get(0).destroyForcibly();
      assertThat(plansIn(spread)).isLessThan(PLANS);
      Cluster.await("the end", () -> !first.isAlive());

      assertThat(cluster.log("first")).contains("ExecutorLostFailure", "12 planned, and 4 failed");
      assertThat(first.exitValue()).isEqualTo(2);
      assertThat(onThisMachine(table, alone)).isEqualTo(2);
      assertSameFiles(spread, alone);

      // Through Hadoop's file systems this time.
      Files.writeString(table, TABLE.replace("plenty", "3%"));
      Process second =
          cluster.submit("second", folder, arguments("file://" + table, "file://" + spread));
      Cluster.await("the end", () -> !second.isAlive());
      assertThat(cluster.log("second")).contains("Resuming: 12 of 16", "16 planned");
      assertThat(second.exitValue()).isZero();
      assertThat(onThisMachine(table, alone)).isZero();
      assertSameFiles(spread, alone);
    }
  }

  @Test
  void noJarHoldsSparkAndTheSparkJarHidesTheLibrariesThatClash() throws IOException {
    assertThat(entries("target/linkplan.jar"))
        .noneMatch(name -> name.matches("(linkplan/spark|org/apache/(spark|hadoop)|scala)/.+"));
    assertThat(entries("target/linkplan-spark.jar"))
        .contains("linkplan/spark/SparkSite.class")
        .noneMatch(
            name ->
                name.matches(
                    "(org/apache|scala|com/fasterxml|com/google|org/slf4j|org/eclipse)/.*\\.class"));
  }

  private static List<String> entries(String jar) throws IOException {
    try (JarFile file = new JarFile(jar)) {
      return file.stream().map(JarEntry::getName).toList();
    }
  }

  private static String[] arguments(String... first) {
    return Stream.concat(Stream.of(first[0], "-o", first[1]), FLAGS.stream())
        .toArray(String[]::new);
  }

  private static int onThisMachine(Path table, Path output) {
    PrintWriter unread = new PrintWriter(new StringWriter());
    Stream<String> arguments = Stream.of(arguments(table.toString(), output.toString()));
    return Main.run(
        unread, unread, Stream.concat(Stream.of("batch"), arguments).toArray(String[]::new));
  }

  private static long plansIn(Path output) {
    String[] names = output.toFile().list((parent, name) -> name.endsWith(".json"));
    return names == null ? 0 : names.length;
  }

  private static void assertSameFiles(Path found, Path expected) throws IOException {
    String[] names = expected.toFile().list();
    assertThat(found.toFile().list()).containsExactlyInAnyOrder(names);
    for (String name : names) {
      if (name.endsWith(".json")) {
        assertThat(timeless(found.resolve(name))).isEqualTo(timeless(expected.resolve(name)));
      } else if (name.equals("results.csv")) {
        assertThat(figures(found.resolve(name))).isEqualTo(figures(expected.resolve(name)));
      } else {
        assertThat(found.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
      }
    }
  }

  /** Without the seconds, and the seal, which knows the jar's version. */
  private static List<String> timeless(Path summary) throws IOException {
    return Files.readAllLines(summary).stream()
        .filter(line -> !line.matches(" *\"(seconds|batchSeal)\".*"))
        .toList();
  }

  private static List<List<String>> figures(Path results) throws IOException {
    return Files.readAllLines(results).stream()
        .map(line -> List.of(line.split(",", -1)).subList(0, 8))
        .toList();
  }
}
