package linkplan.server.page;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    return PageJson.object(
        json -> {
          for (ProcessOffering offer : ProcessOffering.all(factory)) {
            json.writeObjectFieldStart(offer.identifier());
            json.writeStringField("title", offer.title());
            json.writeStringField("help", offer.help());
            json.writeArrayFieldStart("inputs");
            for (Parameter<?> input : offer.inputs().values()) {
              input(json, input);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("outputs");
            for (Parameter<?> output : offer.outputs().values()) {
              output(json, output);
            }
            json.writeEndArray();
            json.writeEndObject();
          }
        });
  }

  private static void input(JsonGenerator json, Parameter<?> input) throws IOException {
    start(json, input);
    json.writeStringField("kind", text(input, LinkplanProcessFactory.KIND));
    json.writeStringField("group", text(input, LinkplanProcessFactory.GROUP));
    json.writeBooleanField("advanced", text(input, Parameter.LEVEL).equals("advanced"));
    json.writeBooleanField("required", input.minOccurs > 0);
    json.writeStringField("default", Objects.toString(input.sample, ""));
    PageJson.strings(json, "choices", ProcessOffering.choices(input));
    PageJson.strings(json, "fieldOf", list(input, LinkplanProcessFactory.FIELD_OF));
    json.writeEndObject();
  }

  private static void output(JsonGenerator json, Parameter<?> output) throws IOException {
    start(json, output);
    json.writeStringField("mimeType", text(output, LinkplanProcessFactory.MIME_TYPES));
    json.writeObjectFieldStart("attributes");
    if (output.metadata.get(LinkplanProcessFactory.ATTRIBUTES) instanceof Map<?, ?> attributes) {
      for (Map.Entry<?, ?> attribute : attributes.entrySet()) {
        json.writeStringField(
            attribute.getKey().toString(), ((Class<?>) attribute.getValue()).getSimpleName());
      }
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void start(JsonGenerator json, Parameter<?> parameter) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", parameter.key);
    json.writeStringField("title", parameter.title.toString());
    json.writeStringField("help", parameter.description.toString());
    PageJson.strings(json, "geometry", list(parameter, LinkplanProcessFactory.GEOMETRY));
  }

  private static String text(Parameter<?> parameter, String key) {
    return Objects.toString(parameter.metadata.get(key), "");
  }

  private static List<String> list(Parameter<?> parameter, String key) {
    String text = text(parameter, key);
    return text.isEmpty() ? List.of() : List.of(text.split(",", -1));
  }
}
