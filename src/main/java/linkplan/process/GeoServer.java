package linkplan.process;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import org.geotools.api.feature.type.Name;
import org.jspecify.annotations.Nullable;

/**
 * What the plugin uses of GeoServer itself. It is reached by reflection, since GeoServer is not on
 * Maven Central and the other hosts run without it.
 */
final class GeoServer {
  private static final String RAW_DATA = "org.geoserver.wps.process.RawData";
  private static final Class<?> DOCUMENT =
      ask(Class.class, () -> load(RAW_DATA)).orElse(String.class);

  private GeoServer() {}

  static boolean isHost() {
    return DOCUMENT != String.class;
  }

  /** The declared type of JSON and HTML outputs: RawData gives them their own MIME type. */
  static Class<?> documentType() {
    return DOCUMENT;
  }

  /** The text as a {@link #documentType}. */
  static Object document(Output output, String text) {
    if (!isHost()) {
      return text;
    }
    try {
      return load("org.geoserver.wps.process.ByteArrayRawData")
          .getConstructor(byte[].class, String.class, String.class)
          .newInstance(text.getBytes(StandardCharsets.UTF_8), output.mimeType, output.extension());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This version of GeoServer is not supported", e);
    }
  }

  /**
   * A document that GeoServer can hold without its text being made. For a raw response it takes
   * every output from the result, and then reads only one.
   */
  static Object lateDocument(Output output, Supplier<String> text) {
    if (!isHost()) {
      return text.get();
    }
    InvocationHandler handler =
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "getMimeType" -> output.mimeType;
              case "getFileExtension" -> output.extension();
              case "toString" -> output.key();
              case "hashCode" -> System.identityHashCode(proxy);
              case "equals" -> proxy == arguments[0];
              default -> method.invoke(document(output, text.get()), arguments);
            };
    return Proxy.newProxyInstance(DOCUMENT.getClassLoader(), new Class<?>[] {DOCUMENT}, handler);
  }

  /** The most features that the WFS returns of any layer. */
  static Optional<Integer> featureLimit() {
    return ask(
        Integer.class,
        () -> {
          Class<?> info = load("org.geoserver.wfs.WFSInfo");
          Object service =
              load("org.geoserver.config.GeoServer")
                  .getMethod("getService", Class.class)
                  .invoke(bean("geoServer"), info);
          return info.getMethod("getMaxFeatures").invoke(service);
        });
  }

  /** The limit of the catalog's layer of this name. It is 0 if the layer sets none. */
  static Optional<Integer> featureLimit(Name layer) {
    return ask(
        Integer.class,
        () -> {
          Object type =
              load("org.geoserver.catalog.Catalog")
                  .getMethod("getFeatureTypeByName", Name.class)
                  .invoke(bean("catalog"), layer);
          return load("org.geoserver.catalog.FeatureTypeInfo")
              .getMethod("getMaxFeatures")
              .invoke(type);
        });
  }

  /** GeoServer escapes plain quotation marks twice, so that clients show them as entities. */
  static String readable(String message) {
    return message.replaceAll("\"([^\"]*)\"", "“$1”").replace('\'', '’');
  }

  interface Question {
    @Nullable Object answer() throws ReflectiveOperationException;
  }

  /** Empty if this version lacks a class or a method, or anything along the way is null. */
  static <T> Optional<T> ask(Class<T> type, Question question) {
    try {
      return Optional.ofNullable(question.answer()).map(type::cast);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unknown) {
      return Optional.empty();
    }
  }

  static Object follow(Object start, String... getters) throws ReflectiveOperationException {
    Object value = start;
    for (String getter : getters) {
      value = value.getClass().getMethod(getter).invoke(value);
    }
    return value;
  }

  private static Object bean(String name) throws ReflectiveOperationException {
    return load("org.geoserver.platform.GeoServerExtensions")
        .getMethod("bean", String.class)
        .invoke(null, name);
  }

  static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, GeoServer.class.getClassLoader());
  }
}
