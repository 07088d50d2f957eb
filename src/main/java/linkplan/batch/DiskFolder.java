package linkplan.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.network.BadInputException;

/** A folder on this machine. */
record DiskFolder(Path path) implements Folder {
  @Override
  public Set<String> names() throws IOException {
    if (!Files.exists(path)) {
      return Set.of();
    }
    if (!Files.isDirectory(path)) {
      throw new BadInputException(path + " is a file, and a batch writes many. Give -o a folder.");
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.map(file -> String.valueOf(file.getFileName())).collect(Collectors.toSet());
    }
  }

  @Override
  public Optional<byte[]> read(String name) throws IOException {
    Path file = path.resolve(name);
    return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
  }

  @Override
  public void write(String name, byte[] content) throws IOException {
    if (!Files.isDirectory(path)) {
      Files.createDirectories(path);
    }
    Path draft = path.resolve(Folder.draft(name));
    try {
      Files.deleteIfExists(draft);
      Files.write(draft, content, StandardOpenOption.CREATE_NEW);
      Files.move(draft, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(path.resolve(name));
  }

  @Override
  public Optional<Path> onDisk(String name) {
    return Optional.of(path.resolve(name)).filter(Files::exists);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
