package linkplan.server.wps;

import java.util.List;
import java.util.Set;

/**
 * An Execute request, whether it came as XML or in a query string. An absent string is empty.
 *
 * @param outputs those asked for; none means all
 */
record Execute(
    String process, List<GivenInput> inputs, List<WantedOutput> outputs, Set<Option> options) {
  enum Option {
    /** Answer with the one output itself. */
    RAW,
    /** Answer at once, and keep the response for the client to poll. */
    STORE,
    /** Repeat the inputs in the response. */
    LINEAGE
  }

  record GivenInput(String name, Value value) {}

  record WantedOutput(String name, String mimeType, String encoding, boolean asReference) {}

  sealed interface Value {}

  /** A literal, or a layer that was sent in the request. */
  record Data(String text, String mimeType, String encoding) implements Value {}

  /** A layer of the server's own, of which the client takes at most so many features. */
  record Named(String typeName, long maxFeatures) implements Value {}

  /** The output of another process. */
  record Chained(Execute request) implements Value {}

  boolean is(Option option) {
    return options.contains(option);
  }

  static boolean isTrue(String xmlBoolean) {
    return xmlBoolean.equalsIgnoreCase("true") || xmlBoolean.equals("1");
  }
}
