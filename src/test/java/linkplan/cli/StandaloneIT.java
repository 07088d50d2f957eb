package linkplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.cli.Commands.BACKBONE;
import static linkplan.cli.Commands.linkplan;
import static linkplan.cli.Commands.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import linkplan.Needs;
import linkplan.Program;
import linkplan.format.read.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar and the launcher, each run in a folder outside the checkout. */
class StandaloneIT {
  private static final Path JAR = Path.of("target", "linkplan.jar").toAbsolutePath();

  @TempDir Path folder;

  private ProcessBuilder inFolder(Object program, Object... arguments) {
    return Program.command(program, arguments).directory(folder.toFile());
  }

  @Test
  void theJarPlansOnItsOwn() throws IOException {
    Files.copy(JAR, folder.resolve("linkplan.jar"));
    Program run =
        Program.run(
            inFolder(
                Program.javaBinary(),
                "-jar",
                "linkplan.jar",
                "plan",
                sample("town-streets"),
                "--crs",
                "EPSG:25832",
                "--barriers",
                sample("town-river"),
                "--effort",
                "0.02",
                "-o",
                "links.gpkg",
                "--report",
                "report.html"));
    assertThat(run.succeeded().err()).doesNotContain("SLF4J", "Exception", "WARNING");
    assertThat(Source.of(folder.resolve("links.gpkg")).read().size()).isPositive();
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("<svg", "class=\"barrier-area\"");
  }

  @Test
  void theEpsgDatabaseStaysClosedForLongitudeAndLatitude() {
    Program.run(
            inFolder(
                Program.javaBinary(),
                "-Xlog:class+load:file=classes.txt",
                "-jar",
                JAR,
                "plan",
                BACKBONE,
                "--method",
                "min-cost",
                "-o",
                "links.shp",
                "--report",
                "report.html"))
        .succeeded();
    assertThat(folder.resolve("classes.txt"))
        .content(UTF_8)
        .contains("linkplan.format.shapefile.ShapefileWriter")
        .doesNotContain("org.hsqldb");
  }

  @Test
  void theJarHoldsNoRasterCode() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(
              jar.stream()
                  .map(ZipEntry::getName)
                  .filter(
                      name ->
                          name.matches(
                              "(javax/media|com/sun|it/geosolutions|jj2000|org/jaitools|org/geotools/coverage)/.+")))
          .isEmpty();
    }
  }

  @Test
  void theLauncherOfAFreshCloneBuildsOnceAndPlans(@TempDir Path elsewhere) throws IOException {
    Needs.program("mvn");
    Needs.that(Files.exists(Path.of(".git")), "a git checkout");
    Path clone = elsewhere.resolve("a clone");
    Program.output("git", "clone", "--quiet", Path.of("").toAbsolutePath().toUri(), clone);
    Path launcher =
        Files.createSymbolicLink(
            folder.resolve("lp"), folder.relativize(clone.resolve("linkplan")));

    Program first =
        Program.run(inFolder(launcher, "plan", BACKBONE, "--effort", "0.02")).succeeded();
    assertThat(first.err()).startsWith("Building linkplan");
    assertThat(first.out()).startsWith("Building ").contains("Network:", "backbone-links.geojson");
    assertThat(Source.of(folder.resolve("backbone-links.geojson")).read().size()).isPositive();

    // On a terminal, and where a file of the default name now exists.
    Needs.program("script");
    ProcessBuilder terminal =
        inFolder("script", "-qec", "./lp plan '" + BACKBONE + "' --effort 0.02", "/dev/null");
    terminal.environment().put("TERM", "xterm");
    assertThat(Program.run(terminal).succeeded().out())
        .contains("[###", "backbone-links-2.geojson")
        .doesNotContain("Building linkplan");

    ProcessBuilder withOptions = inFolder(launcher, "inspect", "missing.shp");
    withOptions.environment().put("JAVA_OPTS", "-Xmx300m -showversion");
    Program refused = Program.run(withOptions);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("Runtime Environment", "missing.shp");

    Files.setLastModifiedTime(clone.resolve("target/linkplan.jar"), FileTime.fromMillis(0));
    Files.writeString(clone.resolve("pom.xml"), "broken");
    Program stale = Program.run(inFolder(launcher, "--version"));
    assertThat(stale.exit()).isEqualTo(1);
    assertThat(stale.out()).isEmpty();
    assertThat(stale.err()).contains("Building linkplan", "The build failed");
  }
}
