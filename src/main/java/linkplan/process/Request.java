package linkplan.process;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkplan.layer.feature.Words;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of one job, each checked against the table. GeoServer checks nothing and applies no
 * defaults, and some clients send every input that they were not given as a blank.
 */
final class Request {
  private static final int LONGEST_TEXT = 200;

  private final Task task;
  private final Map<String, String> literals = new HashMap<>();
  private final Map<String, String> assumed = new HashMap<>();
  private final Map<String, SimpleFeatureCollection> layers = new LinkedHashMap<>();

  Request(Task task, Map<String, Object> given) {
    this.task = task;
    List<String> names = task.inputs().stream().map(Input::name).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name) && !isBlank(given.get(name))) {
        throw new BadInputException(
            "%s has no input called %s. Its inputs are %s."
                .formatted(task.processName(), Words.quoted(name), String.join(", ", names)));
      }
    }
    for (Input<?> input : task.inputs()) {
      Object value = given.get(input.name());
      if (value != null && !isBlank(value)) {
        accept(input, value);
      }
    }
    if (!layers.containsKey(Inputs.NETWORK.name())) {
      throw new BadInputException("`network` is missing. Give a layer of lines.");
    }
    GivenLayers.addBrought(layers, literals);
  }

  private static boolean isBlank(@Nullable Object value) {
    return value == null || (value instanceof CharSequence text && text.toString().isBlank());
  }

  private void accept(Input<?> input, Object value) {
    if (input.isLayer()) {
      if (!(value instanceof SimpleFeatureCollection features)) {
        throw new BadInputException("`" + input.name() + "` must be a layer of features.");
      }
      layers.put(input.name(), features);
      return;
    }
    String text =
        value instanceof Number number && Double.isFinite(number.doubleValue())
            ? new BigDecimal(number.toString()).toPlainString()
            : value.toString().strip();
    if (text.length() > (input.equals(Inputs.WHERE) ? Syntax.LONGEST_FILTER : LONGEST_TEXT)
        || input.syntax().parser().apply(text).isEmpty()) {
      throw new BadInputException(
          "`%s` is %s. It must be %s."
              .formatted(input.name(), Words.quoted(text), input.syntax().expected()));
    }
    literals.put(input.name(), text);
  }

  Task task() {
    return task;
  }

  /** A literal's value, or else its default. */
  <T> Optional<T> find(Input<T> input) {
    return text(input).flatMap(input.syntax().parser());
  }

  /** A literal that has a default. */
  <T> T get(Input<T> input) {
    return find(input).orElseThrow();
  }

  boolean isGiven(Input<?> input) {
    return literals.containsKey(input.name()) || layers.containsKey(input.name());
  }

  /** By input name. */
  Map<String, SimpleFeatureCollection> layers() {
    return layers;
  }

  /**
   * Sets a default for this job alone, unless it has one already. What the user gave still wins.
   */
  void assume(Input<?> input, String text) {
    assumed.putIfAbsent(input.name(), text);
  }

  /** As the user wrote it, or else the default. */
  Optional<String> text(Input<?> input) {
    return Optional.ofNullable(
        literals.getOrDefault(input.name(), assumed.getOrDefault(input.name(), input.fallback())));
  }
}
