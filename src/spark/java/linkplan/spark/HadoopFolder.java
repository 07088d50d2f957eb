package linkplan.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.batch.Folder;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A folder in one of Hadoop's file systems.
 *
 * @param copies the driver's copy of each file that was read as an input
 */
record HadoopFolder(FileSystem system, Path path, Map<Path, java.nio.file.Path> copies)
    implements Folder {
  @Override
  public Set<String> names() throws IOException {
    return system.exists(path)
        ? Stream.of(system.listStatus(path))
            .map(file -> file.getPath().getName())
            .collect(Collectors.toSet())
        : Set.of();
  }

  @Override
  public Optional<byte[]> read(String name) throws IOException {
    try (InputStream in = system.open(file(name))) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  /** Where a rename replaces nothing, as in HDFS, for a moment there is no file of this name. */
  @Override
  public void write(String name, byte[] content) throws IOException {
    Path draft = file(Folder.draft(name));
    try (OutputStream out = system.create(draft, true)) {
      out.write(content);
    }
    if (!system.rename(draft, file(name))
        && !(system.delete(file(name), false) && system.rename(draft, file(name)))) {
      throw new IOException(name + " could not be put in place");
    }
  }

  @Override
  public void delete(String name) throws IOException {
    system.delete(file(name), false);
  }

  @Override
  public Optional<java.nio.file.Path> onDisk(String name) {
    return "file".equals(path.toUri().getScheme()) && !copies.containsKey(file(name))
        ? Optional.of(java.nio.file.Path.of(file(name).toUri())).filter(Files::exists)
        : Optional.ofNullable(copies.get(file(name)));
  }

  private Path file(String name) {
    return new Path(path, name);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
