package linkplan.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkplan.batch.Fingerprints;
import linkplan.format.read.Source;

/**
 * A layer's files as they are, so that an executor reads just what {@code plan} would. A class and
 * not a record, since Spark measures what it broadcasts in a way that records refuse.
 */
final class Parcel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String location;
  private final HashMap<String, byte[]> files = new HashMap<>();

  private Parcel(String location) {
    this.location = location;
  }

  /** The executors connect to a database themselves. */
  static boolean isInDatabase(String location) {
    return location.contains("://");
  }

  static Parcel of(String location, Source source) {
    int hash = Files.exists(Path.of(location)) ? -1 : location.lastIndexOf('#');
    Path named =
        Path.of(hash < 0 ? location : location.substring(0, hash)).toAbsolutePath().normalize();
    Path folder = named.resolveSibling("").toAbsolutePath();
    Parcel parcel = new Parcel(named.getFileName() + (hash < 0 ? "" : location.substring(hash)));
    try (Stream<Path> siblings = Files.list(folder)) {
      List<Path> parts = new ArrayList<>(Fingerprints.filesOf(source));
      siblings
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && Files.isReadable(file)
                      && areNamesakes(
                          named.getFileName().toString(), file.getFileName().toString()))
          .forEach(parts::add);
      for (Path part : parts) {
        parcel.files.put(
            folder.relativize(part.normalize()).toString().replace('\\', '/'),
            Files.readAllBytes(part));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + source + ": " + e.getMessage(), e);
    }
    return parcel;
  }

  /**
   * Whether two files' names differ only in their extensions, as a layer's and its sidecar's do.
   */
  static boolean areNamesakes(String one, String other) {
    return one.replaceFirst("\\.[^.]*$", "").equalsIgnoreCase(other.replaceFirst("\\.[^.]*$", ""));
  }

  /** Writes the files in a new folder within this one, and gives the layer's location there. */
  String unpackIn(Path scratch) {
    try {
      Path folder = Files.createTempDirectory(scratch, "linkplan");
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Path target = folder.resolve(file.getKey());
        Files.createDirectories(target.resolveSibling(""));
        Files.write(target, file.getValue());
      }
      return folder.resolve(location).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
