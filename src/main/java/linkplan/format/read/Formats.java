package linkplan.format.read;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import linkplan.format.core.Content;
import linkplan.format.core.FileFormat;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.format.csv.CsvFormat;
import linkplan.format.geojson.GeoJsonFormat;
import linkplan.format.geopackage.GeoPackageFormat;
import linkplan.format.gml.GmlFormat;
import linkplan.format.shapefile.DbfFormat;
import linkplan.format.shapefile.ShapefileFormat;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The one list of file formats, and how a file's is told. */
public final class Formats {
  static final FileFormat ZIP = new ZipFormat();
  private static final FileFormat CSV = new CsvFormat();

  /** The first to recognise a file reads it. */
  private static final List<FileFormat> ALL =
      List.of(
          ZIP,
          new GeoPackageFormat(),
          new ShapefileFormat(),
          new DbfFormat(),
          new GeoJsonFormat(),
          new GmlFormat(),
          CSV);

  private Formats() {}

  public static Optional<FileFormat> ofName(String fileName) {
    String extension = Names.extension(fileName);
    return ALL.stream()
        .filter(format -> extension.matches(format.marks().extensions()))
        .findFirst();
  }

  /** Whether one of these files is a layer of its own, and no part of another's. */
  static boolean isLayer(String path, Set<String> lowerCasePaths) {
    String shapes = Names.withoutExtension(path).toLowerCase(Locale.ROOT) + ".shp";
    return ofName(path).isPresent()
        && !(Names.extension(path).equals("dbf") && lowerCasePaths.contains(shapes));
  }

  static Optional<FileFormat> ofSignature(Content content) throws IOException {
    for (FileFormat format : ALL) {
      if (format.recognises(content)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  static SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    return of(content).read(content, options);
  }

  private static FileFormat of(Content content) throws IOException {
    if (content.isEmpty()) {
      throw new BadInputException(content.name() + " is empty. Copy or export it again.");
    }
    Optional<FileFormat> named = ofName(content.name());
    // A title row may well begin with a bracket.
    if (named.equals(Optional.of(CSV)) && !ZIP.recognises(content)) {
      return CSV;
    }
    Optional<FileFormat> found = ofSignature(content).or(() -> named);
    boolean text = content.opening().indexOf('\0') < 0;
    if (found.isPresent() || (text && Names.extension(content.name()).matches("|txt"))) {
      return found.orElse(CSV);
    }
    throw new BadInputException(
        content.name()
            + " is not in a format that linkplan reads. Give a shapefile (.shp or .zip), GeoJSON, GeoPackage, GML or CSV.");
  }
}
