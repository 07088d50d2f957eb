package linkplan.process;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkplan.layer.feature.Layer;
import linkplan.search.api.Plan;

/**
 * The plans that were made with nothing locked or vetoed, by a digest of their inputs. A plan with
 * decisions is always that plan, mended: so it stays as like it as it can, and is quick when that
 * plan is still here.
 */
final class EarlierPlans {
  /** Each is only a list of numbers. */
  private static final int MOST_KEPT = 32;

  private final Map<String, List<Integer>> plans = new LinkedHashMap<>(MOST_KEPT, 0.75f, true);

  static String key(ProcessRun job) {
    List<String> decisions = List.of(Inputs.LOCKED.name(), Inputs.VETOED.name());
    return RenderCache.key(
        job.request(),
        job.layers().stream()
            .filter(layer -> !decisions.contains(layer.input()))
            .sorted(Comparator.comparing(Layer::input))
            .toList(),
        job.monitor());
  }

  synchronized Optional<List<Integer>> find(String key) {
    return Optional.ofNullable(plans.get(key));
  }

  /** A plan that was cut short depends on the machine, and is not kept. */
  synchronized void keep(String key, Plan plan) {
    if (!plan.cutShort()) {
      plans.put(key, plan.links());
    }
    if (plans.size() > MOST_KEPT) {
      plans.remove(plans.keySet().iterator().next());
    }
  }
}
