package linkplan.format.core;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.geotools.data.simple.SimpleFeatureCollection;

/** A kind of file that holds layers. Each is listed once, in {@code format.read.Formats}. */
public interface FileFormat {
  /**
   * How a format's files are told.
   *
   * @param extensions in lower case, with | between them
   * @param signature a pattern for the first characters, which are right more often than a name
   * @param sidecars the extensions of the other files that belong to a layer
   */
  record Marks(String extensions, String signature, List<String> sidecars) {}

  Marks marks();

  default boolean recognises(Content content) throws IOException {
    return Pattern.compile(marks().signature()).matcher(content.opening()).lookingAt();
  }

  SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException;

  /** The layers' names, where a file may hold several and they are quick to list. */
  default Map<String, Wanted.Kind> layers(Path file) throws IOException {
    return Map.of();
  }

  /** A format that results can be written in. */
  interface Writable extends FileFormat {
    /** Whether one file takes all the layers. If not, it is given one at a time. */
    default boolean holdsSeveral() {
      return false;
    }

    /** The main file under the extension asked for, and each sidecar under its own. */
    Map<String, byte[]> write(List<Table> tables, String extension) throws IOException;
  }
}
