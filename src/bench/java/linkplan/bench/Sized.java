package linkplan.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import linkplan.format.read.Source;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.util.ProgressListener;

/** The networks that the scale benchmarks plan, from the smallest, each with its options. */
enum Sized {
  COLT("zoo/Colt.geojson", Map.of("space", "paper", "join", "ends")),
  KDL("zoo/Kdl.geojson", Map.of("space", "paper", "join", "ends")),
  MONTPELLIER("real/montpellier-roads.zip", Map.of("budget", "1%")),
  EUROPE(
      "real/europe-power.geojson",
      Map.of("budget", "1%", "space", "ground", "fromField", "bus0", "toField", "bus1")),
  ALEPPO("real/aleppo-roads.gpkg", Map.of("budget", "0.2%"));

  final Path file;

  @SuppressWarnings("ImmutableEnumChecker") // Made by Map.of.
  final Map<String, String> options;

  Sized(String file, Map<String, String> options) {
    this.file = Path.of("../shared/data", file);
    this.options = options;
  }

  Map<String, Object> inputs(String objective) {
    Map<String, Object> inputs = new HashMap<>(options);
    inputs.put("network", Source.of(file).read());
    inputs.put("objective", objective);
    return inputs;
  }

  /** Runs Plan, and returns its summary. */
  static JsonNode plan(Map<String, Object> inputs, Limits limits, ProgressListener listener) {
    Object summary =
        new LinkplanProcessFactory(limits)
            .create(LinkplanProcessFactory.PLAN)
            .execute(inputs, listener)
            .get("summary");
    try {
      return new ObjectMapper().readTree(summary.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
