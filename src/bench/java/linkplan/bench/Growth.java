package linkplan.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import linkplan.process.Limits;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/**
 * How time and memory grow with size, on invented street grids at a budget of 0.2%. Each argument
 * is the number of junctions along one side of a grid.
 */
public final class Growth {
  private static final double BLOCK_DEGREES = 0.001;
  private static final double SHARE_BUILT = 0.7;

  private Growth() {}

  public static void main(String[] args) {
    for (String side : args.length > 0 ? List.of(args) : List.of("64", "128", "256", "512")) {
      SimpleFeatureCollection streets = streets(Integer.parseInt(side));
      for (String objective : List.of("efficiency", "robustness")) {
        System.gc();
        Watch watch = new Watch();
        JsonNode plan =
            Sized.plan(
                Map.of("network", streets, "objective", objective, "budget", "0.2%"),
                Limits.wholeMachine().withThreads(2),
                watch);
        System.out.printf(
            "%-10s %,9d nodes %,6d links %6.1f s, %,5d MB; gain %.4f ± %.4f; deaf for %.2f s, still for %.2f s at %s%n",
            objective,
            plan.get("nodes").asInt(),
            plan.get("links").asInt(),
            plan.get("seconds").asDouble(),
            watch.peakHeap >> 20,
            plan.get("gain").asDouble(),
            plan.path("gainStandardError").asDouble(),
            watch.longestDeaf,
            watch.longestStill,
            watch.stillAt);
      }
    }
  }

  /** A square grid whose junctions are jittered, and some of whose streets are missing. */
  private static SimpleFeatureCollection streets(int side) {
    SplittableRandom random = new SplittableRandom(side);
    Coordinate[] junctions = new Coordinate[side * side];
    Arrays.setAll(
        junctions,
        k ->
            new Coordinate(
                BLOCK_DEGREES * (k % side + random.nextDouble(0.6)),
                BLOCK_DEGREES * (Math.floorDiv(k, side) + random.nextDouble(0.6))));
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("streets");
    builder.add("geometry", LineString.class, DefaultGeographicCRS.WGS84);
    SimpleFeatureType type = builder.buildFeatureType();
    ListFeatureCollection streets = new ListFeatureCollection(type);
    GeometryFactory geometry = new GeometryFactory();
    for (int k = 0; k < junctions.length; k++) {
      for (int next : k % side < side - 1 ? List.of(k + 1, k + side) : List.of(k + side)) {
        if (next < junctions.length && random.nextDouble() < SHARE_BUILT) {
          Coordinate[] ends = {junctions[k], junctions[next]};
          streets.add(
              SimpleFeatureBuilder.build(type, List.of(geometry.createLineString(ends)), null));
        }
      }
    }
    return streets;
  }
}
