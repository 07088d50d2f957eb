package linkplan.process;

import static linkplan.process.Layers.metres;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KindsTest {
  private static String kind(SimpleFeatureCollection network, Object... more) {
    return Run.inspect(network, Stream.concat(Stream.of("kind", "auto"), Stream.of(more)).toArray())
        .summary()
        .get("kind")
        .asText();
  }

  @ParameterizedTest
  @CsvSource({
    "voltage=110,grid",
    "DIAMETER=200,pipes",
    "type=cycleway,cycle",
    "highway=primary,streets",
    "mode=subway,metro",
    "bandwidth=10,backbone"
  })
  void attributesSayWhatANetworkIs(String attribute, String kind) {
    assertThat(kind(metres("0 0, 500 0; " + attribute, "500 0, 500 500; " + attribute)))
        .isEqualTo(kind);
  }

  @Test
  void withoutThemItsShapeDoes() {
    List<String> blocks = new ArrayList<>();
    for (int k = 0; k < 30; k++) {
      blocks.add("%d %d, %d %2$d".formatted(k % 5 * 100, k / 5 * 100, k % 5 * 100 + 100));
      blocks.add("%d %d, %1$d %d".formatted(k / 5 * 100, k % 5 * 100, k % 5 * 100 + 100));
    }
    assertThat(kind(metres(blocks.toArray(String[]::new)))).isEqualTo("streets");
    assertThat(kind(Layers.degrees("0 45, 5 45", "5 45, 10 50"))).isEqualTo("backbone");
    assertThat(
            kind(
                metres("0 0, 4000 0", "4000 0, 4000 4000"),
                "nodes",
                metres("POINT (0 0)", "POINT (4000 4000)")))
        .isEqualTo("metro");
    assertThat(kind(metres(blocks.toArray(String[]::new)), "sources", metres("POINT (0 0)")))
        .isEqualTo("pipes");
  }

  @Test
  void aKindOnlySetsDefaults() {
    SimpleFeatureCollection paths = metres("0 0, 500 0", "503 0, 503 500");
    Run run = Run.plan(paths, "kind", "cycle", "speed", "20", "method", "greedy-cs");
    assertThat(run.summary().get("options").toString())
        .contains("\"objective\":\"travel-time\"", "\"speed\":\"20\"", "\"space\":\"ground\"");
    assertThat(run.number("components")).isEqualTo(1);
    assertThat(run.summary().get("trust").asText()).isEqualTo("ok");
    assertThat(
            Run.plan(paths, "kind", "cycle", "mend", "0", "method", "greedy-cs")
                .number("components"))
        .isEqualTo(2);
  }

  @Test
  void aGainFromAGapInTheDrawingIsDoubtedFirst() {
    Run run = Run.plan(metres("0 0, 500 0", "503 0, 503 500", "null"));
    assertThat(run.summary().get("trust").asText()).isEqualTo("check");
    assertThat(run.warnings().get(0)).contains("set `mend` to 5m");
    assertThat(run.summary().get("suggestions").get(0).toString())
        .isEqualTo("{\"input\":\"mend\",\"value\":\"5m\",\"warning\":0}");
  }

  @Test
  void theBusesOfOneSubstationAreJoined() {
    SimpleFeatureCollection grid =
        metres(
            "0 0, 20000 0; bus0=1; bus1=2",
            "20000 0, 40000 0; bus0=2; bus1=3",
            "40001 0, 40000 20000; bus0=4; bus1=5",
            "40000 20000, 0 20000; bus0=5; bus1=6");
    Run run = Run.inspect(grid, "kind", "auto");
    assertThat(run.shape()).containsExactly(6, 5, 1);
    assertThat(run.column("problems", "kind")).contains("mended");
  }
}
