package linkplan.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import linkplan.process.Limits;

/** How late a plan comes back, for time limits that fall in different phases at every size. */
public final class TimeLimits {
  private TimeLimits() {}

  public static void main(String[] args) {
    for (Sized network : Sized.values()) {
      for (String objective : List.of("efficiency", "robustness")) {
        Map<String, Object> inputs = network.inputs(objective);
        System.out.printf("%-11s %-10s", network, objective);
        for (int limit : network == Sized.ALEPPO ? List.of(1, 4, 8, 20) : List.of(1, 3)) {
          inputs.put("timeLimit", limit + "s");
          long start = System.nanoTime();
          JsonNode summary = Sized.plan(inputs, Limits.wholeMachine().withThreads(2), null);
          double late = (System.nanoTime() - start) / 1e9 - limit;
          System.out.printf(
              " | %d s: %+.2f s, gain %.4f", limit, late, summary.path("gain").asDouble());
        }
        System.out.println();
      }
    }
  }
}
