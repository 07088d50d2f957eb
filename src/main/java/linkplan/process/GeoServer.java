package linkplan.process;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * What the plugin uses of GeoServer itself. It is reached by reflection, since GeoServer is not on
 * Maven Central and the other hosts run without it.
 */
final class GeoServer {
  private static final Optional<Class<?>> RAW_DATA = find("org.geoserver.wps.process.RawData");
  private static final Optional<Class<?>> BYTES =
      find("org.geoserver.wps.process.ByteArrayRawData");

  private GeoServer() {}

  static boolean isHost() {
    return RAW_DATA.isPresent() && BYTES.isPresent();
  }

  /** The declared type of JSON and HTML outputs: RawData gives them their own MIME type. */
  static Class<?> documentType() {
    return isHost() ? RAW_DATA.orElseThrow() : String.class;
  }

  /** The text as a {@link #documentType}. */
  static Object document(Output output, String text) {
    if (!isHost()) {
      return text;
    }
    try {
      return BYTES
          .orElseThrow()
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
    Class<?> type = RAW_DATA.orElseThrow();
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }

  /** The most features that the WFS returns, and so that a catalog layer can bring. */
  static OptionalInt featureLimit() {
    try {
      Object geoServer =
          load("org.geoserver.platform.GeoServerExtensions")
              .getMethod("bean", String.class)
              .invoke(null, "geoServer");
      Class<?> info = load("org.geoserver.wfs.WFSInfo");
      Object service =
          load("org.geoserver.config.GeoServer")
              .getMethod("getService", Class.class)
              .invoke(geoServer, info);
      return OptionalInt.of((Integer) info.getMethod("getMaxFeatures").invoke(service));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unknown) {
      return OptionalInt.empty();
    }
  }

  private static Optional<Class<?>> find(String name) {
    try {
      return Optional.of(load(name));
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }

  private static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, GeoServer.class.getClassLoader());
  }
}
