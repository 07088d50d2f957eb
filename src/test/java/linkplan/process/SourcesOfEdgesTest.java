package linkplan.process;

import static linkplan.process.Layers.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import linkplan.layer.draft.Join;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.NetworkOptions.Keep;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.geo.Space;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;
import org.junit.jupiter.api.Test;

/** What a graph remembers of the features that it was made from. */
class SourcesOfEdgesTest {
  private static final String[] ENDS = {"POINT (0 0)", "POINT (1000 0)", "POINT (1000 30)"};

  @Test
  void anEdgeListsItsFeaturesInOrderAndANodeItsIdsAndStations() {
    MappedNetwork mapped =
        mapped(Keep.PATHS, List.of(), "1000 0, 400 0; a=C; b=B", "0 0, 400 0; a=A; b=B");
    assertThat(mapped.edges()).hasSize(1);
    assertThat(mapped.sources(0))
        .map(source -> source.row() + ": " + Math.round(source.metres()))
        .containsExactly("1: 400", "0: 600");
    assertThat(mapped.ids(1)).containsExactly("C");
    assertThat(mapped.stationRows(1)).containsExactly(1, 2);
  }

  @Test
  void twoServicesOnOneTrackAreTwoEdgesOfOneLength() {
    MappedNetwork mapped =
        mapped(
            Keep.PATHS,
            List.of("line"),
            "0 0, 400 0; a=A; b=B; line=red",
            "400 0, 1000 0; a=B; b=C; line=red",
            "0 0, 400 0; a=A; b=B; line=blue",
            "400 0, 1000 0; a=B; b=C; line=blue");
    assertThat(mapped.nodes()).hasSize(2);
    assertThat(mapped.edges()).hasSize(2);
    assertThat(mapped.lengthMetres()).isCloseTo(1000, within(0.01));
  }

  @Test
  void anEdgeEndsWhereItsServiceDoes() {
    String[] lines = {"0 0, 400 0; a=A; b=B; speed=30", "400 0, 1000 0; a=B; b=C; speed=50"};
    assertThat(mapped(Keep.PATHS, List.of("speed"), lines).edges()).hasSize(2);
  }

  @Test
  void keepingEverythingSparesDeadEndsAndPiecesWithNoStation() {
    String[] lines = {
      "0 0, 400 0; a=A; b=B",
      "400 0, 1000 0; a=B; b=C",
      "400 0, 400 500; a=B; b=D",
      "0 900, 500 900; a=E; b=F"
    };
    assertThat(mapped(Keep.PATHS, List.of(), lines).edges()).hasSize(1);
    assertThat(mapped(Keep.EVERYTHING, List.of(), lines).edges()).hasSize(4);
  }

  private static MappedNetwork mapped(Keep keep, List<String> apartFields, String... lines) {
    Warnings warnings = new Warnings();
    Optional<String> none = Optional.empty();
    NetworkOptions options =
        new NetworkOptions(
            Optional.empty(),
            Space.GROUND,
            Join.TOUCHING,
            0.1,
            0,
            0,
            Optional.of("a"),
            Optional.of("b"),
            none,
            none,
            none,
            Optional.of(Layer.read("nodes", metres(ENDS), warnings, Monitor.NONE)),
            50,
            100,
            apartFields,
            keep,
            1000);
    Layer layer = Layer.read("network", metres(lines), warnings, Monitor.NONE);
    return MappedNetwork.of(layer, options, warnings, Monitor.NONE);
  }
}
