package linkplan.format.core;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One file with its sidecars, wherever it is: on disk, in a zip, or in a request. */
public interface Content {
  /** What messages call it. */
  String name();

  byte[] bytes() throws IOException;

  /** The first bytes, enough to tell the format. */
  byte[] start() throws IOException;

  /** The file of the same name with this extension, in any letter case. */
  Optional<byte[]> sidecar(String extension) throws IOException;

  /** Where it is, when it is on disk. */
  @Nullable Path path();

  interface Reading<T> {
    T from(Path file) throws IOException;
  }

  /** For libraries that read only from disk. */
  default <T> T onDisk(Reading<T> reading) throws IOException {
    Path path = path();
    if (path != null) {
      return reading.from(path);
    }
    Path copy = Files.createTempFile("linkplan", ".tmp");
    try {
      return reading.from(Files.write(copy, bytes()));
    } finally {
      Files.deleteIfExists(copy);
    }
  }
}
