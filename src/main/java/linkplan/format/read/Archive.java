package linkplan.format.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import linkplan.format.core.Content;
import linkplan.format.core.Names;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Wanted;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * A zip with a layer in it, in any folder. Only that layer's files are unpacked, into memory and up
 * to a limit, so an entry's name never becomes a path. A zip within the zip is not opened.
 */
final class Archive implements AutoCloseable {
  private static final int MOST_ENTRIES = 10_000;

  private final String name;
  private final ZipFile zip;
  private final long limit;
  private final List<? extends ZipEntry> entries;
  private long unpacked;

  Archive(String name, Path file, long limit) throws IOException {
    this.name = name;
    this.zip = open(file);
    this.limit = limit;
    if (zip.size() > MOST_ENTRIES) {
      zip.close();
      throw ReadLimits.exceeded(name, MOST_ENTRIES, "files");
    }
    this.entries =
        zip.stream().filter(entry -> !entry.isDirectory() && !isLitter(entry.getName())).toList();
  }

  /** Windows writes names in its own code page. Any will do, since sidecars share their name. */
  private static ZipFile open(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException e) {
      return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }
  }

  private static boolean isLitter(String path) {
    return path.contains("__MACOSX") || Names.fileName(path).startsWith(".");
  }

  static SimpleFeatureCollection read(String name, Path file, ReadOptions options)
      throws IOException {
    try (Archive archive = new Archive(name, file, options.maxUnzippedBytes())) {
      return archive.read(options);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new BadInputException(
          name
              + " is not a whole zip file: it is truncated, damaged or encrypted. Copy or zip it again.",
          e);
    }
  }

  List<String> layers() {
    return labels(layerEntries(Wanted.ANY_GEOMETRY));
  }

  private SimpleFeatureCollection read(ReadOptions options) throws IOException {
    List<ZipEntry> layers = layerEntries(options.wanted());
    if (layers.isEmpty()) {
      List<String> names = entries.stream().map(ZipEntry::getName).toList();
      String only = names.isEmpty() ? "" : ", only " + Names.listed(names);
      throw new BadInputException(
          name
              + " holds no shapefile or other layer"
              + only
              + ". Zip the .shp with its .dbf and .prj.");
    }
    List<String> labels = labels(layers);
    // A lone GeoPackage or GML file has layers of its own.
    boolean passOn = layers.size() == 1 && !Names.extension(layers.get(0).getName()).equals("shp");
    ZipEntry entry =
        layers.get(
            labels.indexOf(Names.chooseLayer(name, labels, passOn ? null : options.layer())));
    Content content =
        Content.of(
            Names.fileName(entry.getName()), unpack(entry), extension -> sidecar(entry, extension));
    if (Formats.ZIP.recognises(content)) {
      throw new BadInputException(name + " holds another zip. Unpack it first.");
    }
    return Formats.read(
        content,
        options.withLayer(passOn ? options.layer() : null).withMaxUnzippedBytes(limit - unpacked));
  }

  /** Beside a shapefile or a GeoPackage, a .csv or a .json is nearly always a note about it. */
  private List<ZipEntry> layerEntries(Wanted wanted) {
    Set<String> names =
        entries.stream()
            .map(entry -> entry.getName().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    List<ZipEntry> layers = new ArrayList<>(entries);
    layers.removeIf(
        entry ->
            !Formats.isLayer(entry.getName(), names)
                || Formats.ofName(entry.getName()).orElseThrow() == Formats.ZIP);
    layers.removeIf(
        entry -> !wanted.takesTable() && Names.extension(entry.getName()).equals("dbf"));
    if (wanted.kinds().indexOf(Wanted.Kind.TABLE) != 0
        && layers.stream().anyMatch(entry -> !mayBeANote(entry))) {
      layers.removeIf(Archive::mayBeANote);
    }
    return layers;
  }

  private static boolean mayBeANote(ZipEntry entry) {
    return Names.extension(entry.getName()).matches("csv|tsv|json");
  }

  private static List<String> labels(List<ZipEntry> layers) {
    Map<String, Long> uses = new HashMap<>();
    layers.forEach(entry -> uses.merge(Names.stem(entry.getName()), 1L, Long::sum));
    return layers.stream()
        .map(ZipEntry::getName)
        .map(path -> uses.getOrDefault(Names.stem(path), 0L) > 1 ? path : Names.stem(path))
        .toList();
  }

  private Optional<byte[]> sidecar(ZipEntry main, String extension) throws IOException {
    String wanted = Names.withoutExtension(main.getName()) + "." + extension;
    for (ZipEntry entry : entries) {
      if (entry.getName().equalsIgnoreCase(wanted)) {
        return Optional.of(unpack(entry));
      }
    }
    return Optional.empty();
  }

  /** Reads no more than the entry declares, so a false size costs nothing. */
  private byte[] unpack(ZipEntry entry) throws IOException {
    if (entry.getSize() < 0 || entry.getSize() > limit - unpacked) {
      throw new BadInputException(
          "%s is over the limit of %s when unzipped. Cut the layer down."
              .formatted(name, ReadLimits.megabytes(limit)));
    }
    unpacked += entry.getSize();
    ReadLimits.checkSize(name, unpacked);
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = in.readNBytes((int) entry.getSize());
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      if (checksum.getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum");
      }
      return bytes;
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
