package linkplan.format.core;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The temporary folder, whose faults are the machine's and not a layer's. */
public final class Scratch {
  private Scratch() {}

  /** Gives the reading a new folder, and deletes that with its files afterwards. */
  public static <T> T inFolder(Content.Reading<Path, T> reading) throws IOException {
    Path folder;
    try {
      folder = Files.createTempDirectory("linkplan");
    } catch (IOException e) {
      throw unusable("This format needs it for a working copy", e);
    }
    try {
      return reading.from(folder);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  public static UncheckedIOException unusable(String need, IOException cause) {
    return new UncheckedIOException(
        "The temporary folder %s cannot be written or used. %s. Choose another, as in JAVA_OPTS=-Djava.io.tmpdir=FOLDER."
            .formatted(System.getProperty("java.io.tmpdir"), need),
        cause);
  }
}
