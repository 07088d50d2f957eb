package linkplan.process;

import java.util.HashMap;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/**
 * One row of the table of inputs.
 *
 * @param fallback the default, as a user would write it; null when there is none
 */
record Input<T>(
    String name,
    Group group,
    String title,
    Syntax<T> syntax,
    @Nullable String fallback,
    String help) {
  /** The sections of a form. All but the first are advanced. */
  enum Group {
    BASIC("Basics"),
    CONNECTIONS("What connects"),
    DEMAND("Who benefits"),
    NEEDS("Trips, places and sources"),
    TRAVEL("How long travel takes"),
    PLACES("Where links may go"),
    PRICES("What links cost"),
    SEARCH("The search"),
    TREE_SEARCH("The paper's tree search");

    final String title;

    Group(String title) {
      this.title = title;
    }

    <T> Input<T> input(String name, String inputTitle, Syntax<T> syntax) {
      return new Input<>(name, this, inputTitle, syntax, null, "");
    }
  }

  boolean isLayer() {
    return syntax.kind().equals("layer");
  }

  Input<T> byDefault(String value) {
    return new Input<>(name, group, title, syntax, value, help);
  }

  Input<T> help(String text) {
    return new Input<>(name, group, title, syntax, fallback, text);
  }

  /** Every literal is declared as text, since GeoServer turns "2.7" into 2 and "abc" into null. */
  Parameter<?> parameter() {
    Map<String, Object> metadata = new HashMap<>(syntax.hints());
    metadata.put(Parameter.LEVEL, group == Group.BASIC ? "user" : "advanced");
    metadata.put(LinkplanProcessFactory.KIND, syntax.kind());
    metadata.put(LinkplanProcessFactory.GROUP, group.title);
    return isLayer()
        ? parameter(SimpleFeatureCollection.class, null, metadata)
        : parameter(String.class, fallback, metadata);
  }

  private <V> Parameter<V> parameter(
      Class<V> type, @Nullable V sample, Map<String, Object> metadata) {
    boolean required = name.equals(Inputs.NETWORK.name());
    return new Parameter<>(
        name,
        type,
        new SimpleInternationalString(title),
        new SimpleInternationalString(help),
        required,
        required ? 1 : 0,
        1,
        sample,
        metadata);
  }
}
