package linkplan.format.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import linkplan.format.core.DiskContent;
import linkplan.format.core.FileFormat;
import linkplan.format.core.Names;
import linkplan.format.core.Table;
import linkplan.format.csv.CsvWriter;
import linkplan.format.geojson.GeoJsonWriter;
import linkplan.format.geopackage.GeoPackageReader;
import linkplan.format.geopackage.GeoPackageWriter;
import linkplan.format.shapefile.ShapefileWriter;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;

/** A file to write layers to, with the sidecars that its format has. */
final class FileDestination extends Destination {
  /** With the indexes that other programs add, which would describe the old shapes. */
  private static final List<String> SHAPEFILE_SIDECARS =
      List.of("shx", "dbf", "prj", "cpg", "qix", "sbn", "sbx", "qpj");

  private static final List<String> CSV_SIDECARS = List.of("prj", "csvt");
  private static final List<String> WRITTEN =
      List.of("geojson", "json", "shp", "zip", "gpkg", "csv", "tsv");

  private final Path file;
  private final FileFormat format;

  FileDestination(Path file) {
    if (!WRITTEN.contains(Names.extension(file.toString())) && !OutputTransaction.isDevice(file)) {
      throw new BadInputException(
          "Cannot tell what format to write "
              + file
              + " in. End its name in .geojson, .gpkg, .shp, .zip or .csv.");
    }
    this.file = file;
    this.format = FileFormat.ofName(file.toString()).orElse(FileFormat.GEOJSON);
  }

  private boolean holdsSeveral() {
    return format == FileFormat.GEOPACKAGE || format == FileFormat.ZIP;
  }

  private List<Path> files(List<String> layers) {
    String name = String.valueOf(file.getFileName());
    String stem = Names.withoutExtension(name);
    List<Path> files = new ArrayList<>();
    for (String layer : layers) {
      boolean here = files.isEmpty() || holdsSeveral() || OutputTransaction.isDevice(file);
      files.add(
          here ? file : file.resolveSibling(stem + "-" + layer + name.substring(stem.length())));
    }
    return files;
  }

  private List<Path> sidecars(Path main) {
    List<String> extensions =
        format == FileFormat.SHAPEFILE
            ? SHAPEFILE_SIDECARS
            : format == FileFormat.CSV ? CSV_SIDECARS : List.of();
    return extensions.stream()
        .filter(extension -> !isShared(main, extension))
        .flatMap(extension -> DiskContent.siblings(main, extension).stream())
        .map(OutputTransaction::realPath)
        .distinct()
        .toList();
  }

  /**
   * links.csv and links.shp have one links.prj between them, so neither may claim it as its own.
   */
  private boolean isShared(Path main, String extension) {
    return extension.equals("prj")
        && !DiskContent.siblings(main, format == FileFormat.CSV ? "shp" : "csv").isEmpty();
  }

  @Override
  public List<String> places(List<String> layers) {
    return files(layers).stream().map(Path::toString).toList();
  }

  @Override
  public void claim(List<String> layers, OutputCheck claims) {
    for (Path main : files(layers).stream().distinct().toList()) {
      claims.file(main);
      sidecars(main).forEach(claims::file);
    }
    if (format == FileFormat.GEOPACKAGE && Files.isRegularFile(file)) {
      checkNothingElseIsLost(layers);
    }
  }

  private void checkNothingElseIsLost(List<String> layers) {
    List<String> there;
    try {
      there = GeoPackageReader.layers(file);
    } catch (IOException | BadInputException e) {
      return; // Not a GeoPackage, so it has no layers to lose.
    }
    if (there.size() > 1 && !layers.containsAll(there)) {
      throw new BadInputException(
          file
              + " holds the layers "
              + Names.listed(there)
              + ", and writing would replace them all. Choose another file.");
    }
  }

  @Override
  void stage(List<Table> tables, OutputTransaction delivery) throws IOException {
    if (format == FileFormat.GEOPACKAGE) {
      // A journal left from the old file would be played into the new one.
      List.of("-wal", "-shm", "-journal")
          .forEach(suffix -> delivery.remove(Path.of(file + suffix)));
      GeoPackageWriter.write(tables, delivery.draftOf(file));
      return;
    }
    if (format == FileFormat.ZIP) {
      delivery.add(file, ShapefileWriter.zip(tables));
      return;
    }
    List<Path> files = files(tables.stream().map(Table::name).toList());
    for (int i = 0; i < tables.size(); i++) {
      stage(tables.get(i), files.get(i), delivery);
    }
  }

  private void stage(Table table, Path main, OutputTransaction delivery) throws IOException {
    if (format == FileFormat.GEOJSON) {
      delivery.add(main, GeoJsonWriter.write(table));
      return;
    }
    Map<String, byte[]> parts =
        new LinkedHashMap<>(
            format == FileFormat.SHAPEFILE
                ? ShapefileWriter.write(table)
                : CsvWriter.write(
                    table, Names.extension(main.toString()).equals("tsv") ? '\t' : ','));
    byte[] body =
        Objects.requireNonNull(parts.remove(format == FileFormat.SHAPEFILE ? "shp" : "csv"));
    if (isShared(main, "prj") && !DiskContent.siblings(main, "prj").isEmpty()) {
      checkSharedPrj(main, table.crs().wkt());
      parts.remove("prj");
    }
    // The main file goes first and comes back last, so that no mix of old and new can be opened.
    delivery.remove(main);
    sidecars(main).forEach(delivery::remove);
    String name = String.valueOf(main.getFileName());
    boolean capitals = Character.isUpperCase(name.charAt(name.length() - 1));
    parts.forEach(
        (extension, bytes) ->
            delivery.add(
                main.resolveSibling(
                    Names.withoutExtension(name)
                        + "."
                        + (capitals ? extension.toUpperCase(Locale.ROOT) : extension)),
                bytes));
    delivery.add(main, body);
  }

  private static void checkSharedPrj(Path main, @Nullable String wanted) throws IOException {
    for (Path prj : DiskContent.siblings(main, "prj")) {
      if (!new String(Files.readAllBytes(prj), UTF_8).strip().equals(wanted)) {
        throw new BadInputException(
            prj
                + " gives another layer's coordinate system, which "
                + main
                + " does not share. Choose another name.");
      }
    }
  }
}
