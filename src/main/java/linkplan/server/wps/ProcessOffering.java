package linkplan.server.wps;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import linkplan.server.message.OwsException;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.FeatureCollection;
import org.geotools.process.ProcessFactory;

/** One process of a factory, as WPS sees it. */
public record ProcessOffering(ProcessFactory factory, Name name) {
  public static List<ProcessOffering> all(ProcessFactory factory) {
    return factory.getNames().stream().map(name -> new ProcessOffering(factory, name)).toList();
  }

  static ProcessOffering find(List<ProcessOffering> offers, String identifier) {
    return offers.stream()
        .filter(offer -> offer.identifier().equals(identifier))
        .findFirst()
        .orElseThrow(
            () ->
                OwsException.invalid(
                    "identifier",
                    "Unknown process %s. This server offers %s."
                        .formatted(
                            OwsException.quote(identifier),
                            offers.stream()
                                .map(ProcessOffering::identifier)
                                .collect(Collectors.joining(", ")))));
  }

  static boolean isLayer(Parameter<?> parameter) {
    return FeatureCollection.class.isAssignableFrom(parameter.type);
  }

  /** The values that an input allows; none when it is not a choice. */
  public static List<String> choices(Parameter<?> input) {
    return input.metadata.get(Parameter.OPTIONS) instanceof Collection<?> options
        ? options.stream().map(String::valueOf).toList()
        : List.of();
  }

  public String identifier() {
    return name.getNamespaceURI() + ":" + name.getLocalPart();
  }

  public String title() {
    return factory.getTitle(name).toString();
  }

  public String help() {
    return factory.getDescription(name).toString();
  }

  String version() {
    return factory.getVersion(name);
  }

  public Map<String, Parameter<?>> inputs() {
    return factory.getParameterInfo(name);
  }

  public Map<String, Parameter<?>> outputs() {
    return factory.getResultInfo(name, null);
  }

  Parameter<?> input(String key) {
    return known(inputs(), "input", key);
  }

  Parameter<?> output(String key) {
    return known(outputs(), "output", key);
  }

  private Parameter<?> known(Map<String, Parameter<?>> parameters, String what, String key) {
    Parameter<?> parameter = parameters.get(key);
    if (parameter == null) {
      throw OwsException.invalid(
          key,
          "%s has no %s %s. It has %s."
              .formatted(
                  identifier(),
                  what,
                  OwsException.quote(key),
                  String.join(", ", parameters.keySet())));
    }
    return parameter;
  }
}
