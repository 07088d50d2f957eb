package linkplan.process;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import linkplan.layer.feature.Layer;
import linkplan.network.Monitor;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

/**
 * Lets the tiles of a map share one search. Results are found by a digest of the data and the
 * options, so changed data gets a new search. The least recently used are dropped first.
 */
final class RenderCache {
  static final int MOST_RESULTS = 16;

  /** Some 15 MB of coordinates, which is little enough to keep outside the jobs' memory. */
  private static final long MOST_POINTS = 300_000;

  private record Cached(SimpleFeatureCollection features, long points) {}

  private final Map<String, Cached> results = new LinkedHashMap<>(MOST_RESULTS, 0.75f, true);
  private final Set<String> running = new HashSet<>();

  static String key(Request request, Collection<Layer> layers, Monitor monitor) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
    WKBWriter wkb = new WKBWriter();
    update(digest, request.task(), wkb);
    request.task().inputs().forEach(input -> update(digest, request.text(input), wkb));
    for (Layer layer : layers) {
      layer.describe(
          value -> {
            monitor.check();
            update(digest, value, wkb);
          });
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void update(MessageDigest digest, @Nullable Object value, WKBWriter wkb) {
    byte[] bytes;
    if (value instanceof Geometry geometry) {
      bytes = wkb.write(geometry);
    } else if (value instanceof byte[] binary) {
      bytes = binary;
    } else {
      // An array's own text is its identity, which differs each time that it is read.
      bytes = Arrays.deepToString(new @Nullable Object[] {value}).getBytes(StandardCharsets.UTF_8);
    }
    digest.update(((value == null ? -1 : bytes.length) + ":").getBytes(StandardCharsets.UTF_8));
    digest.update(bytes);
  }

  /**
   * A copy, since the renderer moves geometries in place. One caller searches; the rest wait.
   *
   * @param lasting whether the search just made would end alike if it were made again
   */
  SimpleFeatureCollection get(
      String key,
      Supplier<SimpleFeatureCollection> search,
      BooleanSupplier lasting,
      Monitor monitor) {
    Cached cached = awaitOrClaim(key, monitor);
    if (cached != null) {
      return copy(cached.features());
    }
    try {
      SimpleFeatureCollection features = search.get();
      if (lasting.getAsBoolean()) {
        remember(key, features);
      }
      return copy(features);
    } finally {
      release(key);
    }
  }

  private synchronized @Nullable Cached awaitOrClaim(String key, Monitor monitor) {
    while (!results.containsKey(key) && !running.add(key)) {
      monitor.check();
      MemoryPool.pause(this);
    }
    return results.get(key);
  }

  /** The newest result stays whatever its size, or each of its tiles would search again. */
  private synchronized void remember(String key, SimpleFeatureCollection features) {
    long points =
        DataUtilities.list(features).stream()
            .mapToLong(f -> ((Geometry) f.getDefaultGeometry()).getNumPoints())
            .sum();
    results.put(key, new Cached(features, points));
    long total = results.values().stream().mapToLong(Cached::points).sum();
    Iterator<Cached> oldest = results.values().iterator();
    while (results.size() > MOST_RESULTS || (total > MOST_POINTS && results.size() > 1)) {
      total -= oldest.next().points();
      oldest.remove();
    }
  }

  private synchronized void release(String key) {
    running.remove(key);
    notifyAll();
  }

  private static SimpleFeatureCollection copy(SimpleFeatureCollection features) {
    ListFeatureCollection copy = new ListFeatureCollection(features.getSchema());
    DataUtilities.list(features).forEach(feature -> copy.add(SimpleFeatureBuilder.deep(feature)));
    return copy;
  }
}
