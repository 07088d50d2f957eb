package linkplan.process;

import static linkplan.process.Layers.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import linkplan.layer.draft.Join;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.NetworkOptions.Keep;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.geo.Space;
import linkplan.layer.inspect.Gaps;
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

  @Test
  void placesAreSharedByTheServicesOnATrackAndAMendedGapBelongsToItsLine() {
    List<String> lines =
        List.of(
            "0 0, 400 0; line=red",
            "403 0, 1000 0; line=red",
            "0 0, 400 0; line=blue",
            "403 0, 1000 0; line=blue");
    MappedNetwork mapped =
        mapped(
            lines,
            options(Optional.empty(), 5, 500, Optional.empty(), List.of("line"), Keep.PATHS));
    assertThat(mapped.nodes()).hasSize(3);
    assertThat(mapped.lengthMetres()).isCloseTo(1000, within(0.01));
    assertThat(
            IntStream.range(0, 4)
                .mapToObj(
                    e ->
                        mapped.sources(e).stream()
                            .map(s -> s.row() + ": " + Math.round(s.metres()))
                            .toList()
                            .toString()))
        .containsExactlyInAnyOrder("[0: 400, 1: 100]", "[1: 500]", "[2: 400, 3: 100]", "[3: 500]");
  }

  @Test
  void aGoodMendClosesErrorsAndSparesRealDeadEnds() {
    NetworkOptions plain = options(Optional.empty(), 0, 0, Optional.empty(), List.of(), Keep.PATHS);
    List<String> blind =
        List.of("0 0, 900 0, 900 400, 0 400, 0 0", "300 0, 300 390", "600 0, 600 385");
    assertThat(Gaps.goodMend(mapped(blind, plain), Monitor.NONE)).isEmpty();
    List<String> hairline = List.of(blind.get(0), blind.get(1), "600 0, 600 399.2");
    assertThat(Gaps.goodMend(mapped(hairline, plain), Monitor.NONE)).contains(1.0);
    List<String> dashed = List.of("0 0, 300 0", "308 0, 600 0", "607 0, 900 0", "1000 0, 1900 0");
    assertThat(Gaps.goodMend(mapped(dashed, plain), Monitor.NONE)).contains(10.0);
  }

  @Test
  void aGoodMendSeesTheGapsThatStationsLieIn() {
    Layer stations =
        Layer.read(
            "nodes",
            metres("POINT (0 0)", "POINT (300 0)", "POINT (600 0)", "POINT (900 0)"),
            new Warnings(),
            Monitor.NONE);
    MappedNetwork pipes =
        mapped(
            List.of("4 0, 296 0", "304 0, 596 0", "604 0, 896 0"),
            options(Optional.empty(), 0, 0, Optional.of(stations), List.of(), Keep.EVERYTHING));
    assertThat(pipes.components()).isEqualTo(1);
    assertThat(Gaps.goodMend(pipes, Monitor.NONE)).contains(10.0);
  }

  private static MappedNetwork mapped(Keep keep, List<String> apartFields, String... lines) {
    Layer stations = Layer.read("nodes", metres(ENDS), new Warnings(), Monitor.NONE);
    return mapped(
        List.of(lines), options(Optional.of("a"), 0, 0, Optional.of(stations), apartFields, keep));
  }

  private static MappedNetwork mapped(List<String> lines, NetworkOptions options) {
    Warnings warnings = new Warnings();
    Layer layer =
        Layer.read("network", metres(lines.toArray(String[]::new)), warnings, Monitor.NONE);
    return MappedNetwork.of(layer, options, warnings, Monitor.NONE);
  }

  private static NetworkOptions options(
      Optional<String> fromField,
      double mend,
      double spacing,
      Optional<Layer> stations,
      List<String> apartFields,
      Keep keep) {
    Optional<String> none = Optional.empty();
    return new NetworkOptions(
        Optional.empty(),
        Space.GROUND,
        Join.TOUCHING,
        0.1,
        mend,
        spacing,
        fromField,
        fromField.map(name -> "b"),
        none,
        none,
        none,
        stations,
        50,
        100,
        apartFields,
        keep,
        1000);
  }
}
