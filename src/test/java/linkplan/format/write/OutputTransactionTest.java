package linkplan.format.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.roads;
import static linkplan.format.Layers.save;
import static linkplan.format.Layers.shapes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import linkplan.Program;
import linkplan.format.read.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTransactionTest {
  @TempDir Path folder;

  /** Drafts a new result, says so, and waits to be killed. */
  static final class SlowWriter {
    public static void main(String[] files) throws InterruptedException {
      try (OutputTransaction delivery = new OutputTransaction()) {
        for (String file : files) {
          delivery.add(Destination.of(file), List.of(shapes("POINT (1 2)")));
        }
        System.out.println("drafted");
        Thread.sleep(600_000);
      }
    }
  }

  private Map<String, String> visibleFiles() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file.getFileName().toString(), Files.readString(file, ISO_8859_1));
      }
    }
    return contents;
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "TERM"})
  void aKilledWriterLeavesTheEarlierResultWhole(String signal) throws Exception {
    Object[] targets =
        Stream.of("a.shp", "b.gpkg", "c.geojson", "d.csv", "new.shp")
            .map(folder::resolve)
            .toArray();
    Stream.of(targets).limit(4).forEach(file -> save(roads(), (Path) file));
    Map<String, String> before = visibleFiles();
    Process writer = Program.java(SlowWriter.class, targets).redirectErrorStream(true).start();
    try (BufferedReader said = writer.inputReader(UTF_8)) {
      assertThat(said.lines().anyMatch("drafted"::equals)).isTrue();
      if (signal.equals("TERM")) {
        writer.destroy();
        writer.waitFor();
        assertThat(folder).isDirectoryNotContaining(Files::isDirectory);
      }
    } finally {
      writer.destroyForcibly().waitFor();
    }
    assertThat(visibleFiles()).isEqualTo(before);
  }

  @Test
  void aFailureHalfwayPutsEverythingBack() throws IOException {
    save(roads(), folder.resolve("links.shp"));
    Map<String, String> before = visibleFiles();
    try (OutputTransaction delivery = new OutputTransaction()) {
      delivery.add(Destination.of(folder.resolve("links.shp")), List.of(shapes("POINT (1 2)")));
      delivery.add(folder.resolve("summary.json"), new byte[1]);
      delivery.add(folder.resolve("report.html"), new byte[1]);
      Files.createDirectories(folder.resolve("report.html/in the way"));
      assertThatThrownBy(delivery::commit)
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("nothing was changed");
    }
    assertThat(visibleFiles()).isEqualTo(before);
  }

  @Test
  void noSidecarOfTheOldShapefileSurvives() throws IOException {
    save(roads(), folder.resolve("links.shp"));
    Files.writeString(folder.resolve("links.qix"), "an index of the old shapes");
    save(shapes("POINT (1 2)"), folder.resolve("links.shp"));
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("links.shp", "links.shx", "links.dbf", "links.cpg");
  }

  @Test
  void aCsvNeverChangesTheCrsOfAShapefileOfItsName() {
    save(roads(), folder.resolve("links.shp"));
    save(roads(), folder.resolve("links.csv"));
    assertRefused(() -> save(shapes("POINT (1 2)"), folder.resolve("links.csv")), "links.prj");
  }

  @Test
  void claimsSeeThroughLinksAndSidecars() throws IOException {
    Path input = save(roads(), folder.resolve("roads.shp"));
    OutputCheck replacing =
        new OutputCheck(List.of(Source.of(input)), OutputCheck.Existing.REPLACE);
    assertRefused(
        () -> replacing.file(Files.createSymbolicLink(folder.resolve("link.json"), input)),
        "is an input");
    assertRefused(() -> replacing.file(folder.resolve("roads.dbf")), "is an input");
    replacing.file(folder.resolve("twice.json"));
    assertRefused(() -> replacing.file(folder.resolve("./twice.json")), "Two outputs");
    Files.createFile(folder.resolve("other.DBF"));
    assertRefused(
        () ->
            Destination.of(folder.resolve("other.shp"))
                .claim(List.of("links"), new OutputCheck(List.of(), OutputCheck.Existing.KEEP)),
        "other.DBF already exists",
        "--overwrite");
  }
}
