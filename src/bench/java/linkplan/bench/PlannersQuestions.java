package linkplan.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import linkplan.format.core.Wanted;
import linkplan.format.read.Source;
import linkplan.process.Limits;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * Plans the real cases of travel time, supply and corridors with default settings, and gives each
 * one's headline and its time against the release's default plan for Colt. Arguments name the
 * cases, where not all are wanted.
 */
public final class PlannersQuestions {
  private static final Limits TWO_THREADS = Limits.wholeMachine().withThreads(2);

  /** Hamburg's mean trip with every street upgraded. */
  private static final double ALL_UPGRADED_MINUTES = 9.717856;

  private PlannersQuestions() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    double colt = AgainstRelease.coltSeconds();
    System.out.printf("The release's default plan for Colt: %.1f s%n", colt);
    cases()
        .forEach(
            (name, inputs) -> {
              if (args.length == 0 || Arrays.stream(args).anyMatch(name::startsWith)) {
                JsonNode summary = Sized.plan(inputs.get(), TWO_THREADS, null);
                double seconds = summary.get("seconds").asDouble();
                System.out.printf(
                    "%-22s %5.1f s = %4.1f × Colt%s; %s%n",
                    name,
                    seconds,
                    seconds / colt,
                    share(name, summary),
                    summary.get("headline").asText());
              }
            });
  }

  private static String share(String name, JsonNode summary) {
    if (name.startsWith("hamburg")) {
      double before = summary.get("minutesBefore").asDouble();
      return "; share %.4f"
          .formatted(
              (before - summary.get("minutesAfter").asDouble()) / (before - ALL_UPGRADED_MINUTES));
    }
    double loss = 1 - summary.get("before").asDouble();
    return summary.has("bound")
        ? "; removes %.4f, bound %.4f"
            .formatted(
                summary.get("gain").asDouble() / loss,
                1 - (1 - summary.get("bound").asDouble()) / loss)
        : "";
  }

  private static Map<String, Supplier<Map<String, Object>>> cases() {
    Map<String, Supplier<Map<String, Object>>> cases = new LinkedHashMap<>();
    cases.put(
        "bengaluru",
        () ->
            Map.of(
                "kind",
                "auto",
                "budget",
                "15km",
                "network",
                read("demand/bengaluru-metro-lines.geojson"),
                "nodes",
                read("demand/bengaluru-metro-stations.geojson"),
                "trips",
                table("demand/bengaluru-metro-trips.csv")));
    for (String budget : List.of("2km", "5km")) {
      cases.put(
          "ky4 " + budget,
          () ->
              Map.of(
                  "kind",
                  "auto",
                  "budget",
                  budget,
                  "reach",
                  "1000",
                  "maxLength",
                  "1km",
                  "clearance",
                  "0",
                  "network",
                  read("real/ky4-pipes.geojson"),
                  "nodes",
                  read("demand/ky4-junctions.geojson"),
                  "sources",
                  read("demand/ky4-sources.geojson")));
    }
    for (String budget : List.of("10km", "25km", "50km", "100km")) {
      cases.put("hamburg " + budget, () -> hamburg(budget, 1));
    }
    cases.put("hamburg 10km, 10 × rows", () -> hamburg("10km", 10));
    cases.put(
        "cycle paths",
        () ->
            Map.of(
                "kind",
                "auto",
                "budget",
                "10km",
                "network",
                read("real/montpellier-cycle.zip"),
                "corridors",
                read("real/montpellier-roads.zip")));
    cases.put("roads", PlannersQuestions::roadsWithPlaces);
    return cases;
  }

  private static Map<String, Object> hamburg(String budget, int copies) {
    SimpleFeatureCollection trips = table("demand/hamburg-trips.csv");
    List<SimpleFeature> rows =
        Collections.nCopies(copies, DataUtilities.list(trips)).stream()
            .flatMap(List::stream)
            .toList();
    return Map.of(
        "kind",
        "cycle",
        "budget",
        budget,
        "network",
        read("demand/hamburg-streets.geojson"),
        "trips",
        new ListFeatureCollection(trips.getSchema(), new ArrayList<>(rows)));
  }

  /** The places are the starts of 2,000 of the roads, with invented weights. */
  private static Map<String, Object> roadsWithPlaces() {
    SimpleFeatureCollection roads = read("real/montpellier-roads.zip");
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.setName("places");
    type.add("geom", Point.class, roads.getSchema().getCoordinateReferenceSystem());
    type.add("population", Integer.class);
    ListFeatureCollection places = new ListFeatureCollection(type.buildFeatureType());
    List<SimpleFeature> lines = DataUtilities.list(roads);
    Random random = new Random(0);
    Collections.shuffle(lines, random);
    lines.stream()
        .map(line -> (Geometry) line.getDefaultGeometry())
        .map(line -> line.getFactory().createPoint(line.getCoordinate()))
        .distinct()
        .limit(2_000)
        .forEachOrdered(
            point ->
                places.add(
                    SimpleFeatureBuilder.build(
                        places.getSchema(), List.of(point, 1 + random.nextInt(300)), null)));
    return Map.of(
        "network",
        roads,
        "places",
        places,
        "objective",
        "travel-time",
        "tripLength",
        "3km",
        "space",
        "ground",
        "budget",
        "1%");
  }

  private static SimpleFeatureCollection read(String file) {
    return Source.of(Path.of("../shared/data", file)).read();
  }

  private static SimpleFeatureCollection table(String file) {
    return Source.of(Path.of("../shared/data", file)).wanting(Wanted.of("table")).read();
  }
}
