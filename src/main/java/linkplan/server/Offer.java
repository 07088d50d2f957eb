package linkplan.server;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.FeatureCollection;
import org.geotools.process.ProcessFactory;

/** One process of a factory, as WPS sees it. */
record Offer(ProcessFactory factory, Name name) {
  static List<Offer> all(ProcessFactory factory) {
    return factory.getNames().stream().map(name -> new Offer(factory, name)).toList();
  }

  static Offer find(List<Offer> offers, String identifier) {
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
                                .map(Offer::identifier)
                                .collect(Collectors.joining(", ")))));
  }

  static boolean isLayer(Parameter<?> parameter) {
    return FeatureCollection.class.isAssignableFrom(parameter.type);
  }

  /** The values that an input allows; none when it is not a choice. */
  static List<String> choices(Parameter<?> input) {
    return input.metadata.get(Parameter.OPTIONS) instanceof Collection<?> options
        ? options.stream().map(String::valueOf).toList()
        : List.of();
  }

  String identifier() {
    return name.getNamespaceURI() + ":" + name.getLocalPart();
  }

  String title() {
    return factory.getTitle(name).toString();
  }

  String help() {
    return factory.getDescription(name).toString();
  }

  String version() {
    return factory.getVersion(name);
  }

  Map<String, Parameter<?>> inputs() {
    return factory.getParameterInfo(name);
  }

  Map<String, Parameter<?>> outputs() {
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
