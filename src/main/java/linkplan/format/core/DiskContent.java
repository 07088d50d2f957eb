package linkplan.format.core;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A file on disk. */
public record DiskContent(Path path) implements Content {
  @Override
  public String name() {
    return String.valueOf(path.getFileName());
  }

  @Override
  public byte[] bytes() throws IOException {
    ReadLimits.checkSize(name(), Files.size(path));
    return Files.readAllBytes(path);
  }

  @Override
  public byte[] start() throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(FileFormat.SIGNATURE_BYTES);
    }
  }

  @Override
  public Optional<byte[]> sidecar(String extension) throws IOException {
    List<Path> found = siblings(path, extension);
    return found.isEmpty() ? Optional.empty() : Optional.of(new DiskContent(found.get(0)).bytes());
  }

  /** The existing files that differ from this one in having this extension, in any letter case. */
  public static List<Path> siblings(Path file, String extension) {
    String stem = Names.withoutExtension(String.valueOf(file.getFileName()));
    String capitalised =
        extension.substring(0, 1).toUpperCase(Locale.ROOT) + extension.substring(1);
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT), capitalised)
        .map(spelling -> file.resolveSibling(stem + "." + spelling))
        .filter(Files::isRegularFile)
        .toList();
  }
}
