package linkplan.server.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import linkplan.format.core.Wanted;
import linkplan.format.read.Source;
import linkplan.format.read.Upload;
import linkplan.network.BadInputException;
import linkplan.server.message.BundledFiles;
import linkplan.server.message.OwsException;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * The layers that a request may name: those of a folder or database, and the samples. A client's
 * name is only ever looked up in their list. Layers are read afresh for each job.
 */
public final class Catalog {
  static final String SAMPLE_PREFIX = "sample:";
  private static final int MOST_LISTED = 50;

  private final Supplier<SortedMap<String, Source>> layers;

  private Catalog(Supplier<SortedMap<String, Source>> layers) {
    this.layers = layers;
  }

  public static Catalog samplesOnly() {
    return new Catalog(TreeMap::new);
  }

  /** The layers in a folder, or the tables at a postgresql:// URL. */
  public static Catalog of(String folderOrUrl) {
    return new Catalog(() -> Source.list(folderOrUrl, Wanted.of("table")));
  }

  /** Without the samples. */
  public List<String> names() {
    return List.copyOf(layers.get().keySet());
  }

  /** A GeoServer workspace, as in {@code demo:roads}, is passed over. */
  public SimpleFeatureCollection read(String typeName, Wanted wanted) {
    if (typeName.startsWith(SAMPLE_PREFIX)) {
      String name = typeName.substring(SAMPLE_PREFIX.length());
      List<String> files = sampleFiles().stream().filter(f -> f.startsWith(name + ".")).toList();
      if (!files.isEmpty()) {
        return Upload.read(name, zip(files), null, Integer.MAX_VALUE, wanted);
      }
    }
    Map<String, Source> all = layers.get();
    Source source =
        all.getOrDefault(typeName, all.get(typeName.substring(typeName.indexOf(':') + 1)));
    if (source == null) {
      String some = String.join(", ", all.keySet().stream().limit(MOST_LISTED).toList());
      String advice =
          all.isEmpty()
              ? "To offer layers, start the server with --layers."
              : "This server offers: " + some + (all.size() > MOST_LISTED ? ", and more." : ".");
      throw new BadInputException(
          "There is no layer " + OwsException.quote(typeName) + ". " + advice);
    }
    return source.wanting(wanted).read();
  }

  private static List<String> sampleFiles() {
    return new String(BundledFiles.read("/samples/index.txt"), UTF_8).lines().toList();
  }

  private static byte[] zip(List<String> files) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String file : files) {
        zip.putNextEntry(new ZipEntry(file));
        zip.write(BundledFiles.read("/samples/" + file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
