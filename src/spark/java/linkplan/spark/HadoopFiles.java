package linkplan.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import linkplan.batch.Folder;
import linkplan.network.BadInputException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The driver's way to locations such as hdfs:// and s3a://. It reads a layer from a copy. */
final class HadoopFiles implements AutoCloseable {
  private final Configuration configuration;
  private final Map<String, String> fetched = new HashMap<>();
  private final Map<Path, java.nio.file.Path> copies = new HashMap<>();
  private java.nio.file.@Nullable Path scratch;

  HadoopFiles(Configuration configuration) {
    this.configuration = configuration;
  }

  static boolean isUri(String location) {
    return location.matches("(?s)(?!postgres|jdbc:)[A-Za-z][\\w+.-]+:/.*");
  }

  /** Copies a file with its sidecars, or a folder, once, and gives the copy's location. */
  String fetch(String location) {
    return fetched.computeIfAbsent(location, this::copy);
  }

  private String copy(String location) {
    String file = location.replaceFirst("#[^/]*$", "");
    try {
      FileSystem system = system(new Path(file));
      Path named = system.makeQualified(new Path(file));
      if (!system.exists(named)) {
        throw new BadInputException(
            "The file " + file + " does not exist. Check its name and folder.");
      }
      scratch = scratch != null ? scratch : Files.createTempDirectory("linkplan");
      java.nio.file.Path folder = Files.createTempDirectory(scratch, "layer");
      for (FileStatus part :
          system.listStatus(
              named.getParent(), other -> Parcel.areNamesakes(named.getName(), other.getName()))) {
        java.nio.file.Path copy = folder.resolve(part.getPath().getName());
        if (part.isFile() || part.getPath().getName().equals(named.getName())) {
          FileUtil.copy(system, part.getPath(), copy.toFile(), false, configuration);
          copies.put(part.getPath(), copy);
        }
      }
      return folder.resolve(named.getName()) + location.substring(file.length());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  Folder folder(String location) {
    try {
      FileSystem system = system(new Path(location));
      return new HadoopFolder(system, system.makeQualified(new Path(location)), copies);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot use " + location + ": " + e.getMessage(), e);
    }
  }

  /** Without the .crc files that Hadoop would leave beside each file on a plain disk. */
  private FileSystem system(Path path) throws IOException {
    FileSystem system = path.getFileSystem(configuration);
    return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
  }

  @Override
  public void close() {
    if (scratch != null) {
      FileUtil.fullyDelete(scratch.toFile());
    }
  }
}
