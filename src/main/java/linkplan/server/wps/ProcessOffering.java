package linkplan.server.wps;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import linkplan.network.Monitor;
import linkplan.process.LinkplanProcessFactory;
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
    List<String> names = offers.stream().map(ProcessOffering::identifier).toList();
    if (!names.contains(identifier)) {
      throw OwsException.invalid(
          "identifier",
          "Unknown process %s. This server offers %s."
              .formatted(OwsException.quote(identifier), String.join(", ", names)));
    }
    return offers.get(names.indexOf(identifier));
  }

  /** Work that reads layers, within the memory of the factory's jobs if it keeps count of that. */
  public static <T> T reading(ProcessFactory factory, Monitor waiting, Supplier<T> work) {
    return factory instanceof LinkplanProcessFactory own
        ? own.chargingReaders(waiting, work)
        : work.get();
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
