package linkplan.format.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import linkplan.format.core.Content;
import linkplan.format.core.Encodings;
import linkplan.format.core.FileFormat;
import linkplan.format.core.Names;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Wanted;
import linkplan.format.foreign.Converted;
import linkplan.format.foreign.ForeignFormat;
import linkplan.format.postgis.Database;
import linkplan.format.postgis.PostgisReader;
import linkplan.format.postgis.TableName;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/**
 * Where a layer is read from: a file, a folder or a postgresql:// URL, with "#name" after it to
 * choose among several layers. What is read has east first, and a null CRS when that is unknown.
 */
public final class Source {
  private static final List<String> SHAPEFILE_PARTS = List.of("dbf", "shx", "prj", "cpg");

  private final String location;
  private final @Nullable String layer;
  private final @Nullable String query;
  private final @Nullable String encoding;
  private final Wanted wanted;

  private Source(
      String location,
      @Nullable String layer,
      @Nullable String query,
      @Nullable String encoding,
      Wanted wanted) {
    this.wanted = wanted;
    this.location = location;
    this.layer = layer;
    this.query = query;
    this.encoding = encoding;
  }

  public static Source of(Path file) {
    return new Source(file.toString(), null, null, null, Wanted.ANY_GEOMETRY);
  }

  public static Source of(String location) {
    int hash = location.lastIndexOf('#');
    if (hash > 0 && !Database.isUrl(location) && !Files.exists(path(location))) {
      return new Source(
          location.substring(0, hash),
          location.substring(hash + 1),
          null,
          null,
          Wanted.ANY_GEOMETRY);
    }
    return new Source(location, null, null, null, Wanted.ANY_GEOMETRY);
  }

  /** The layer or table to read. Null changes nothing, here and below. */
  public Source withLayer(@Nullable String name) {
    return name == null ? this : new Source(location, name, query, encoding, wanted);
  }

  public Source withQuery(@Nullable String sql) {
    return sql == null ? this : new Source(location, layer, sql, encoding, wanted);
  }

  public Source withEncoding(@Nullable String name) {
    return name == null ? this : new Source(location, layer, query, name, wanted);
  }

  /** What the input that this is for takes. */
  public Source wanting(Wanted kinds) {
    return new Source(location, layer, query, encoding, kinds);
  }

  /** The layers in a folder, a file or a database, by name. They are not read until asked for. */
  public static SortedMap<String, Source> list(String location) {
    return list(location, Wanted.ANY_GEOMETRY);
  }

  /** With the tables that have no geometry, where those are wanted. */
  public static SortedMap<String, Source> list(String location, Wanted wanted) {
    SortedMap<String, Source> layers = new TreeMap<>();
    if (Database.isUrl(location)) {
      Database database = new Database(location);
      List<String> names =
          database.table() != null
              ? List.of(database.table())
              : PostgisReader.layers(database, wanted);
      names.forEach(name -> layers.put(name, of(location).withLayer(name)));
      return layers;
    }
    Path path = existing(path(location));
    try (Stream<Path> files = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
      for (Path file : layerFiles(files.sorted().toList(), wanted)) {
        List<String> inside = wanted.offered(layersIn(file));
        String stem = Names.stem(file.toString());
        if (inside.size() < 2) {
          layers.put(
              layers.containsKey(stem) ? String.valueOf(file.getFileName()) : stem, of(file));
        } else {
          for (String name : inside) {
            layers.put(
                layers.containsKey(name) ? stem + "_" + name : name, of(file).withLayer(name));
          }
        }
      }
    } catch (IOException e) {
      throw unreadable(location, e);
    }
    return layers;
  }

  private static List<Path> layerFiles(List<Path> files, Wanted wanted) {
    List<String> names =
        files.stream()
            .filter(
                file ->
                    !String.valueOf(file.getFileName()).startsWith(".")
                        && Files.isRegularFile(file))
            .map(Path::toString)
            .toList();
    return Formats.layersAmong(names, wanted).stream().map(Path::of).toList();
  }

  private static Map<String, Wanted.Kind> layersIn(Path file) {
    try {
      return Formats.ofName(file.toString()).orElseThrow().layers(file);
    } catch (IOException | BadInputException | IllegalArgumentException e) {
      return Map.of(); // One broken file hides no others. Reading it will say what is wrong.
    }
  }

  /** Starts no program, whatever the file is. */
  public SimpleFeatureCollection read() {
    return read(Formats::of);
  }

  /**
   * For the command line alone: GDAL's ogr2ogr, where it is installed, converts a format that
   * linkplan does not read.
   */
  public SimpleFeatureCollection readOrConvert() {
    return read(
        content -> {
          FileFormat format = Formats.of(content);
          return format instanceof ForeignFormat foreign ? new Converted(foreign) : format;
        });
  }

  private SimpleFeatureCollection read(Content.Reading<Content, FileFormat> formats) {
    if (Database.isUrl(location)) {
      Database database = new Database(location);
      return PostgisReader.read(database, table(database), query(database), wanted);
    }
    if (query != null) {
      throw new BadInputException(
          "A query needs a postgresql:// URL, but " + location + " is a file.");
    }
    Path path = existing(path(location));
    if (isFolderOfLayers(path)) {
      return inFolder().read();
    }
    try {
      Charset charset = encoding == null ? null : Encodings.named(encoding);
      Content content = content(path);
      return formats
          .from(content)
          .read(content, new ReadOptions(layer, charset, ReadLimits.BYTES, wanted));
    } catch (IOException e) {
      throw unreadable(location, e);
    }
  }

  /** A feed or a geodatabase is a folder too, but is read as one file. */
  private boolean isFolderOfLayers(Path path) {
    try {
      return Files.isDirectory(path) && Formats.ofSignature(Content.of(path)).isEmpty();
    } catch (IOException e) {
      throw unreadable(location, e);
    }
  }

  private Source inFolder() {
    SortedMap<String, Source> layers = list(location, wanted);
    String name = Names.chooseLayer("The folder " + location, List.copyOf(layers.keySet()), layer);
    return layers.getOrDefault(name, this).withEncoding(encoding).wanting(wanted);
  }

  private static Content content(Path path) throws IOException {
    if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      return Content.of(mainFile(path));
    }
    // A pipe can be read only once.
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes((int) Math.min(ReadLimits.BYTES, ReadLimits.memory() / 2) + 1);
      ReadLimits.checkSize(path.toString(), bytes.length);
      return Content.of(String.valueOf(path.getFileName()), bytes);
    }
  }

  /** Any part of a shapefile stands for the whole. */
  private static Path mainFile(Path path) {
    boolean part = SHAPEFILE_PARTS.contains(Names.extension(path.toString()));
    return part ? Names.siblings(path, "shp").stream().findFirst().orElse(path) : path;
  }

  private @Nullable String table(Database database) {
    return layer != null ? layer : database.table();
  }

  private @Nullable String query(Database database) {
    return query != null ? query : database.query();
  }

  /** The files on disk that this layer is made of. */
  public List<Path> files() {
    if (Database.isUrl(location) || !Files.exists(path(location))) {
      return List.of();
    }
    if (isFolderOfLayers(path(location))) {
      return inFolder().files();
    }
    Path main = mainFile(path(location));
    List<String> sidecars =
        Formats.ofName(main.toString()).map(format -> format.marks().sidecars()).orElse(List.of());
    List<Path> files = new ArrayList<>(List.of(main));
    sidecars.forEach(part -> files.addAll(Names.siblings(main, part)));
    return files;
  }

  /** Whether this reads that table: by its name, or by a query that mentions it. */
  public boolean reads(Database other, TableName name) {
    if (!Database.isUrl(location)) {
      return false;
    }
    Database database = new Database(location);
    return PostgisReader.reads(database, table(database), query(database), other, name);
  }

  /** A short name for the layer, known without reading it. */
  public String name() {
    String named = Database.isUrl(location) ? table(new Database(location)) : layer;
    return named != null ? named : Database.isUrl(location) ? "query" : Names.stem(location);
  }

  /** A file's name as a user typed it. A URL is refused, without being quoted back. */
  public static Path path(String location) {
    if (location.matches("(?s)[A-Za-z][\\w+:]+://.*")) {
      throw new BadInputException(
          "Only files and postgresql:// URLs can be used. Download any other URL first.");
    }
    if (location.isBlank()) {
      throw new BadInputException("A file name is blank.");
    }
    try {
      return Path.of(location);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          Names.quoted(location)
              + " is not a valid file name here. If it has accents, set LANG=C.UTF-8.",
          e);
    }
  }

  private static Path existing(Path path) {
    if (!Files.exists(path)) {
      throw new BadInputException(
          "The file " + path + " does not exist. Check its name and folder.");
    }
    return path;
  }

  private static RuntimeException unreadable(String location, IOException e) {
    return e instanceof AccessDeniedException
        ? new BadInputException("Cannot read " + e.getMessage() + ": permission denied.", e)
        : new UncheckedIOException("Cannot read " + location + ": " + e.getMessage(), e);
  }

  /** What a message calls the layer. Never shows a password. */
  @Override
  public String toString() {
    if (!Database.isUrl(location)) {
      String file = Names.fileName(location.replaceFirst("[/\\\\]$", ""));
      return layer == null ? file : file + "#" + layer;
    }
    Database database = new Database(location);
    String table = table(database);
    return table == null ? database.toString() : database + "?table=" + table;
  }
}
