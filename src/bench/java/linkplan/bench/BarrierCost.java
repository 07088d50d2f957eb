package linkplan.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import linkplan.format.read.Source;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;

/**
 * Times a default plan for Montpellier's roads at a budget of 1%, with and without its water as
 * barriers. Its argument is the folder of the layers.
 */
public final class BarrierCost {
  private static final int RUNS = 3;

  private BarrierCost() {}

  public static void main(String[] args) {
    Path folder = Path.of(args.length > 0 ? args[0] : "../shared/data/real");
    Map<String, Object> open =
        Map.of(
            "network", Source.of(folder.resolve("montpellier-roads.zip")).read(), "budget", "1%");
    Map<String, Object> barred = new HashMap<>(open);
    barred.put("barriers", Source.of(folder.resolve("montpellier-water.zip")).read());
    seconds(barred); // Warms up the JIT.
    double[] without = new double[RUNS];
    double[] with = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      without[run] = seconds(open);
      with[run] = seconds(barred);
    }
    System.out.printf(
        "Medians of %d runs: %.2f s without barriers, %.2f s with them (%+.1f%%)%n",
        RUNS,
        Runs.median(without, 0),
        Runs.median(with, 0),
        100 * (Runs.median(with, 0) / Runs.median(without, 0) - 1));
  }

  private static double seconds(Map<String, Object> inputs) {
    long start = System.nanoTime();
    new LinkplanProcessFactory(Limits.wholeMachine())
        .create(LinkplanProcessFactory.PLAN)
        .execute(inputs, null);
    return (System.nanoTime() - start) / 1e9;
  }
}
