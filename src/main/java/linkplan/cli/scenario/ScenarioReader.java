package linkplan.cli.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import linkplan.format.read.Source;
import linkplan.layer.feature.Words;
import linkplan.network.BadInputException;
import linkplan.process.Json;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.data.Parameter;
import org.jspecify.annotations.Nullable;

/** Reads a scenario file strictly: a name that it does not know is never passed over. */
final class ScenarioReader {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private final Path file;
  private final Path folder;
  private final Map<String, Parameter<?>> known = new HashMap<>();

  ScenarioReader(Path file) {
    this.file = file;
    this.folder = ScenarioWriter.folderOf(file);
    LinkplanProcessFactory factory = new LinkplanProcessFactory();
    factory.getNames().forEach(process -> known.putAll(factory.getParameterInfo(process)));
  }

  Scenario read() {
    if (!(parse() instanceof Map<?, ?> root)
        || !(root.get("version") instanceof BigDecimal version)) {
      throw fault(
          "is not a scenario: it has no \"version\" number. Save one with --save-scenario.");
    }
    int age = version.compareTo(BigDecimal.valueOf(Scenario.VERSION));
    if (age != 0) {
      throw fault(
          "is a scenario of version %s, and this linkplan reads version %d.%s"
              .formatted(
                  version, Scenario.VERSION, age > 0 ? " Open it with a newer linkplan." : ""));
    }
    onlyKeys(root, "The scenario", "version", "inputs", "layers");
    Map<String, String> inputs = new LinkedHashMap<>();
    section(root, "inputs").forEach((name, value) -> inputs.put(name, literal(name, value)));
    inputs.values().removeIf(String::isBlank);
    Map<String, ScenarioLayer> layers = new LinkedHashMap<>();
    section(root, "layers").forEach((name, value) -> layers.put(name, layer(name, value)));
    return new Scenario(inputs, layers);
  }

  /** Its members that are not null, each of which names an input that belongs there. */
  private Map<String, Object> section(Map<?, ?> root, String key) {
    Map<String, Object> members = new LinkedHashMap<>();
    if (!(Objects.requireNonNullElse(root.get(key), Map.of()) instanceof Map<?, ?> object)) {
      throw fault("has \"%s\" that is not an object. Write it as {\"name\": ...}.".formatted(key));
    }
    object.forEach(
        (name, value) -> {
          Parameter<?> input = known.get(String.valueOf(name));
          if (input == null) {
            throw fault(
                "has %s, which is no input. Spell it as in docs/inputs.md, such as timeLimit."
                    .formatted(Words.quoted(String.valueOf(name))));
          }
          String place = input.type == String.class ? "inputs" : "layers";
          if (!place.equals(key)) {
            throw fault("has \"%s\" under \"%s\". Move it to \"%s\".".formatted(name, key, place));
          }
          if (value != null) {
            members.put(input.key, value);
          }
        });
    return members;
  }

  private String literal(String name, Object value) {
    if (value instanceof Map || value instanceof List) {
      throw fault("gives \"%s\" several values. Give it one, as text.".formatted(name));
    }
    return value.toString();
  }

  private ScenarioLayer layer(String name, Object value) {
    Map<?, ?> entry = value instanceof Map<?, ?> object ? object : Map.of("path", value);
    String owner = "The layer \"" + name + "\"";
    if ("FeatureCollection".equals(entry.get("type"))) {
      Map<String, @Nullable Object> collection = new LinkedHashMap<>();
      entry.forEach((key, member) -> collection.put(String.valueOf(key), member));
      String fileName = Objects.requireNonNullElse(text(entry, "name"), name) + ".geojson";
      return new ScenarioLayer.Inline(fileName, Json.of(collection).getBytes(UTF_8), null, null);
    }
    if (entry.get("path") instanceof String path) {
      onlyKeys(entry, owner, "path", "layer", "encoding");
      if (path.isBlank() || path.contains("://")) {
        throw fault(
            "gives no file's path for \"%s\". A scenario names no URL: give a database on the command line."
                .formatted(name));
      }
      String location = folder.resolve(Source.path(path.replace('\\', '/'))).normalize().toString();
      return new ScenarioLayer.Located(
          location, text(entry, "layer"), null, text(entry, "encoding"));
    }
    if (entry.get("base64") instanceof String content && entry.get("name") instanceof String own) {
      onlyKeys(entry, owner, "name", "base64", "layer", "encoding");
      try {
        return new ScenarioLayer.Inline(
            own,
            Base64.getDecoder().decode(content),
            text(entry, "layer"),
            text(entry, "encoding"));
      } catch (IllegalArgumentException e) {
        throw fault("holds a damaged copy of \"%s\". Save the scenario again.".formatted(name));
      }
    }
    if (entry.get("published") instanceof String typeName) {
      onlyKeys(entry, owner, "published");
      return new ScenarioLayer.Published(typeName, folder);
    }
    throw fault(
        "does not say where \"%s\" is. Give a \"path\", a \"name\" with \"base64\", or a GeoJSON FeatureCollection."
            .formatted(name));
  }

  private static @Nullable String text(Map<?, ?> entry, String key) {
    return Objects.toString(entry.get(key), null);
  }

  private void onlyKeys(Map<?, ?> object, String owner, String... keys) {
    for (Object key : object.keySet()) {
      if (!List.of(keys).contains(String.valueOf(key))) {
        throw fault(
            "has the unknown key %s. %s may have: %s."
                .formatted(Words.quoted(String.valueOf(key)), owner, String.join(", ", keys)));
      }
    }
  }

  private @Nullable Object parse() {
    try (JsonParser json = JSON.createParser(Files.newInputStream(file))) {
      Object root = json.nextToken() == null ? null : value(json);
      if (json.nextToken() != null) {
        throw fault("goes on after the scenario's end. Keep one scenario in a file.");
      }
      return root;
    } catch (JsonProcessingException e) {
      JsonLocation at = Objects.requireNonNullElse(e.getLocation(), JsonLocation.NA);
      throw fault(
          "is not valid JSON, or repeats a name, at line %d, column %d. Mend it, or save it again."
              .formatted(at.getLineNr(), at.getColumnNr()));
    } catch (NoSuchFileException e) {
      throw fault("does not exist. Check its name and folder.");
    } catch (IOException e) {
      throw fault("cannot be read as a scenario file. Check its name and permissions.");
    }
  }

  private static @Nullable Object value(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        object.put(name, value(json));
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> array = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        array.add(value(json));
      }
      return array;
    }
    if (token.isNumeric()) {
      return json.getDecimalValue();
    }
    if (token.isBoolean()) {
      return json.getBooleanValue();
    }
    return token == JsonToken.VALUE_NULL ? null : json.getText();
  }

  private BadInputException fault(String words) {
    return new BadInputException(file + " " + words);
  }
}
