package linkplan.batch;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import linkplan.format.core.Wanted;
import linkplan.format.read.Source;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One run of Plan.
 *
 * @param inputs as a user would type them, with a location for each layer
 * @param encoding of the layers' text, where they do not state it
 */
public record ScenarioRow(String name, SortedMap<String, String> inputs, @Nullable String encoding)
    implements Serializable {
  public ScenarioRow {
    inputs = Collections.unmodifiableSortedMap(new TreeMap<>(inputs));
  }

  /** The location of each layer, by input. */
  public Map<String, String> layers() {
    Map<String, String> layers = new TreeMap<>(inputs);
    layers.keySet().removeIf(input -> !PlanInputs.isLayer(input));
    return layers;
  }

  /** The same, with each layer somewhere else. */
  public ScenarioRow relocated(UnaryOperator<String> newLocation) {
    SortedMap<String, String> moved = new TreeMap<>(inputs);
    layers().forEach((input, location) -> moved.put(input, newLocation.apply(location)));
    return new ScenarioRow(name, moved, encoding);
  }

  public Source source(String input) {
    return Source.of(location(input)).withEncoding(encoding).wanting(wanted(input));
  }

  /** Equal for two scenarios when they read the same features for this input. */
  String layerId(String input) {
    return location(input) + "\n" + encoding + "\n" + wanted(input);
  }

  private String location(String input) {
    String location = inputs.get(input);
    if (location == null) {
      throw new BadInputException(
          "`" + input + "` is missing. Fill in that column, or give --" + input + ".");
    }
    return location;
  }

  private Wanted wanted(String input) {
    return Wanted.by(PlanInputs.parameter(input), inputs.keySet());
  }

  /** Equal for scenarios that can share a prepared network, and alike for those of one layer. */
  String networkId() {
    SortedMap<String, String> shaping = new TreeMap<>(inputs);
    shaping.keySet().retainAll(PlanInputs.SHAPING);
    return inputs.get(PlanInputs.NETWORK) + "\n" + shaping;
  }

  /** An input's value as others may see it; empty when it is not given. */
  String shown(String input) {
    return withoutPasswords(inputs.getOrDefault(input, ""));
  }

  /** Any text that may quote a database's URL. */
  public static String withoutPasswords(String text) {
    return text.replaceAll("(://[^:/@\\s]*):\\S*@", "$1:***@")
        .replaceAll("(?i)(password=)[^&\\s]*", "$1***");
  }
}
