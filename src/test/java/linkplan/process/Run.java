package linkplan.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkplan.network.BadInputException;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.Name;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessException;
import org.locationtech.jts.geom.Geometry;

/** The result of running a process, as a host would. Options are names and values in turn. */
record Run(Map<String, Object> outputs, JsonNode summary) {
  static final LinkplanProcessFactory FACTORY =
      new LinkplanProcessFactory(Limits.wholeMachine().withThreads(1));
  private static final ObjectMapper JSON = new ObjectMapper();

  static Run plan(SimpleFeatureCollection network, Object... options) {
    return of(LinkplanProcessFactory.PLAN, network, options);
  }

  static Run evaluate(SimpleFeatureCollection network, Object... options) {
    return of(LinkplanProcessFactory.EVALUATE, network, options);
  }

  static Run inspect(SimpleFeatureCollection network, Object... options) {
    return of(LinkplanProcessFactory.INSPECT, network, options);
  }

  static Run of(Name process, SimpleFeatureCollection network, Object... options) {
    return of(FACTORY.create(process).execute(inputs(network, options), null));
  }

  static Run of(Map<String, Object> outputs) {
    try {
      return new Run(outputs, JSON.readTree((String) outputs.getOrDefault("summary", "{}")));
    } catch (JsonProcessingException e) {
      throw new AssertionError("The summary is not JSON", e);
    }
  }

  static Map<String, Object> inputs(SimpleFeatureCollection network, Object... options) {
    Map<String, Object> inputs = new HashMap<>(Map.of("network", network));
    for (int i = 0; i < options.length; i += 2) {
      inputs.put((String) options[i], options[i + 1]);
    }
    return inputs;
  }

  /** Asserts that the run fails as bad input, and goes on to its message. */
  static AbstractStringAssert<?> assertRefused(ThrowingCallable run) {
    Throwable thrown = catchThrowable(run);
    assertThat(thrown)
        .isInstanceOf(ProcessException.class)
        .hasCauseInstanceOf(BadInputException.class);
    return assertThat(thrown.getMessage());
  }

  double number(String key) {
    assertThat(summary.path(key).isNumber()).as(key).isTrue();
    return summary.get(key).asDouble();
  }

  /** Nodes, edges and components. */
  List<Integer> shape() {
    return List.of((int) number("nodes"), (int) number("edges"), (int) number("components"));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    summary.get("warnings").forEach(warning -> warnings.add(warning.asText()));
    return warnings;
  }

  /** All the warnings as one text. */
  String warned() {
    return String.join("\n", warnings());
  }

  SimpleFeatureCollection layer(String output) {
    return (SimpleFeatureCollection) outputs.get(output);
  }

  List<SimpleFeature> features(String output) {
    return Layers.list(layer(output));
  }

  List<Object> column(String output, String attribute) {
    return features(output).stream().map(feature -> feature.getAttribute(attribute)).toList();
  }

  List<Double> numbers(String output, String attribute) {
    return column(output, attribute).stream().map(value -> ((Number) value).doubleValue()).toList();
  }

  List<Geometry> geometries(String output) {
    return features(output).stream().map(f -> (Geometry) f.getDefaultGeometry()).toList();
  }

  List<String> wkt(String output) {
    return geometries(output).stream().map(Geometry::toText).toList();
  }

  /** Every value of every feature. */
  List<List<Object>> rows(String output) {
    return features(output).stream().map(SimpleFeature::getAttributes).toList();
  }
}
