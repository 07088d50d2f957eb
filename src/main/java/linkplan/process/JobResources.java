package linkplan.process;

import static linkplan.process.HeapBudget.MEGABYTE;
import static linkplan.process.HeapBudget.MOST_FEATURES;
import static linkplan.process.HeapBudget.MOST_VERTICES;

import java.util.Collection;
import linkplan.layer.feature.Words;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.search.Planner;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Geometry;

/**
 * What the jobs of one factory share, as {@link HeapBudget} divides it. A job takes the turn to
 * read, its layers and its search in that order, so jobs cannot wait for each other in a circle.
 */
final class JobResources {
  final Limits limits;
  final MemoryPool readingTurn;
  final MemoryPool layers;
  final MemoryPool searches;
  final PreparedNetworks networks = new PreparedNetworks();
  final EarlierPlans earlierPlans = new EarlierPlans();
  final RenderCache renderCache = new RenderCache();

  JobResources(Limits limits) {
    this.limits = limits;
    readingTurn = new MemoryPool(1);
    layers = new MemoryPool(HeapBudget.layersOf(limits.memoryBytes()));
    searches = new MemoryPool(limits.memoryBytes() - layers.capacity());
  }

  private JobResources(Limits limits, JobResources shared) {
    this.limits = limits;
    readingTurn = shared.readingTurn;
    layers = shared.layers;
    searches = shared.searches;
  }

  /** The same memory, under the time limit for styles. WPS roles do not apply to those. */
  JobResources forStyles() {
    return new JobResources(limits.forStyles(), this);
  }

  int maxNodes() {
    return (int) Math.min(limits.maxNodes(), layers.capacity() / HeapBudget.NODE_BYTES);
  }

  /** Counts the layers without keeping them, and refuses as soon as they prove too large. */
  long layerBytes(Collection<SimpleFeatureCollection> inputs, Monitor monitor) {
    long features = 0;
    long vertices = 0;
    long bytes = 0;
    for (SimpleFeatureCollection layer : inputs) {
      try (SimpleFeatureIterator iterator = layer.features()) {
        while (iterator.hasNext()) {
          monitor.progress(0, "Reading the layers");
          SimpleFeature feature = iterator.next();
          features++;
          bytes += HeapBudget.VALUE_BYTES * feature.getAttributeCount();
          if (feature.getDefaultGeometry() instanceof Geometry geometry) {
            vertices += geometry.getNumPoints();
            bytes += HeapBudget.LINE_BYTES * geometry.getNumGeometries();
            bytes += HeapBudget.VERTEX_BYTES * geometry.getNumPoints();
          }
          requireRoom(features, vertices, bytes);
        }
      }
    }
    return bytes;
  }

  private void requireRoom(long features, long vertices, long bytes) {
    if (features > MOST_FEATURES || vertices > MOST_VERTICES) {
      throw new BadInputException(
          "The layers have more than %s or %d million points, which is the limit. Clip or simplify them."
              .formatted(Words.count(MOST_FEATURES, "feature"), MOST_VERTICES / 1_000_000));
    }
    if (bytes > layers.capacity()) {
      throw tooLarge("The layers need");
    }
  }

  /** The same for one network on one host, whatever the number of threads. */
  long searchBytes(Network network, long useful) {
    long least = Planner.leastMemory(network.nodeCount(), network.edgeCount());
    if (least > searches.capacity()) {
      throw tooLarge("A search of " + Words.count(network.nodeCount(), "node") + " needs");
    }
    return Math.min(searches.capacity(), useful);
  }

  private BadInputException tooLarge(String subject) {
    return new BadInputException(
        "%s more memory than the %d MB that jobs may use here. Clip or simplify the network, or give linkplan more memory."
            .formatted(subject, limits.memoryBytes() / MEGABYTE));
  }
}
