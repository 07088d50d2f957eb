package linkplan.layer.project;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;

/** Finds the attribute that names a layer's streets. */
final class StreetNames {
  private static final List<String> USUAL =
      List.of(
          "name",
          "street",
          "street_name",
          "road",
          "road_name",
          "full_name",
          "fullname",
          "st_name",
          "strasse",
          "straat",
          "rue",
          "calle");

  /**
   * An attribute is a name if it has at least one value for so many features, and its values are
   * mostly words.
   */
  private static final int FEATURES_PER_NAME = 20;

  private static final int LOOKED_AT = 2_000;
  private static final Pattern WORDS = Pattern.compile(".*\\p{L}{3}.*");
  private static final Pattern MIXED_CASE = Pattern.compile("\\p{Lu}\\p{Ll}.* .*");

  private StreetNames() {}

  /** One with a usual name, or else the first whose values read as names do. */
  static Optional<Field> field(Layer layer) {
    return layer
        .guess(USUAL)
        .or(
            () ->
                layer.fields().stream()
                    .filter(field -> isNames(layer, field, MIXED_CASE))
                    .findFirst())
        .or(
            () ->
                layer.fields().stream().filter(field -> isNames(layer, field, WORDS)).findFirst());
  }

  private static boolean isNames(Layer layer, Field field, Pattern shape) {
    int step = 1 + layer.size() / LOOKED_AT;
    List<String> values =
        IntStream.iterate(0, row -> row < layer.size(), row -> row + step)
            .mapToObj(row -> layer.text(row, field))
            .toList();
    List<String> names = values.stream().filter(value -> shape.matcher(value).matches()).toList();
    return 2 * names.size() > values.size()
        && names.stream().distinct().count() * FEATURES_PER_NAME >= values.size();
  }
}
