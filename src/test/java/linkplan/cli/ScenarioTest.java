package linkplan.cli;

import static linkplan.cli.Commands.BACKBONE;
import static linkplan.cli.Commands.assertRefused;
import static linkplan.cli.Commands.linkplan;
import static linkplan.cli.Commands.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import linkplan.cli.scenario.Scenario;
import linkplan.cli.scenario.ScenarioLayer;
import linkplan.format.read.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  /** Users have files like this one. It is never edited. */
  private static final Path STORED = Path.of("src/test/resources/linkplan/scenario/version-1.json");

  @TempDir Path folder;

  private static String links(Object... arguments) {
    var run = linkplan(Stream.concat(Stream.of("plan", "-o", "-"), Stream.of(arguments)).toArray());
    assertThat(run.exit()).as(run.err()).isZero();
    return run.out();
  }

  @Test
  void aStoredFileOfVersionOneStillOpensWithEveryKindOfLayer() throws IOException {
    Path summary = folder.resolve("summary.json");
    assertThat(links("--scenario", STORED, "--summary", summary))
        .containsPattern("Geneva.*Munich.*\"action\":\"locked\"");
    assertThat(Files.readString(summary))
        .contains("\"newNodes\": \"towns\"", "\"stations\": 5", "\"kind\": \"backbone\"");
  }

  @Test
  void flagsWinAndABlankOneTakesAValueAway() {
    assertThat(links("--scenario", STORED, "--max-links", "1").split("\"rank\"", -1)).hasSize(2);
    assertThat(links("--scenario", STORED, "--locked", "")).doesNotContain("locked");
    assertRefused(
        linkplan("plan", "--scenario", STORED, "--budget", "1km", "-o", "-"), "Geneva to Munich");
  }

  @Test
  void aSavedScenarioRepeatsItsPlanAfterItsFolderHasMoved() throws IOException {
    Path data = Files.createDirectories(folder.resolve("study/data #1"));
    for (Path part : Source.of(BACKBONE).files()) {
      Files.copy(part, data.resolve(part.getFileName()));
    }
    Path file = folder.resolve("study/Łódź.json");
    String first =
        links(data + "#backbone", "--kind=auto", "--effort=0.1", "--save-scenario", file);
    assertThat(Files.readString(file))
        .contains("\"version\": 1", "\"path\": \"data #1\"", "\"layer\": \"backbone\"")
        .doesNotContain("objective", folder.toString());

    Path moved = Files.move(folder.resolve("study"), folder.resolve("moved"));
    assertThat(links("--scenario", moved.resolve("Łódź.json"))).isEqualTo(first);
  }

  @Test
  void savingAnOpenedScenarioKeepsItsLayersAndReplacesNothingUnasked() throws IOException {
    Path copy = folder.resolve("copy.json");
    assertThat(linkplan("inspect", "--scenario", STORED, "--save-scenario", copy).exit()).isZero();
    assertThat(links("--scenario", copy)).isEqualTo(links("--scenario", STORED));

    assertRefused(linkplan("inspect", BACKBONE, "--save-scenario", copy), "already exists");
    assertRefused(
        linkplan("inspect", "--scenario", copy, "--summary", copy, "--overwrite"), "is an input");
    links("--scenario", copy, "--seed=7", "--save-scenario", copy, "--overwrite");
    assertThat(Files.readString(copy)).contains("\"seed\": \"7\"", "towns.csv");
  }

  @Test
  void aLayerFromADatabaseIsCopiedWithoutItsAddress() throws IOException {
    ScenarioLayer table =
        new ScenarioLayer.Located("postgresql://ann:secret@db.invalid/gis", "t", "SELECT 1", null);
    Path file = folder.resolve("copied.json");
    Files.write(
        file,
        new Scenario(Map.of("budget", "12km", "effort", "0.1"), Map.of("network", table))
            .json(file, Map.of("network", Source.of(sample("metro-lines")).read())));

    assertThat(Files.readString(file)).doesNotContain("secret", "db.invalid", "SELECT");
    assertThat(links("--scenario", file))
        .isEqualTo(links(sample("metro-lines"), "--budget=12km", "--effort=0.1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          {'version': 2, 'later': []}                                   | version 2, and this linkplan reads version 1
          {'type': 'FeatureCollection', 'features': []}                 | is not a scenario
          {'version': 1, 'inputs': {'budget': '1km'                     | not valid JSON
          {'version': 1, 'inputs': {'seed': 1, 'seed': 2}}              | repeats a name
          {'version': 1, 'input': {}}                                   | unknown key "input"
          {'version': 1, 'inputs': {'time-limit': '5s'}}                | "time-limit", which is no input
          {'version': 1, 'inputs': {'network': 'a.shp'}}                | Move it to "layers"
          {'version': 1, 'inputs': {'budget': ['1km', '2km']}}          | several values
          {'version': 1}                                                | has no network
          {'version': 1, 'layers': {'network': 'gone.shp'}}             | gone.shp does not exist
          {'version': 1, 'layers': {'network': 'postgresql://db.invalid/gis'}} | names no URL
          {'version': 1, 'layers': {'network': {'file': 'a.shp'}}}      | does not say where
          {'version': 1, 'layers': {'network': {'published': 'roads'}}} | in the scenario's folder
          {'version': 1, 'layers': {'network': {'name': 'a', 'base64': '?'}}} | damaged copy
          """)
  void aFaultyFileIsRefusedWithItsCause(String content, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("s.json"), content.replace('\'', '"'));
    assertRefused(linkplan("plan", "--scenario", file, "-o", "-"), cause);
  }
}
