package linkplan.format.foreign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import linkplan.format.core.Archive;
import linkplan.format.core.Content;
import linkplan.format.core.FileFormat;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Scratch;
import linkplan.format.core.Wanted;
import linkplan.format.geopackage.GeoPackageFormat;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * A file that GDAL's ogr2ogr turns into a GeoPackage first. GDAL goes by content, so it is given
 * only a file whose content is of this format: one that merely has the name could send it to other
 * files or to the network.
 */
public record Converted(ForeignFormat format) implements FileFormat {
  /** Enough for a country's roads, and an end for a file that GDAL is stuck in. */
  private static final int MOST_MINUTES = 30;

  private static final int LONGEST_COMPLAINT = 300;

  @Override
  public Marks marks() {
    return format.marks();
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    Path file = content.path();
    Optional<Path> program = program();
    if (file == null
        || program.isEmpty()
        || !format.isConvertible()
        || !format.recognises(content)) {
      return format.read(content, options);
    }
    String input = content.isZip() ? withinZip(content, file) : file.toAbsolutePath().toString();
    return Scratch.inFolder(
        folder -> {
          Path converted = folder.resolve("layer.gpkg");
          // These are the drivers that follow references, wherever in a file's start they find
          // their mark.
          List<String> command =
              List.of(
                  program.get().toString(),
                  "--config",
                  "GDAL_SKIP",
                  "OGR_VRT,VRT,WFS,OAPIF,GMLAS,GML,NAS,LIBKML,GNMFile",
                  "-f",
                  "GPKG",
                  "-lco",
                  "SPATIAL_INDEX=NO",
                  converted.toString(),
                  input);
          String layer =
              options.layer() == null && format == ForeignFormat.OSM
                  ? osmLayer(options.wanted())
                  : options.layer();
          run(command, folder.resolve("log"), content.name());
          return new GeoPackageFormat()
              .read(Content.of(converted).named(content.name()), options.withLayer(layer));
        });
  }

  private static String osmLayer(Wanted wanted) {
    return wanted.takes(Wanted.Kind.LINE)
        ? "lines"
        : wanted.takes(Wanted.Kind.POINT) ? "points" : "multipolygons";
  }

  private static String withinZip(Content content, Path file) throws IOException {
    String table =
        Archive.read(content, 0, Archive::entries).stream()
            .filter(entry -> entry.endsWith(".gdbtable"))
            .findFirst()
            .orElse("");
    return "/vsizip/{"
        + file.toAbsolutePath()
        + "}/"
        + table.substring(0, Math.max(0, table.lastIndexOf('/')));
  }

  private static Optional<Path> program() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .filter(folder -> new File(folder).isAbsolute())
        .flatMap(folder -> Stream.of(new File(folder, "ogr2ogr"), new File(folder, "ogr2ogr.exe")))
        .filter(File::canExecute)
        .map(File::toPath)
        .findFirst();
  }

  private void run(List<String> command, Path log, String name) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("CPL_TMPDIR", String.valueOf(log.getParent()));
    Process gdal = builder.start();
    try {
      gdal.getOutputStream().close();
      if (gdal.waitFor(MOST_MINUTES, TimeUnit.MINUTES) && gdal.exitValue() == 0) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      gdal.destroyForcibly();
    }
    String said =
        new String(Files.readAllBytes(log), UTF_8)
            .lines()
            .filter(line -> line.startsWith("ERROR"))
            .findFirst()
            .orElse("it gave no reason");
    throw new BadInputException(
        "%s seems to be %s, but ogr2ogr could not convert it (%s). Export it as GeoPackage from the program that made it."
            .formatted(
                name, format.title, said.substring(0, Math.min(said.length(), LONGEST_COMPLAINT))));
  }
}
