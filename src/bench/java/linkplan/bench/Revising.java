package linkplan.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import linkplan.format.read.Source;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * Times planning again after a veto of the best link, against the first plan, on the sample town.
 * Each run makes every output, as the map page asks.
 */
public final class Revising {
  private static final int RUNS = 4;

  /** A layer is named by its file. */
  private static final List<String> QUESTIONS =
      List.of(
          "network=town-streets.shp budget=1km",
          "network=town-streets.shp budget=1km objective=directness barriers=town-river.shp",
          "network=town-cycle.shp budget=2km corridors=town-streets.shp places=town-census.shp",
          "network=town-mains.shp budget=800m nodes=town-customers.shp sources=town-sources.shp");

  private record Timed(SimpleFeatureCollection links, double seconds) {}

  private Revising() {}

  public static void main(String[] args) {
    for (String question : QUESTIONS) {
      double[] first = new double[RUNS];
      double[] again = new double[RUNS];
      for (int run = 0; run < RUNS; run++) {
        LinkplanProcessFactory server = new LinkplanProcessFactory(Limits.wholeMachine());
        Map<String, Object> inputs = inputs(question);
        Timed plan = plan(server, inputs);
        inputs.put("vetoed", DataUtilities.collection(DataUtilities.first(plan.links())));
        first[run] = plan.seconds();
        again[run] = plan(server, inputs).seconds();
      }
      System.out.printf(
          "%s%n  first %.2f s, after a veto %.2f s: %.2f of the time%n",
          question,
          Runs.median(first, 1),
          Runs.median(again, 1),
          Runs.median(again, 1) / Runs.median(first, 1));
    }
  }

  private static Map<String, Object> inputs(String question) {
    Map<String, Object> inputs = new HashMap<>(Map.of("kind", "auto"));
    for (String setting : question.split(" ", -1)) {
      String[] parts = setting.split("=", 2);
      inputs.put(
          parts[0],
          parts[1].endsWith(".shp")
              ? Source.of(Path.of("sample-shapefiles", parts[1])).read()
              : parts[1]);
    }
    return inputs;
  }

  private static Timed plan(LinkplanProcessFactory server, Map<String, Object> inputs) {
    long start = System.nanoTime();
    Map<String, Object> outputs = server.create(LinkplanProcessFactory.PLAN).execute(inputs, null);
    for (String name : List.of("report", "flows", "benefits")) {
      Objects.requireNonNull(outputs.get(name));
    }
    return new Timed(
        (SimpleFeatureCollection) Objects.requireNonNull(outputs.get("links")),
        (System.nanoTime() - start) / 1e9);
  }
}
