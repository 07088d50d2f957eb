package linkplan.format.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import linkplan.format.core.Content;
import linkplan.format.core.FileFormat;
import linkplan.format.core.MemoryContent;
import linkplan.format.core.Names;
import linkplan.format.core.ReadLimits;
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

  private Archive(String name, Path file, long limit) throws IOException {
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

  static SimpleFeatureCollection read(String name, Path file, LayerReader reader)
      throws IOException {
    try (Archive archive = new Archive(name, file, reader.maxUnzippedBytes())) {
      return archive.read(reader);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new BadInputException(
          name
              + " is not a whole zip file: it is truncated, damaged or encrypted. Copy or zip it again.",
          e);
    }
  }

  static List<String> layers(Path file) throws IOException {
    try (Archive archive = new Archive(file.toString(), file, 0)) {
      return labels(archive.layerEntries());
    }
  }

  private SimpleFeatureCollection read(LayerReader reader) throws IOException {
    List<ZipEntry> layers = layerEntries();
    if (layers.isEmpty()) {
      throw new BadInputException(
          name
              + " holds no shapefile or other layer"
              + (entries.isEmpty()
                  ? ""
                  : ", only " + Names.listed(entries.stream().map(ZipEntry::getName).toList()))
              + ". Zip the .shp with its .dbf and .prj.");
    }
    List<String> labels = labels(layers);
    // A lone GeoPackage or GML file has layers of its own.
    boolean passOn = layers.size() == 1 && format(layers.get(0)) != FileFormat.SHAPEFILE;
    ZipEntry entry =
        layers.get(labels.indexOf(Names.chooseLayer(name, labels, passOn ? null : reader.layer())));
    Content content =
        new MemoryContent(
            Names.fileName(entry.getName()), unpack(entry), extension -> sidecar(entry, extension));
    if (FileFormat.ofSignature(content.start()).equals(Optional.of(FileFormat.ZIP))) {
      throw new BadInputException(name + " holds another zip. Unpack it first.");
    }
    return new LayerReader(passOn ? reader.layer() : null, reader.encoding(), 0).read(content);
  }

  /** Beside a shapefile or a GeoPackage, a .csv or a .json is nearly always a note about it. */
  private List<ZipEntry> layerEntries() {
    List<ZipEntry> layers = new ArrayList<>(entries);
    layers.removeIf(entry -> format(entry) == FileFormat.ZIP);
    if (layers.stream().anyMatch(entry -> !mayBeANote(entry))) {
      layers.removeIf(Archive::mayBeANote);
    }
    return layers;
  }

  private static boolean mayBeANote(ZipEntry entry) {
    return format(entry) == FileFormat.CSV || Names.extension(entry.getName()).equals("json");
  }

  /** What is no layer counts as a zip, since neither is opened. */
  private static FileFormat format(ZipEntry entry) {
    return FileFormat.ofName(entry.getName()).orElse(FileFormat.ZIP);
  }

  private static List<String> labels(List<ZipEntry> layers) {
    Map<String, Long> uses =
        layers.stream()
            .collect(
                Collectors.groupingBy(entry -> Names.stem(entry.getName()), Collectors.counting()));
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
          name
              + " is over the limit of "
              + ReadLimits.megabytes(limit)
              + " when unzipped. Cut the layer down.");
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
