package linkplan.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import linkplan.process.Limits;

/** How much faster {@code auto} does the same work on two threads than on one, on Colt. */
public final class Threads {
  private static final int RUNS = 7;

  private Threads() {}

  public static void main(String[] args) {
    for (String objective : List.of("efficiency", "robustness")) {
      Map<String, Object> colt = Sized.COLT.inputs(objective);
      seconds(colt, 2); // Warms up the JIT.
      double[] ratios = new double[RUNS];
      Arrays.setAll(ratios, run -> seconds(colt, 1) / seconds(colt, 2));
      Arrays.sort(ratios);
      System.out.printf(
          "%s: median %.2f times (%.2f to %.2f) in %d pairs of runs%n",
          objective, ratios[RUNS / 2], ratios[0], ratios[RUNS - 1], RUNS);
    }
  }

  private static double seconds(Map<String, Object> inputs, int threads) {
    Limits limits = Limits.wholeMachine().withThreads(threads);
    return Sized.plan(inputs, limits, null).get("seconds").asDouble();
  }
}
