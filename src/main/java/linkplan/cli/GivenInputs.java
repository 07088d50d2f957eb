package linkplan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import linkplan.cli.scenario.Scenario;
import linkplan.cli.scenario.ScenarioLayer;
import linkplan.format.read.Source;
import linkplan.format.write.OutputTransaction;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where a command's inputs come from: its network and flags, over those of any scenario file. */
final class GivenInputs {
  @Parameters(
      paramLabel = "NETWORK",
      arity = "0..1",
      description =
          "A layer of lines: a shapefile (also zipped), GeoJSON, GeoPackage, GML, KML, FlatGeobuf, CSV, Excel, a GTFS feed or a postgresql:// URL. Add #NAME to any layer's location to choose among several.")
  private @Nullable String network;

  @Option(
      names = "--scenario",
      order = 4,
      paramLabel = "FILE",
      description = "Take the inputs and layers from a scenario file. Flags win over it.")
  private @Nullable String opened;

  @Option(
      names = "--save-scenario",
      order = 4,
      paramLabel = "FILE",
      description = "Write this run's inputs and layers as a scenario file.")
  private @Nullable String saved;

  @Option(
      names = {"--layer", "--table"},
      order = 5,
      paramLabel = "NAME",
      description = "The network's layer or table, where there are several.")
  private @Nullable String layer;

  @Option(
      names = "--query",
      order = 6,
      paramLabel = "SQL",
      description = "Read the network from a PostGIS query.")
  private @Nullable String query;

  @Option(
      names = "--encoding",
      order = 7,
      paramLabel = "NAME",
      description = "The encoding of input text that is not UTF-8, such as windows-1250.")
  private @Nullable String encoding;

  /** With the network first. A blank flag takes the scenario's value away. */
  Scenario resolve(InputFlags flags) {
    Scenario stored = opened == null ? Scenario.EMPTY : Scenario.read(Source.path(opened));
    Map<String, ScenarioLayer> layers = new LinkedHashMap<>();
    layers.put(InputFlags.NETWORK, network(stored).choosing(layer, null));
    flags
        .locations()
        .forEach((input, at) -> layers.put(input, new ScenarioLayer.Located(at, null, null, null)));
    Map<String, String> literals = new LinkedHashMap<>();
    flags.literals().forEach((input, text) -> literals.put(input, text.toString()));
    Scenario typed = new Scenario(literals, layers);
    Scenario all = typed.only(List.of(InputFlags.NETWORK)).with(stored).with(typed);
    all.inputs().keySet().removeAll(flags.blanks());
    all.layers().keySet().removeAll(flags.blanks());
    // What the map page writes into a scenario is UTF-8, whatever the user's other files are.
    all.layers()
        .replaceAll(
            (input, each) ->
                each instanceof ScenarioLayer.Located ? each.choosing(null, encoding) : each);
    return all;
  }

  private ScenarioLayer network(Scenario stored) {
    if (network != null) {
      return new ScenarioLayer.Located(network, null, query, null);
    }
    ScenarioLayer own = stored.layers().get(InputFlags.NETWORK);
    if (own == null || query != null) {
      throw new BadInputException(
          opened == null
              ? "Missing required parameter: 'NETWORK'. Name a layer of lines, or give --scenario."
              : own == null
                  ? opened + " has no network. Name a layer of lines as well."
                  : "--query needs the network's postgresql:// URL as well.");
    }
    return own;
  }

  /** What no output may replace. A scenario may be saved over the one that was opened. */
  List<Source> sources(Scenario given) {
    List<Source> sources = new ArrayList<>();
    given.layers().values().forEach(each -> each.source().ifPresent(sources::add));
    Stream.ofNullable(opened)
        .map(file -> Source.path(file).toAbsolutePath().normalize())
        .filter(
            file -> !savedFile().map(s -> s.toAbsolutePath().normalize()).equals(Optional.of(file)))
        .forEach(file -> sources.add(Source.of(file)));
    return sources;
  }

  Optional<Path> savedFile() {
    return Optional.ofNullable(saved).map(Source::path);
  }

  void save(Scenario given, Map<String, SimpleFeatureCollection> features, OutputTransaction to) {
    savedFile().ifPresent(file -> to.add(file, given.json(file, features)));
  }
}
