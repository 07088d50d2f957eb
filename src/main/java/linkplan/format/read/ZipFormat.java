package linkplan.format.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import linkplan.format.core.Archive;
import linkplan.format.core.Content;
import linkplan.format.core.FileFormat;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Table;
import linkplan.format.core.Wanted;
import linkplan.format.shapefile.ShapefileWriter;
import linkplan.format.workbook.WorkbookFormat;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * A zip of any other format, in any folder, such as a KMZ. Results are written to one as
 * shapefiles.
 */
final class ZipFormat implements FileFormat.Writable {
  @Override
  public Marks marks() {
    return new Marks("zip|shz", "PK(\3\4|\5\6)", List.of());
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    return Archive.read(
        content, options.maxUnzippedBytes(), archive -> read(content.name(), archive, options));
  }

  private static SimpleFeatureCollection read(String name, Archive archive, ReadOptions options)
      throws IOException {
    List<String> layers = layers(archive, options.wanted());
    if (layers.isEmpty()) {
      String only = archive.entries().isEmpty() ? "" : ", only " + Names.listed(archive.entries());
      throw new BadInputException(
          name
              + " holds no shapefile or other layer"
              + only
              + ". Zip the .shp with its .dbf and .prj.");
    }
    List<String> labels = labels(layers);
    // A lone GeoPackage or GML file has layers of its own.
    boolean passOn = layers.size() == 1 && !Names.extension(layers.get(0)).equals("shp");
    String entry =
        layers.get(
            labels.indexOf(Names.chooseLayer(name, labels, passOn ? null : options.layer())));
    // Every KMZ calls its content doc.kml.
    String called = entry.equals("doc.kml") ? Names.stem(name) + ".kml" : Names.fileName(entry);
    Content content =
        Content.of(called, archive.bytes(entry), extension -> sidecar(archive, entry, extension));
    if (content.isZip() && !(Formats.of(content) instanceof WorkbookFormat)) {
      throw new BadInputException(name + " holds another zip. Unpack it first.");
    }
    return Formats.read(
        content,
        options
            .withLayer(passOn ? options.layer() : null)
            .withMaxUnzippedBytes(archive.allowance()));
  }

  /**
   * Beside a shapefile or a GeoPackage, a table is nearly always a note about it, unless one is
   * wanted.
   */
  private static List<String> layers(Archive archive, Wanted wanted) {
    List<String> layers =
        Formats.layersAmong(archive.entries(), wanted).stream()
            .filter(entry -> !Names.extension(entry).matches("zip|shz|kmz"))
            .toList();
    // GDAL's KMZ has a doc.kml that only links to its layers.
    if (layers.stream().anyMatch(entry -> entry.matches("layers/.*\\.kml"))) {
      return layers.stream().filter(entry -> !entry.equals("doc.kml")).toList();
    }
    List<String> maps =
        layers.stream()
            .filter(entry -> !Names.extension(entry).matches("csv|tsv|json|xlsx|xlsm"))
            .toList();
    return maps.isEmpty() || wanted.kinds().indexOf(Wanted.Kind.TABLE) == 0 ? layers : maps;
  }

  private static List<String> labels(List<String> layers) {
    Map<String, Long> uses =
        layers.stream().collect(Collectors.groupingBy(Names::stem, Collectors.counting()));
    return layers.stream()
        .map(path -> uses.getOrDefault(Names.stem(path), 0L) > 1 ? path : Names.stem(path))
        .toList();
  }

  private static Optional<byte[]> sidecar(Archive archive, String main, String extension)
      throws IOException {
    Optional<String> entry =
        archive.entries().stream()
            .filter((Names.withoutExtension(main) + "." + extension)::equalsIgnoreCase)
            .findFirst();
    return entry.isEmpty() ? Optional.empty() : Optional.of(archive.bytes(entry.get()));
  }

  @Override
  public Map<String, Wanted.Kind> layers(Path file) throws IOException {
    Map<String, Wanted.Kind> layers = new LinkedHashMap<>();
    labels(Archive.read(Content.of(file), 0, archive -> layers(archive, Wanted.ANY_GEOMETRY)))
        .forEach(name -> layers.put(name, Wanted.Kind.MIXED));
    return layers;
  }

  @Override
  public boolean holdsSeveral() {
    return true;
  }

  @Override
  public Map<String, byte[]> write(List<Table> tables, String extension) {
    return Map.of(extension, ShapefileWriter.zip(tables));
  }
}
