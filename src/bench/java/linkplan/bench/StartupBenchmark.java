package linkplan.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What the command line spends outside the search: the whole wall time of a run whose search is
 * trivial, from a small longitude and latitude layer to a written result. Run it from the checkout.
 */
public final class StartupBenchmark {
  private static final int RUNS = 9;

  private StartupBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("startup");
    String shapefile = "sample-shapefiles/backbone.shp";
    String geoJson = folder.resolve("backbone.geojson").toString();
    // The first run also builds the jar and its class archive.
    Runs.seconds(List.of("./linkplan", "inspect", shapefile, "-o", geoJson));
    for (List<String> start :
        List.of(List.of("./linkplan"), List.of("java", "-jar", "target/linkplan.jar"))) {
      for (String input : List.of(shapefile, geoJson)) {
        String extension = input.substring(input.lastIndexOf('.'));
        Stream<String> job =
            Stream.of(
                "plan",
                input,
                "--method",
                "min-cost",
                "--overwrite",
                "-o",
                folder.resolve("links" + extension).toString());
        List<String> command = Stream.concat(start.stream(), job).toList();
        double[] times = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
          times[i] = Runs.seconds(command);
        }
        Arrays.sort(times);
        System.out.printf(
            Locale.ROOT,
            "%-10s %-8s median %.2f s (%.2f to %.2f)%n",
            start.get(0),
            extension,
            times[RUNS / 2],
            times[0],
            times[RUNS - 1]);
      }
    }
  }
}
