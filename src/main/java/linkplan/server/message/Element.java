package linkplan.server.message;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An element of a WPS message. Names are local, since clients differ in their namespaces.
 *
 * @param text for {@code ComplexData}, its content as one string, even where that is XML
 */
public record Element(
    String name, Map<String, String> attributes, List<Element> children, String text) {
  /** The attribute's value, or "". */
  public String attribute(String key) {
    return attributes.getOrDefault(key, "").strip();
  }

  /** The first element down this path of children. */
  public Optional<Element> find(String... path) {
    return all(path).stream().findFirst();
  }

  /** Every element down this path of children. */
  public List<Element> all(String... path) {
    List<Element> found = List.of(this);
    for (String step : path) {
      var children = found.stream().flatMap(e -> e.children.stream());
      found = children.filter(e -> e.name.equals(step)).toList();
    }
    return found;
  }

  /** The text of the first element down this path, or "". */
  public String textAt(String... path) {
    return find(path).map(e -> e.text.strip()).orElse("");
  }
}
