package linkplan.cli;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import linkplan.format.core.Wanted;
import linkplan.format.read.Source;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A flag for each input of a process, made from its table of inputs. The process checks the values.
 */
final class InputFlags {
  /** A command that has such flags. {@link Main} adds them before it parses. */
  interface Owner {
    InputFlags inputFlags();
  }

  static final String NETWORK = "network";

  private static final int AFTER_OWN_OPTIONS = 100;

  private final Name process;
  private final List<String> leftOut;
  private final Map<String, OptionSpec> literals = new LinkedHashMap<>();
  private final Map<String, OptionSpec> layers = new LinkedHashMap<>();

  /** The network never gets a flag, and neither do the inputs left out. */
  InputFlags(Name process, String... leftOut) {
    this.process = process;
    this.leftOut = List.of(leftOut);
  }

  /** "--time-limit" for "timeLimit". */
  static String flag(String input) {
    return "--" + input.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /** A message of the process, with its inputs called as they are here. */
  static String withFlagNames(String message) {
    return LinkplanProcessFactory.renameInputs(
        message,
        input ->
            !input.equals(NETWORK)
                ? flag(input)
                : message.startsWith("`network`") ? "The network" : "the network");
  }

  void addTo(CommandSpec command) {
    Map<String, ArgGroupSpec.Builder> groups = new LinkedHashMap<>();
    int order = AFTER_OWN_OPTIONS;
    for (Parameter<?> input : new LinkplanProcessFactory().getParameterInfo(process).values()) {
      if (input.key.equals(NETWORK) || leftOut.contains(input.key)) {
        continue;
      }
      OptionSpec option = option(input, order++);
      (kind(input).equals("layer") ? layers : literals).put(input.key, option);
      groups
          .computeIfAbsent(
              String.valueOf(input.metadata.get(LinkplanProcessFactory.GROUP)),
              title ->
                  ArgGroupSpec.builder()
                      .heading("%n" + title + ":%n")
                      .validate(false)
                      .exclusive(false)
                      .order(option.order()))
          .addArg(option);
    }
    groups.values().forEach(group -> command.addArgGroup(group.build()));
  }

  private static OptionSpec option(Parameter<?> input, int order) {
    OptionSpec.Builder option =
        OptionSpec.builder(flag(input.key))
            .type(String.class)
            .order(order)
            .paramLabel(label(input))
            .description(help(input));
    if (kind(input).equals("flag")) {
      // As a boolean, it takes the next word only if that is true or false, and not the network's
      // name.
      option.type(Boolean.class).arity("0..1").fallbackValue("true");
    }
    return option.build();
  }

  private static String kind(Parameter<?> input) {
    return String.valueOf(input.metadata.get(LinkplanProcessFactory.KIND));
  }

  private static String label(Parameter<?> input) {
    return switch (kind(input)) {
      case "layer" -> "LAYER";
      case "field", "choice" -> "NAME";
      case "flag" -> "BOOL";
      case "number", "integer" -> "N";
      default -> "VALUE";
    };
  }

  private static String help(Parameter<?> input) {
    StringBuilder help = new StringBuilder(withFlagNames(input.description.toString()));
    if (kind(input).equals("choice")
        && input.metadata.get(Parameter.OPTIONS) instanceof Collection<?> choices) {
      List<String> names = choices.stream().map(String::valueOf).toList();
      if (!names.stream().allMatch(name -> help.indexOf(name) >= 0)) {
        help.append(" One of: ").append(String.join(", ", names)).append('.');
      }
    }
    if (input.sample != null && help.indexOf("efault") < 0) {
      help.append(" Default: ").append(input.sample).append('.');
    }
    return help.toString().replace("%", "%%");
  }

  /** The text of each input that was given and is not a layer. */
  Map<String, Object> literals() {
    return new LinkedHashMap<>(given(literals));
  }

  /** The text of each input that was given, with a location for a layer. */
  Map<String, String> typed() {
    Map<String, String> values = given(literals);
    values.putAll(given(layers));
    return values;
  }

  /** Where each layer that was given is. */
  Map<String, Source> sources() {
    Map<String, Source> sources = new LinkedHashMap<>();
    given(layers)
        .forEach((input, location) -> sources.put(input, forInput(input, Source.of(location))));
    return sources;
  }

  /** Each layer's location, as it was typed. */
  Map<String, String> locations() {
    return given(layers);
  }

  /** The inputs whose flags were given as blanks. */
  List<String> blanks() {
    return Stream.concat(literals.entrySet().stream(), layers.entrySet().stream())
        .filter(flag -> flag.getValue().<Object>getValue() instanceof String text && text.isBlank())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The source, set to read what this input takes. */
  Source forInput(String input, Source source) {
    Parameter<?> parameter = new LinkplanProcessFactory().getParameterInfo(process).get(input);
    return source.wanting(Wanted.by(Objects.requireNonNull(parameter), literals().keySet()));
  }

  private static Map<String, String> given(Map<String, OptionSpec> options) {
    Map<String, String> values = new LinkedHashMap<>();
    options.forEach(
        (input, option) -> {
          Object value = option.getValue();
          if (value != null && !value.toString().isBlank()) {
            values.put(input, value.toString());
          }
        });
    return values;
  }
}
