package linkplan.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Where a batch's files go. It need not exist before the first is written. */
public interface Folder {
  Set<String> names() throws IOException;

  Optional<byte[]> read(String name) throws IOException;

  /** Whatever happens, the name never stands for a part of the content. */
  void write(String name, byte[] content) throws IOException;

  /** Does nothing if there is no such file. */
  void delete(String name) throws IOException;

  /** The file on this machine that has this name here, or whose content came from it. */
  Optional<Path> onDisk(String name);

  /** The hidden name under which a file is written, before it gets its own. */
  static String draft(String name) {
    return "." + name + ".part";
  }
}
