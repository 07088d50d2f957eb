package linkplan.format.core;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The files in a zip or a folder. They are unpacked only when asked for and up to a limit, so an
 * entry's name never becomes a path.
 */
public final class Archive {
  private static final int MOST_ENTRIES = 10_000;

  private final String name;
  private final Path path;
  private final @Nullable ZipFile zip;
  private final List<String> entries;
  private final long limit;
  private long unpacked;

  private Archive(String name, Path path, @Nullable ZipFile zip, long limit) throws IOException {
    this.name = name;
    this.path = path;
    this.zip = zip;
    this.limit = limit;
    if (zip != null && zip.size() > MOST_ENTRIES) {
      throw ReadLimits.exceeded(name, MOST_ENTRIES, "files");
    }
    try (Stream<String> all =
        zip != null
            ? zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName)
            : Files.list(path)
                .filter(Files::isRegularFile)
                .map(file -> String.valueOf(file.getFileName()))) {
      entries =
          all.filter(entry -> !entry.contains("__MACOSX") && !Names.fileName(entry).startsWith("."))
              .toList();
    }
  }

  /** Opens a zip or a folder for as long as the reading takes. */
  public static <T> T read(Content content, long limit, Content.Reading<Archive, T> reading)
      throws IOException {
    return content.onDisk(
        path -> {
          try (ZipFile zip = Files.isDirectory(path) ? null : zip(path)) {
            return reading.from(new Archive(content.name(), path, zip, limit));
          } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new BadInputException(
                content.name()
                    + " is not a whole zip file: it is truncated, damaged or encrypted. Copy or zip it again.",
                e);
          }
        });
  }

  /** Windows writes names in its own code page. Any will do, since sidecars share their name. */
  private static ZipFile zip(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException e) {
      return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }
  }

  public Path path() {
    return path;
  }

  /** Without folders, and without what macOS adds. */
  public List<String> entries() {
    return entries;
  }

  /** How many more bytes may be unpacked. */
  public long allowance() {
    return limit - unpacked;
  }

  public byte[] bytes(String entry) throws IOException {
    try (InputStream in = open(entry)) {
      ReadLimits.checkSize(name, unpacked);
      return in.readAllBytes();
    }
  }

  /**
   * Gives no more than the entry declares, so a false size costs nothing, and checks it at its end.
   */
  public InputStream open(String entry) throws IOException {
    ZipEntry packed = zip == null ? null : zip.getEntry(entry);
    if (zip != null && packed == null) {
      throw new ZipException("no such entry");
    }
    long size = packed == null ? Files.size(path.resolve(entry)) : packed.getSize();
    if (size < 0 || size > allowance()) {
      throw new BadInputException(
          "%s is over the limit of %s when unzipped. Cut the layer down."
              .formatted(name, ReadLimits.megabytes(limit)));
    }
    unpacked += size;
    return zip == null || packed == null
        ? Files.newInputStream(path.resolve(entry))
        : new Checked(zip.getInputStream(packed), packed);
  }

  private static final class Checked extends CheckedInputStream {
    private final ZipEntry entry;
    private long count;

    Checked(InputStream in, ZipEntry entry) {
      super(in, new CRC32());
      this.entry = entry;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int read = super.read(bytes, offset, length);
      count += Math.max(0, read);
      if (count > entry.getSize() || (read < 0 && getChecksum().getValue() != entry.getCrc())) {
        throw new ZipException("wrong size or checksum");
      }
      return read;
    }
  }
}
