package linkplan.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import linkplan.format.read.Source;
import linkplan.format.write.Download;
import linkplan.process.Json;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * Tells whether a scenario has changed since it was run. Layers count by their content, so a study
 * can be moved to another folder, or to a cluster, and go on.
 */
public final class Fingerprints {
  /** Enough that no two are ever alike by chance. */
  private static final int DIGEST_BYTES = 12;

  /** A failure is kept too, or a database that is down would be waited for by every row. */
  private final Map<String, CompletableFuture<String>> byLayer = new HashMap<>();

  private final Set<Path> files = new HashSet<>();

  /** Looks at every layer even if one fails, since {@link #files} must hold all that exist. */
  String of(ScenarioRow scenario) {
    Map<String, String> parts = new TreeMap<>(scenario.inputs());
    Map<String, CompletableFuture<String>> layers = new TreeMap<>();
    for (String input : scenario.layers().keySet()) {
      Supplier<String> reading = () -> content(scenario.source(input));
      layers.put(
          input,
          byLayer.computeIfAbsent(
              scenario.layerId(input),
              id -> CompletableFuture.supplyAsync(reading, Runnable::run)));
    }
    layers.forEach((input, content) -> parts.put(input, content.join()));
    String version = String.valueOf(Fingerprints.class.getPackage().getImplementationVersion());
    return of((Json.of(parts) + scenario.encoding() + version).getBytes(UTF_8));
  }

  /** The real paths of the files that have been read. */
  Set<Path> files() {
    return files;
  }

  private String content(Source source) {
    try {
      MessageDigest digest = sha256();
      List<Path> parts = filesOf(source);
      for (Path part : parts) {
        files.add(part.toRealPath());
        digest.update((part.getFileName() + " " + Files.size(part)).getBytes(UTF_8));
        try (InputStream in = new DigestInputStream(Files.newInputStream(part), digest)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
      return source.name()
          + " "
          + (parts.isEmpty() ? of(source.readOrConvert()) : hex(digest.digest()));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + source + ": " + e.getMessage(), e);
    }
  }

  /** The plain files that a layer is made of, in order; none for a table in a database. */
  public static List<Path> filesOf(Source source) throws IOException {
    List<Path> all = new ArrayList<>();
    for (Path part : source.files()) {
      try (Stream<Path> within = Files.walk(part.toAbsolutePath(), FileVisitOption.FOLLOW_LINKS)) {
        within.filter(Files::isRegularFile).sorted().forEach(all::add);
      }
      // While a GeoPackage is open in QGIS, its latest edits are here.
      Path journal = Path.of(part.toAbsolutePath() + "-wal");
      if (Files.isRegularFile(journal) && Files.size(journal) > 0) {
        all.add(journal);
      }
    }
    return all;
  }

  /** Stored runs of {@code compare} are found by this, so it must not change. */
  public static String of(SimpleFeatureCollection features) {
    String crs = String.valueOf(features.getSchema().getCoordinateReferenceSystem());
    return of(Download.csv(features)) + of(crs.getBytes(UTF_8));
  }

  public static String of(byte[] content) {
    return hex(sha256().digest(content));
  }

  private static String hex(byte[] digest) {
    return HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }
}
