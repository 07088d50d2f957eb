package linkplan.server;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Files that are built into the jar. */
final class Resources {
  private Resources() {}

  static boolean has(String path) {
    return Resources.class.getResource(path) != null;
  }

  static byte[] read(String path) {
    try (InputStream in = Objects.requireNonNull(Resources.class.getResourceAsStream(path), path)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
