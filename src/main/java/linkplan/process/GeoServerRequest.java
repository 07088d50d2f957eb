package linkplan.process;

import static linkplan.process.GeoServer.ask;
import static linkplan.process.GeoServer.follow;

import java.lang.reflect.Array;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the request that GeoServer is serving on this thread says, and does not pass on. */
final class GeoServerRequest {
  private static final Pattern SEVERAL_NAMES =
      Pattern.compile("(?i)[?&]typeNames?=[^&]*(,|\\)\\()");

  private GeoServerRequest() {}

  /**
   * The output that the client wants raw. Before 2.28, GeoServer sends the result's first output
   * whichever was asked for (GEOS-11903), so the result must hold no other.
   */
  static Optional<String> rawOutput(Task task) {
    return own(task)
        .flatMap(
            execute ->
                ask(
                    String.class,
                    () -> name(follow(execute, "getResponseForm", "getRawDataOutput"))));
  }

  /**
   * The outputs that reach the client; empty for all. None do from a process that feeds another,
   * and none are counted on in a request that is not WPS.
   */
  static Optional<List<String>> wantedOutputs(Task task) {
    Optional<Object> own = own(task);
    if (own.isEmpty()) {
      return ask(Object.class, GeoServerRequest::current).map(other -> List.of());
    }
    List<String> names = new ArrayList<>(rawOutput(task).stream().toList());
    for (Object output : list(own.get(), "getResponseForm", "getResponseDocument", "getOutput")) {
      ask(String.class, () -> name(output)).ifPresent(names::add);
    }
    return names.isEmpty() ? Optional.empty() : Optional.of(names);
  }

  /** A map's layers come straight from their stores, whatever limits the WFS has. */
  static boolean mayUseTheWfs() {
    return ask(String.class, () -> follow(current(), "getService"))
        .filter("wms"::equalsIgnoreCase)
        .isEmpty();
  }

  /** An input that asks the WFS for several layers, of which GeoServer hands over the first. */
  static Optional<String> inputOfSeveralLayers(Task task) {
    return execute().flatMap(execute -> severalLayers(execute, task));
  }

  private static Optional<String> severalLayers(Object execute, Task task) {
    for (Object input : list(execute, "getDataInputs", "getInput")) {
      String href = ask(String.class, () -> follow(input, "getReference", "getHref")).orElse("");
      Optional<Object> body = ask(Object.class, () -> follow(input, "getReference", "getBody"));
      boolean several =
          ask(
                      Boolean.class,
                      () ->
                          SEVERAL_NAMES
                              .matcher(URLDecoder.decode(href, StandardCharsets.UTF_8))
                              .find())
                  .orElse(false)
              || body.filter(
                      b ->
                          list(b, "getQuery").size() + list(b, "getAbstractQueryExpression").size()
                              > 1)
                  .isPresent();
      Optional<String> found =
          several && href.startsWith("http://geoserver/wfs") && runs(execute, task)
              ? ask(String.class, () -> name(input))
              : body.flatMap(inner -> severalLayers(inner, task));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** A process that feeds another sees that one's request. */
  private static Optional<Object> own(Task task) {
    return execute().filter(execute -> runs(execute, task) && !isChained());
  }

  private static boolean runs(Object execute, Task task) {
    return ask(String.class, () -> name(execute)).equals(Optional.of(task.processName().getURI()));
  }

  private static boolean isChained() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("submitChained")));
  }

  private static Optional<Object> execute() {
    return ask(
        Object.class, () -> Array.get(follow(current(), "getOperation", "getParameters"), 0));
  }

  private static Object current() throws ReflectiveOperationException {
    return follow(
        GeoServer.load("org.geoserver.ows.Dispatcher").getField("REQUEST").get(null), "get");
  }

  private static Object name(Object named) throws ReflectiveOperationException {
    return follow(named, "getIdentifier", "getValue");
  }

  private static List<?> list(Object start, String... getters) {
    Object found = ask(Object.class, () -> follow(start, getters)).orElse(null);
    return found instanceof List<?> items ? items : List.of();
  }
}
