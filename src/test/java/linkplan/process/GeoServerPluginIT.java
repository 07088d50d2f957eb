package linkplan.process;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import linkplan.Program;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built plugin zip, beside nothing but libraries that GeoServer has. */
class GeoServerPluginIT {
  private static final Path ZIP = Path.of("target/linkplan-geoserver-plugin.zip");

  /** Jackson is left out: GeoServer has it, but not the same major version in every release. */
  private static final String GEOSERVERS_JARS =
      "(geotools-wrapper|jts-core|GeographicLib-Java|commons-pool|commons-lang3|ejml-core|ejml-ddense)-.*";

  private static final String USABLE_PACKAGES =
      "(java|linkplan|javax\\.(measure|sql)|org\\.geotools|org\\.locationtech\\.(jts|proj4j)"
          + "|net\\.sf\\.geographiclib|org\\.ejml\\.(data|dense\\.row|interfaces)|org\\.jspecify)(\\..*)?";

  @TempDir static Path lib;
  @TempDir Path classes;

  @BeforeAll
  static void unzip() throws IOException {
    try (ZipFile zip = new ZipFile(ZIP.toFile())) {
      for (String name : files(ZIP)) {
        Files.createDirectories(lib.resolve(name).getParent());
        Files.copy(zip.getInputStream(zip.getEntry(name)), lib.resolve(name));
      }
    }
  }

  @Test
  void holdsOurJarProj4jAndTheLicences() throws IOException {
    assertThat(files(ZIP).stream().map(name -> name.replaceAll("-[0-9.]+\\.jar", ".jar")))
        .containsExactlyInAnyOrder(
            "linkplan.jar",
            "proj4j.jar",
            "linkplan-licenses/NOTICE.txt",
            "linkplan-licenses/GPL-2.0.txt",
            "linkplan-licenses/Apache-2.0.txt");
    assertThat(lib.resolve("linkplan-licenses/Apache-2.0.txt"))
        .content()
        .contains("Apache License", "Version 2.0");
    assertThat(files(jar("linkplan")))
        .filteredOn(
            name -> !name.matches("linkplan/(network|objective|search|layer|report|process)/.*"))
        .containsExactlyInAnyOrder(
            "META-INF/MANIFEST.MF", "META-INF/services/org.geotools.process.ProcessFactory");
  }

  /** This covers the code that the run below does not reach. */
  @Test
  void refersToNothingThatGeoServerLacks() throws IOException {
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    ToolProvider jdeps = ToolProvider.findFirst("jdeps").orElseThrow();
    assertThat(jdeps.run(out, out, "-verbose:package", jar("linkplan").toString())).isZero();
    Stream<String> used =
        report.toString().lines().filter(l -> l.startsWith(" ")).map(l -> l.split("\\s+", -1)[3]);

    assertThat(used)
        .contains("org.geotools.process", "linkplan.search")
        .allSatisfy(name -> assertThat(name).matches(USABLE_PACKAGES))
        .doesNotContain("linkplan.format", "linkplan.server", "linkplan.cli");
  }

  /** In a new JVM, since GeoTools would also search this one's class path for factories. */
  @Test
  void everyProcessIsFoundAndRuns() throws IOException {
    Program run =
        Program.run(
            Program.command(
                Program.javaBinary(), "-cp", geoServer(), PluginCaller.class.getName()));
    Properties outputs = new Properties();
    outputs.load(new StringReader(run.succeeded().out()));

    String closesTheU = "[LINESTRING (463000 5243000, 464000 5243000)]";
    assertThat(outputs)
        .hasSize(15)
        .containsEntry("Plan.links", closesTheU)
        .containsEntry("QuickPlan.links", closesTheU)
        .containsEntry("Evaluate.links", "[LINESTRING (463000 5243000, 464000 5240000)]")
        .containsEntry("Inspect.problems", "[]");
    assertThat(outputs.getProperty("Plan.summary")).contains("\"resistance\"");
    assertThat(outputs.getProperty("Plan.report")).contains("<style", "<svg", "</html>");
    assertThat(outputs.getProperty("Evaluate.summary")).contains("\"random-failure\"");
    assertThat(outputs.getProperty("Inspect.nodes")).contains("POINT (464000 5243000)");
  }

  /** A class path. */
  private String geoServer() throws IOException {
    StandIns.compileInto(classes);
    Path caller = classes.resolve("linkplan/process/PluginCaller.class");
    Files.createDirectories(caller.getParent());
    try (InputStream in = PluginCaller.class.getResourceAsStream("PluginCaller.class")) {
      Files.copy(in, caller);
    }
    List<Path> path = new ArrayList<>(List.of(classes, jar("linkplan"), jar("proj4j")));
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(Path::of)
        .filter(jar -> jar.getFileName().toString().matches(GEOSERVERS_JARS))
        .forEach(path::add);
    return path.stream().map(Path::toString).collect(joining(File.pathSeparator));
  }

  private static Path jar(String name) throws IOException {
    return files(ZIP).stream()
        .filter(file -> file.matches(name + "-.*\\.jar"))
        .map(lib::resolve)
        .findFirst()
        .orElseThrow();
  }

  private static List<String> files(Path archive) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return Collections.list(zip.entries()).stream()
          .filter(entry -> !entry.isDirectory())
          .map(ZipEntry::getName)
          .toList();
    }
  }
}
