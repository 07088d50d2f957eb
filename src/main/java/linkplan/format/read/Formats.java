package linkplan.format.read;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.format.core.Content;
import linkplan.format.core.FileFormat;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Wanted;
import linkplan.format.csv.CsvFormat;
import linkplan.format.esri.EsriJsonFormat;
import linkplan.format.flatgeobuf.FlatGeobufFormat;
import linkplan.format.foreign.ForeignFormat;
import linkplan.format.geojson.GeoJsonFormat;
import linkplan.format.geopackage.GeoPackageFormat;
import linkplan.format.gml.GmlFormat;
import linkplan.format.gtfs.GtfsFormat;
import linkplan.format.kml.KmlFormat;
import linkplan.format.shapefile.DbfFormat;
import linkplan.format.shapefile.ShapefileFormat;
import linkplan.format.workbook.WorkbookFormat;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The one list of file formats, and how a file's is told. */
public final class Formats {
  private static final FileFormat CSV = new CsvFormat();

  /**
   * The first to recognise a file reads it, so a special kind of zip, JSON or XML comes before the
   * general.
   */
  private static final List<FileFormat> ALL =
      Stream.<FileFormat>concat(
              Stream.of(ForeignFormat.values()),
              Stream.of(
                  new WorkbookFormat(),
                  new GtfsFormat(),
                  new ZipFormat(),
                  new GeoPackageFormat(),
                  new ShapefileFormat(),
                  new DbfFormat(),
                  new FlatGeobufFormat(),
                  new EsriJsonFormat(),
                  new GeoJsonFormat(),
                  new KmlFormat(),
                  new GmlFormat(),
                  CSV))
          .toList();

  private Formats() {}

  public static Optional<FileFormat> ofName(String fileName) {
    String extension = Names.extension(fileName);
    return ALL.stream()
        .filter(format -> extension.matches(format.marks().extensions()))
        .findFirst();
  }

  /** Those of these files that linkplan reads itself, and that are no part of another's layer. */
  static List<String> layersAmong(List<String> paths, Wanted wanted) {
    Set<String> all =
        paths.stream().map(path -> path.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    Predicate<String> isTable =
        path ->
            wanted.takesTable()
                && !all.contains(Names.withoutExtension(path).toLowerCase(Locale.ROOT) + ".shp");
    return paths.stream()
        .filter(
            path -> ofName(path).filter(format -> !(format instanceof ForeignFormat)).isPresent())
        .filter(path -> !Names.extension(path).equals("dbf") || isTable.test(path))
        .toList();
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

  static FileFormat of(Content content) throws IOException {
    if (content.isEmpty()) {
      throw new BadInputException(content.name() + " is empty. Copy or export it again.");
    }
    Optional<FileFormat> named = ofName(content.name());
    // A title row may well begin with a bracket.
    if (named.equals(Optional.of(CSV)) && !content.isZip()) {
      return CSV;
    }
    Optional<FileFormat> found = ofSignature(content).or(() -> named);
    boolean text = content.opening().indexOf('\0') < 0;
    if (found.isPresent() || (text && Names.extension(content.name()).matches("|txt"))) {
      return found.orElse(CSV);
    }
    throw new BadInputException(
        content.name()
            + " is not in a format that linkplan reads. Give a shapefile (.shp or .zip), GeoJSON, GeoPackage, GML, KML, FlatGeobuf, CSV, an Excel workbook or a GTFS feed. If GDAL reads it: ogr2ogr layer.gpkg FILE");
  }
}
