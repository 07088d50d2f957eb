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
import linkplan.format.core.FileFormat;
import linkplan.format.core.Names;
import linkplan.format.core.Table;
import linkplan.format.csv.CsvFormat;
import linkplan.format.geojson.GeoJsonFormat;
import linkplan.format.geopackage.GeoPackageFormat;
import linkplan.format.read.Formats;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;

/** A file to write layers to, with the sidecars that its format has. */
final class FileDestination extends Destination {

  private final Path file;
  private final FileFormat.Writable format;

  FileDestination(Path file) {
    this.file = file;
    if (Formats.ofName(file.toString()).orElse(null) instanceof FileFormat.Writable named) {
      format = named;
    } else if (OutputTransaction.isDevice(file)) {
      format = new GeoJsonFormat();
    } else {
      throw new BadInputException(
          "Cannot tell what format to write %s in. End its name in .geojson, .gpkg, .shp, .zip or .csv."
              .formatted(file));
    }
  }

  private List<Path> files(List<String> layers) {
    String name = String.valueOf(file.getFileName());
    String stem = Names.withoutExtension(name);
    List<Path> files = new ArrayList<>();
    for (String layer : layers) {
      boolean here = files.isEmpty() || format.holdsSeveral() || OutputTransaction.isDevice(file);
      files.add(
          here ? file : file.resolveSibling(stem + "-" + layer + name.substring(stem.length())));
    }
    return files;
  }

  private List<Path> sidecars(Path main) {
    return format.marks().sidecars().stream()
        .filter(extension -> !isShared(main, extension))
        .flatMap(extension -> Names.siblings(main, extension).stream())
        .map(OutputTransaction::realPath)
        .distinct()
        .toList();
  }

  /**
   * links.csv and links.shp have one links.prj between them, so neither may claim it as its own.
   */
  private boolean isShared(Path main, String extension) {
    return extension.equals("prj")
        && !Names.siblings(main, format instanceof CsvFormat ? "shp" : "csv").isEmpty();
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
    if (format instanceof GeoPackageFormat && Files.isRegularFile(file)) {
      checkNothingElseIsLost(layers);
    }
  }

  private void checkNothingElseIsLost(List<String> layers) {
    List<String> there;
    try {
      there = List.copyOf(format.layers(file).keySet());
    } catch (IOException | BadInputException e) {
      return; // Not a GeoPackage, so it has no layers to lose.
    }
    if (there.size() > 1 && !layers.containsAll(there)) {
      throw new BadInputException(
          "%s holds the layers %s, and writing would replace them all. Choose another file."
              .formatted(file, Names.listed(there)));
    }
  }

  @Override
  void stage(List<Table> tables, OutputTransaction delivery) throws IOException {
    if (format instanceof GeoPackageFormat) {
      // A journal left from the old file would be played into the new one.
      List.of("-wal", "-shm", "-journal")
          .forEach(suffix -> delivery.remove(Path.of(file + suffix)));
    }
    List<Path> files = files(tables.stream().map(Table::name).toList());
    for (int i = 0; i < (format.holdsSeveral() ? 1 : tables.size()); i++) {
      stage(format.holdsSeveral() ? tables : List.of(tables.get(i)), files.get(i), delivery);
    }
  }

  private void stage(List<Table> tables, Path main, OutputTransaction delivery) throws IOException {
    String own = Names.extension(main.toString());
    Map<String, byte[]> parts = new LinkedHashMap<>(format.write(tables, own));
    byte[] body = Objects.requireNonNull(parts.remove(own));
    if (format.marks().sidecars().isEmpty()) {
      delivery.add(main, body);
      return;
    }
    if (isShared(main, "prj") && !Names.siblings(main, "prj").isEmpty()) {
      checkSharedPrj(main, tables.get(0).crs().wkt());
      parts.remove("prj");
    }
    // The main file goes first and comes back last, so that no mix of old and new can be opened.
    delivery.remove(main);
    sidecars(main).forEach(delivery::remove);
    String name = String.valueOf(main.getFileName());
    boolean capitals = Character.isUpperCase(name.charAt(name.length() - 1));
    for (String extension : parts.keySet()) {
      String ending = capitals ? extension.toUpperCase(Locale.ROOT) : extension;
      delivery.add(
          main.resolveSibling(Names.withoutExtension(name) + "." + ending), parts.get(extension));
    }
    delivery.add(main, body);
  }

  private static void checkSharedPrj(Path main, @Nullable String wanted) throws IOException {
    for (Path prj : Names.siblings(main, "prj")) {
      if (!new String(Files.readAllBytes(prj), UTF_8).strip().equals(wanted)) {
        throw new BadInputException(
            "%s gives another layer's coordinate system, which %s does not share. Choose another name."
                .formatted(prj, main));
      }
    }
  }
}
