package linkplan.server.message;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Files that are built into the jar. */
public final class BundledFiles {
  private BundledFiles() {}

  public static boolean has(String path) {
    return BundledFiles.class.getResource(path) != null;
  }

  public static byte[] read(String path) {
    try (InputStream in =
        Objects.requireNonNull(BundledFiles.class.getResourceAsStream(path), path)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
