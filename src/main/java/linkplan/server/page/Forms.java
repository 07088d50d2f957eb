package linkplan.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import linkplan.process.Json;
import linkplan.process.LinkplanProcessFactory;
import linkplan.server.wps.ProcessOffering;
import org.geotools.api.data.Parameter;
import org.geotools.process.ProcessFactory;

/**
 * The table of inputs as JSON, from which the map page and the QGIS provider build their forms. It
 * says what DescribeProcess cannot: which inputs are advanced, and which name an attribute.
 */
public final class Forms {
  private Forms() {}

  /** Writes the table to the given file. The build puts that in the QGIS plugin. */
  public static void main(String[] arguments) throws IOException {
    Files.write(Path.of(arguments[0]), json(new LinkplanProcessFactory()));
  }

  static byte[] json(ProcessFactory factory) {
    Map<String, Object> forms = new LinkedHashMap<>();
    for (ProcessOffering offer : ProcessOffering.all(factory)) {
      Map<String, Object> form =
          new TreeMap<>(Map.of("title", offer.title(), "help", offer.help()));
      form.put("inputs", offer.inputs().values().stream().map(Forms::input).toList());
      form.put("outputs", offer.outputs().values().stream().map(Forms::output).toList());
      forms.put(offer.identifier(), form);
    }
    return Json.of(forms).getBytes(UTF_8);
  }

  private static Map<String, Object> input(Parameter<?> input) {
    Map<String, Object> entry = entry(input);
    entry.put("kind", text(input, LinkplanProcessFactory.KIND));
    entry.put("group", text(input, LinkplanProcessFactory.GROUP));
    entry.put("advanced", text(input, Parameter.LEVEL).equals("advanced"));
    entry.put("required", input.minOccurs > 0);
    entry.put("default", Objects.toString(input.sample, ""));
    entry.put("choices", ProcessOffering.choices(input));
    entry.put("fieldOf", list(input, LinkplanProcessFactory.FIELD_OF));
    return entry;
  }

  private static Map<String, Object> output(Parameter<?> output) {
    Map<Object, String> types = new LinkedHashMap<>();
    if (output.metadata.get(LinkplanProcessFactory.ATTRIBUTES) instanceof Map<?, ?> attributes) {
      attributes.forEach((name, type) -> types.put(name, ((Class<?>) type).getSimpleName()));
    }
    Map<String, Object> entry = entry(output);
    entry.put("mimeType", text(output, LinkplanProcessFactory.MIME_TYPES));
    entry.put("attributes", types);
    return entry;
  }

  private static Map<String, Object> entry(Parameter<?> parameter) {
    Map<String, Object> entry = new LinkedHashMap<>(Map.of("name", parameter.key));
    entry.put("title", parameter.title.toString());
    entry.put("help", parameter.description.toString());
    entry.put("geometry", list(parameter, LinkplanProcessFactory.GEOMETRY));
    return entry;
  }

  private static String text(Parameter<?> parameter, String key) {
    return Objects.toString(parameter.metadata.get(key), "");
  }

  private static List<String> list(Parameter<?> parameter, String key) {
    String text = text(parameter, key);
    return text.isEmpty() ? List.of() : List.of(text.split(",", -1));
  }
}
