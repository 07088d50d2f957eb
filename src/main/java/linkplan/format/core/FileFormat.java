package linkplan.format.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of file that hold a layer. */
public enum FileFormat {
  GEOJSON("geojson", "json", "geojsonl", "geojsons", "ndjson"),
  SHAPEFILE("shp"),
  ZIP("zip", "shz"),
  GEOPACKAGE("gpkg"),
  GML("gml"),
  CSV("csv", "tsv");

  public static final int SIGNATURE_BYTES = 4096;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> extensions;

  FileFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  public static Optional<FileFormat> ofName(String fileName) {
    String extension = Names.extension(fileName);
    return Stream.of(values()).filter(format -> format.extensions.contains(extension)).findFirst();
  }

  /** By the first bytes, which are right more often than a name. CSV has no signature. */
  public static Optional<FileFormat> ofSignature(byte[] start) {
    String raw = new String(start, ISO_8859_1);
    if (raw.startsWith("PK\3\4") || raw.startsWith("PK\5\6")) {
      return Optional.of(ZIP);
    }
    if (raw.startsWith("SQLite format 3")) {
      return Optional.of(GEOPACKAGE);
    }
    if (raw.startsWith("\0\0'\n")) {
      return Optional.of(SHAPEFILE);
    }
    return ofText(Encodings.decode(start, UTF_8, warning -> {}));
  }

  static Optional<FileFormat> ofText(String text) {
    int first = text.chars().filter(c -> !Character.isWhitespace(c)).findFirst().orElse(' ');
    return Optional.ofNullable(first == '{' || first == '[' ? GEOJSON : first == '<' ? GML : null);
  }
}
