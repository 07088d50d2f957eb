package linkplan.server.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import linkplan.server.message.Element;
import linkplan.server.message.ElementReader;
import linkplan.server.message.Kvp;
import linkplan.server.message.OwsException;

/**
 * Reads an input that is given by reference. GeoServer's two internal addresses are only names, for
 * a layer of the server's own and for another process. Nothing is ever fetched.
 */
final class References {
  static final String WFS = "http://geoserver/wfs";
  static final String WPS = "http://geoserver/wps";

  /** These change which features or coordinates are returned, so they cannot be ignored. */
  private static final List<String> UNSUPPORTED =
      List.of("filter", "cql_filter", "bbox", "featureId", "resourceId", "startIndex", "srsName");

  private References() {}

  static Execute.Value read(String input, String href, Optional<Element> body) {
    String[] address = href.split("\\?", 2);
    if (address[0].equals(WFS) && body.isEmpty()) {
      return named(input, new Kvp(address.length == 2 ? address[1] : "")::get);
    }
    if (address[0].equals(WFS)) {
      return getFeature(input, content(input, body, "GetFeature"));
    }
    if (address[0].equals(WPS)) {
      return new Execute.Chained(ExecuteXml.read(content(input, body, "Execute")));
    }
    throw OwsException.invalid(
        input,
        "This server fetches no URL. Send %s in the request, or name one of the server's layers through %s."
            .formatted(OwsException.quote(input), WFS));
  }

  /** A body holds its request as elements, or as text. */
  private static Element content(String input, Optional<Element> body, String expected) {
    String text = body.map(Element::textAt).orElse("");
    Optional<Element> request =
        text.isEmpty()
            ? body.flatMap(b -> b.find(expected))
            : Optional.of(ElementReader.read(text.getBytes(UTF_8)));
    if (request.isEmpty() || !request.get().name().equals(expected)) {
      throw OwsException.invalid(
          input,
          "The reference for %s needs a Body that holds a %s request."
              .formatted(OwsException.quote(input), expected));
    }
    return request.get();
  }

  private static Execute.Named getFeature(String input, Element request) {
    List<Element> queries = request.all("Query");
    if (queries.size() != 1) {
      throw OwsException.invalid(input, "A GetFeature request needs exactly one Query.");
    }
    Element query = queries.get(0);
    if (query.find("Filter").isPresent()) {
      throw unsupported(input, "Filter");
    }
    return named(input, key -> query.attribute(key) + request.attribute(key));
  }

  private static Execute.Named named(String input, UnaryOperator<String> parameter) {
    for (String key : UNSUPPORTED) {
      if (!parameter.apply(key).isEmpty()) {
        throw unsupported(input, key);
      }
    }
    String typeName =
        either(parameter, "typeName", "typeNames")
            .orElseThrow(() -> OwsException.missing("typeName"));
    Optional<String> most = either(parameter, "maxFeatures", "count");
    if (most.isPresent() && !most.get().matches("[0-9]{1,18}")) {
      throw OwsException.invalid(input, "maxFeatures must be a whole number.");
    }
    return new Execute.Named(typeName, most.map(Long::parseLong).orElse(Long.MAX_VALUE));
  }

  private static Optional<String> either(UnaryOperator<String> parameter, String... keys) {
    return Stream.of(keys).map(parameter).filter(value -> !value.isEmpty()).findFirst();
  }

  private static OwsException unsupported(String input, String what) {
    return OwsException.invalid(
        input,
        "This server offers whole layers as they are stored. Leave out %s, or send the features that you want in the request."
            .formatted(what));
  }
}
