package linkplan.bench;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import linkplan.format.read.Source;
import linkplan.layer.draft.Join;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.geo.Space;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Times the step from features to graph for a whole layer and for its most westerly tenth, under
 * each rule for joining lines, and with mending and spacing. Run it with -Xmx1g. Its argument is
 * the layer, by default Aleppo.
 */
public final class GraphBuilding {
  private static final int WARM_UPS = 3;
  private static final int RUNS = 7;

  private GraphBuilding() {}

  public static void main(String[] args) {
    Path file = Path.of(args.length > 0 ? args[0] : "../shared/data/real/aleppo-roads.gpkg");
    SimpleFeatureCollection whole = Source.of(file).read();
    List<SimpleFeature> features = DataUtilities.list(whole);
    SimpleFeatureCollection tenth =
        new ListFeatureCollection(
            whole.getSchema(),
            features.stream()
                .sorted(Comparator.comparing(GraphBuilding::start))
                .limit(features.size() / 10)
                .toList());
    System.out.printf(
        "%,d lines in a heap of %,d MB; medians of %d runs%n",
        features.size(), Runtime.getRuntime().maxMemory() >> 20, RUNS);
    for (Join join : Join.values()) {
      compare(join.toString(), whole, tenth, reading(join));
    }
    compare("mend 5m", whole, tenth, reading(Join.TOUCHING, 5, 0));
    compare("spacing 200m", whole, tenth, reading(Join.TOUCHING, 0, 200));
  }

  private static void compare(
      String label,
      SimpleFeatureCollection whole,
      SimpleFeatureCollection tenth,
      NetworkOptions reading) {
    double all = median(whole, reading, 1);
    // Ten builds to a run, so that the tenth meets its share of garbage collections too.
    double part = median(tenth, reading, 10);
    System.out.printf(
        "%-12s whole %.3f s, a tenth %.3f s, ratio %.1f%n", label, all, part, all / part);
  }

  private static Coordinate start(SimpleFeature feature) {
    return ((Geometry) feature.getDefaultGeometry()).getCoordinate();
  }

  static NetworkOptions reading(Join join) {
    return reading(join, 0, 0);
  }

  private static NetworkOptions reading(Join join, double mend, double spacing) {
    Optional<String> none = Optional.empty();
    return new NetworkOptions(
        Optional.empty(),
        Space.MERCATOR,
        join,
        0.1,
        mend,
        spacing,
        none,
        none,
        none,
        none,
        none,
        Optional.empty(),
        50,
        0,
        List.of(),
        NetworkOptions.Keep.PATHS,
        Integer.MAX_VALUE);
  }

  private static double median(
      SimpleFeatureCollection features, NetworkOptions reading, int builds) {
    double[] seconds = new double[WARM_UPS + RUNS];
    for (int run = 0; run < seconds.length; run++) {
      long start = System.nanoTime();
      for (int build = 0; build < builds; build++) {
        Warnings warnings = new Warnings();
        MappedNetwork.of(
            Layer.read("network", features, warnings, Monitor.NONE),
            reading,
            warnings,
            Monitor.NONE);
      }
      seconds[run] = (System.nanoTime() - start) / 1e9 / builds;
    }
    return Runs.median(seconds, WARM_UPS);
  }
}
