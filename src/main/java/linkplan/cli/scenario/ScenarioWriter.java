package linkplan.cli.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import linkplan.format.write.Download;
import linkplan.process.Json;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/**
 * Writes a scenario file. A layer from a database or a pipe is copied into it, so that the file
 * holds no address, login or query.
 */
final class ScenarioWriter {
  private final Path folder;

  ScenarioWriter(Path file) {
    folder = folderOf(file);
  }

  /** Through symbolic links, since that is how the system follows ".." from there. */
  static Path folderOf(Path file) {
    Path parent = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    try {
      return parent.toRealPath();
    } catch (IOException e) {
      return parent.normalize();
    }
  }

  byte[] write(Scenario scenario, Map<String, SimpleFeatureCollection> features) {
    Map<String, Object> layers = new LinkedHashMap<>();
    scenario
        .layers()
        .forEach((input, layer) -> layers.put(input, entry(layer, features.get(input))));
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("version", Scenario.VERSION);
    root.put("inputs", scenario.inputs());
    root.put("layers", layers);
    return Json.of(root).getBytes(UTF_8);
  }

  private Map<String, String> entry(ScenarioLayer layer, @Nullable SimpleFeatureCollection read) {
    if (layer instanceof ScenarioLayer.Published published) {
      return Map.of("published", published.typeName());
    }
    if (layer instanceof ScenarioLayer.Located located) {
      return byPath(located).orElseGet(() -> entry(copy(Objects.requireNonNull(read)), read));
    }
    ScenarioLayer.Inline inline = (ScenarioLayer.Inline) layer;
    Map<String, String> entry = start("name", inline.fileName(), inline.layer(), inline.encoding());
    entry.put("base64", Base64.getEncoder().encodeToString(inline.content()));
    return entry;
  }

  private Optional<Map<String, String>> byPath(ScenarioLayer.Located located) {
    String location = located.location();
    if (location.contains("://") || location.matches("/(dev|proc)/.*")) {
      return Optional.empty();
    }
    String layer = located.layer();
    int hash = location.lastIndexOf('#');
    if (hash > 0 && !Files.exists(Path.of(location))) {
      layer = layer == null ? location.substring(hash + 1) : layer;
      location = location.substring(0, hash);
    }
    Path typed = Path.of(location);
    if (Files.exists(typed) && !Files.isRegularFile(typed) && !Files.isDirectory(typed)) {
      return Optional.empty();
    }
    Path file = folderOf(typed).resolve(Objects.toString(typed.getFileName(), "")).normalize();
    Path path = Objects.equals(file.getRoot(), folder.getRoot()) ? folder.relativize(file) : file;
    String text = path.toString().isEmpty() ? "." : path.toString();
    return Optional.of(
        start("path", text.replace(File.separatorChar, '/'), layer, located.encoding()));
  }

  private static ScenarioLayer copy(SimpleFeatureCollection features) {
    String name = features.getSchema().getTypeName();
    return features.getSchema().getGeometryDescriptor() == null
        ? new ScenarioLayer.Inline(name + ".csv", Download.csv(features), null, null)
        : new ScenarioLayer.Inline(name + ".geojson", Download.geoJson(features), null, null);
  }

  private static Map<String, String> start(
      String key, String value, @Nullable String layer, @Nullable String encoding) {
    Map<String, String> entry = new LinkedHashMap<>(Map.of(key, value));
    Optional.ofNullable(layer).ifPresent(name -> entry.put("layer", name));
    Optional.ofNullable(encoding).ifPresent(name -> entry.put("encoding", name));
    return entry;
  }
}
