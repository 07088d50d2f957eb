package linkplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkplan.batch.Fingerprints;
import linkplan.format.read.Source;
import linkplan.network.BadInputException;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The runs that make up a comparison: objectives × networks × methods × seeds. */
final class Trials {
  /** A row of the table. Its networks are one, or those of a folder or pattern. */
  record Cell(String objective, String networks, String method) {}

  /** One run. Its key changes with the data and the inputs. */
  record Trial(Cell cell, String network, long seed, String key, Map<String, Object> inputs) {}

  private record Loaded(String name, SimpleFeatureCollection features, String digest) {}

  private static final Map<String, Parameter<?>> INPUTS =
      new LinkplanProcessFactory().getParameterInfo(LinkplanProcessFactory.PLAN);

  /** Part of every key, so stored runs are made again only when this is changed. */
  private static final String KEY_VERSION = "linkplan 0.1.0";

  private final Map<String, Object> common;
  private final String commonDigest;
  private final Map<String, List<Loaded>> groups = new LinkedHashMap<>();

  Trials(List<String> networks, InputFlags flags) {
    common = flags.literals();
    Map<String, String> digests = new TreeMap<>();
    common.forEach((input, value) -> digests.put(input, value.toString()));
    flags
        .sources()
        .forEach(
            (input, source) -> {
              Loaded layer = load(source);
              common.put(input, layer.features());
              digests.put(input, layer.digest());
            });
    commonDigest = digests + KEY_VERSION;
    for (String location : networks) {
      List<Source> sources = sources(location);
      String name = sources.size() == 1 ? sources.get(0).name() : lastPart(location);
      groups.put(
          groups.containsKey(name) ? name + " (" + (groups.size() + 1) + ")" : name,
          sources.stream().map(Trials::load).toList());
    }
  }

  List<Trial> of(List<String> objectives, List<String> methods, List<Long> seeds) {
    List<Trial> trials = new ArrayList<>();
    for (String objective : objectives) {
      requireChoice("objective", objective);
      groups.forEach(
          (group, networks) -> {
            for (String method : methods) {
              for (long seed : seeds) {
                Cell cell = new Cell(objective, group, method);
                networks.forEach(network -> trials.add(trial(cell, network, seed)));
              }
            }
          });
    }
    return trials;
  }

  private Trial trial(Cell cell, Loaded network, long seed) {
    Map<String, Object> own = new TreeMap<>(variant(cell.method()));
    own.put("objective", cell.objective());
    own.put("seed", String.valueOf(seed));
    String key = Fingerprints.of((commonDigest + own + network.digest()).getBytes(UTF_8));
    Map<String, Object> inputs = new LinkedHashMap<>(common);
    inputs.putAll(own);
    inputs.put(InputFlags.NETWORK, network.features());
    return new Trial(cell, network.name(), seed, key, inputs);
  }

  /** The inputs that a method such as {@code uct:bias=25:memorize=true} stands for. */
  private static Map<String, String> variant(String method) {
    List<String> parts = Pattern.compile(":").splitAsStream(method).toList();
    Map<String, String> inputs = new LinkedHashMap<>();
    inputs.put("method", requireChoice("method", parts.isEmpty() ? "" : parts.get(0)));
    for (String setting : parts.subList(1, parts.size())) {
      String[] pair = setting.split("=", 2);
      String input =
          Pattern.compile("-([a-z])")
              .matcher(pair[0])
              .replaceAll(m -> m.group(1).toUpperCase(Locale.ROOT));
      if (!INPUTS.containsKey(input) || pair.length < 2) {
        throw new BadInputException(
            "\"%s\" in the method %s is not a setting. Write an input and its value, as in uct:bias=25."
                .formatted(setting, method));
      }
      inputs.put(input, pair[1]);
    }
    return inputs;
  }

  private static String requireChoice(String input, String value) {
    Parameter<?> parameter = INPUTS.get(input);
    if (parameter != null
        && parameter.metadata.get(Parameter.OPTIONS) instanceof Collection<?> choices
        && !choices.contains(value)) {
      throw new BadInputException(
          "There is no %s called \"%s\". Choose from %s.".formatted(input, value, choices));
    }
    return value;
  }

  private static List<Source> sources(String location) {
    List<Source> sources;
    if (location.contains("://")) {
      sources = List.of(Source.of(location));
    } else if (lastPart(location).contains("*")) {
      sources = matching(location);
    } else {
      boolean folder = Files.isDirectory(Source.path(location));
      sources = folder ? List.copyOf(Source.list(location).values()) : List.of(Source.of(location));
    }
    if (sources.isEmpty()) {
      throw new BadInputException("There is no network in " + location + ".");
    }
    return sources;
  }

  private static List<Source> matching(String location) {
    String pattern = lastPart(location);
    Path folder = Source.path(location.substring(0, location.lastIndexOf(pattern)) + ".");
    PathMatcher matcher =
        FileSystems.getDefault()
            .getPathMatcher("glob:" + pattern.replaceAll("[\\[\\]{}\\\\]", "\\\\$0"));
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> matcher.matches(file.getFileName()))
          .sorted()
          .map(Source::of)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String lastPart(String location) {
    return location.replaceAll("[/\\\\]+$", "").replaceAll(".*[/\\\\]", "");
  }

  private static Loaded load(Source source) {
    SimpleFeatureCollection features = source.readOrConvert();
    return new Loaded(source.name(), features, Fingerprints.of(features));
  }
}
