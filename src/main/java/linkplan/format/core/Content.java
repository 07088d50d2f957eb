package linkplan.format.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One file with its sidecars, wherever it is: on disk, in a zip, or in a request. */
public final class Content {
  /** Enough to tell a format by, after any blank lines and comments. */
  private static final int SIGNATURE_BYTES = 4096;

  /** What is made from one file or name. */
  public interface Reading<F, T> {
    T from(F source) throws IOException;
  }

  private final String name;
  private final @Nullable Path path;
  private final byte[] held;
  private final Reading<String, Optional<byte[]>> sidecars;

  private @Nullable List<String> entries;

  private Content(
      String name, @Nullable Path path, byte[] held, Reading<String, Optional<byte[]>> sidecars) {
    this.name = name;
    this.path = path;
    this.held = held;
    this.sidecars = sidecars;
  }

  public static Content of(String name, byte[] bytes) {
    return of(name, bytes, extension -> Optional.empty());
  }

  public static Content of(String name, byte[] bytes, Reading<String, Optional<byte[]>> sidecars) {
    return new Content(name, null, bytes, sidecars);
  }

  /** A file, or a folder that is one layer's files. */
  public static Content of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      return new Content(
          String.valueOf(file.toAbsolutePath().normalize().getFileName()),
          file,
          new byte[0],
          part -> Optional.empty());
    }
    try (InputStream in = Files.newInputStream(file)) {
      String name = String.valueOf(file.getFileName());
      return new Content(name, file, in.readNBytes(SIGNATURE_BYTES), part -> beside(file, part));
    }
  }

  private static Optional<byte[]> beside(Path file, String extension) throws IOException {
    List<Path> found = Names.siblings(file, extension);
    return found.isEmpty() ? Optional.empty() : Optional.of(of(found.get(0)).bytes());
  }

  public Content named(String other) {
    return new Content(other, path, held, sidecars);
  }

  /** What messages call it. */
  public String name() {
    return name;
  }

  public byte[] bytes() throws IOException {
    if (path == null) {
      return held;
    }
    ReadLimits.checkSize(name, Files.size(path));
    return Files.readAllBytes(path);
  }

  /** The first few thousand characters. */
  public String opening() {
    byte[] start = Arrays.copyOf(held, Math.min(held.length, SIGNATURE_BYTES));
    return Encodings.decode(start, ISO_8859_1, warning -> {});
  }

  public boolean isEmpty() {
    return held.length == 0 && !isFolder();
  }

  private boolean isFolder() {
    return path != null && Files.isDirectory(path);
  }

  public boolean isZip() {
    return opening().matches("(?s)PK(\3\4|\5\6).*");
  }

  /** Whether this is a zip or a folder with a file whose path matches, in any letter case. */
  public boolean holds(String pattern) throws IOException {
    if (entries == null) {
      entries = isZip() || isFolder() ? Archive.read(this, 0, Archive::entries) : List.of();
    }
    return entries.stream()
        .anyMatch(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asMatchPredicate());
  }

  /** Where it is, when a user named it on disk. */
  public @Nullable Path path() {
    return path;
  }

  /** The file of the same name with this extension, in any letter case. */
  public Optional<byte[]> sidecar(String extension) throws IOException {
    return sidecars.from(extension);
  }

  /** Whether a file on disk has one of the same name beside it, with this extension. */
  public boolean hasNamesake(String extension) {
    return path != null && !Names.siblings(path, extension).isEmpty();
  }

  /** For libraries that read only from disk. */
  public <T> T onDisk(Reading<Path, T> reading) throws IOException {
    return path != null
        ? reading.from(path)
        : Scratch.inFolder(folder -> reading.from(Files.write(folder.resolve("layer"), held)));
  }
}
