package linkplan.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import linkplan.process.Limits;

/**
 * Plans each network with {@code auto}, and gives its time against Colt's and its gain against
 * min-cost's. Arguments name the networks, where not all are wanted.
 */
public final class Scaling {
  private static final int WARM_UPS = 1;
  private static final int RUNS = 3;

  private Scaling() {}

  public static void main(String[] args) {
    List<Sized> networks =
        args.length == 0
            ? List.of(Sized.values())
            : Arrays.stream(args)
                .map(name -> Sized.valueOf(name.toUpperCase(Locale.ROOT)))
                .toList();
    Limits two = Limits.wholeMachine().withThreads(2);
    for (String objective : List.of("efficiency", "robustness")) {
      Map<String, Object> colt = Sized.COLT.inputs(objective);
      double[] runs = new double[WARM_UPS + RUNS];
      Arrays.setAll(runs, run -> seconds(Sized.plan(colt, two, null)));
      double base = Runs.median(runs, WARM_UPS);
      System.out.printf("%s: Colt takes %.1f s%n", objective, base);
      for (Sized network : networks) {
        Map<String, Object> inputs = network.inputs(objective);
        System.gc();
        Watch watch = new Watch();
        JsonNode auto = Sized.plan(inputs, two, watch);
        inputs.put("method", "min-cost");
        double cheapest = Sized.plan(inputs, two, null).get("gain").asDouble();
        double gain = auto.get("gain").asDouble();
        System.out.printf(
            "  %-11s %,6d nodes %,5d links %6.1f s = %4.1f × Colt; gain %.4f ± %.4f = %.2f × min-cost's %.4f;"
                + " %,d MB; deaf for %.2f s, still for %.2f s%n",
            network,
            auto.get("nodes").asInt(),
            auto.get("links").asInt(),
            seconds(auto),
            seconds(auto) / base,
            gain,
            auto.path("gainStandardError").asDouble(),
            gain / cheapest,
            cheapest,
            watch.peakHeap >> 20,
            watch.longestDeaf,
            watch.longestStill);
      }
    }
  }

  private static double seconds(JsonNode summary) {
    return summary.get("seconds").asDouble();
  }
}
