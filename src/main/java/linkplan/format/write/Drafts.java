package linkplan.format.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Hidden folders for unfinished files, each on the same disk as the files' places, so a rename
 * moves them.
 */
final class Drafts {
  private final Map<Path, Path> hiddenByFolder = new HashMap<>();
  private int count;

  /** An unused path, with no extension that a GIS would open. */
  Path beside(Path target) throws IOException {
    Path folder = Objects.requireNonNull(target.getParent());
    Path hidden = hiddenByFolder.get(folder);
    if (hidden == null) {
      hidden = Files.createTempDirectory(folder, ".linkplan-");
      hiddenByFolder.put(folder, hidden);
    }
    return hidden.resolve(++count + ".part");
  }

  /** Keeps the file's present content under its own name plus ".old", leaving it in place. */
  Path backUp(Path file) throws IOException {
    Path backup = beside(file).resolveSibling(file.getFileName() + ".old");
    try {
      return Files.createLink(backup, file);
    } catch (IOException | UnsupportedOperationException e) {
      return Files.copy(file, backup);
    }
  }

  void delete() {
    for (Path hidden : hiddenByFolder.values()) {
      try (Stream<Path> files = Files.list(hidden)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
        Files.delete(hidden);
      } catch (IOException e) {
        // A hidden folder left behind harms no result, and is no reason to fail a finished run.
      }
    }
    hiddenByFolder.clear();
  }
}
