package linkplan.search.greedy;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import linkplan.network.Links;
import linkplan.search.api.Problem;
import linkplan.search.core.Selection;
import org.jspecify.annotations.Nullable;

/**
 * What a greedy search may add to a plan in one step: a link, or the links of a chain that it
 * lacks.
 */
final class Steps {
  private final Selection plan;
  private final Links links;
  private final Map<Integer, Links.Chain> chains;
  private final int maxLinks;

  Steps(Selection plan, Problem problem) {
    this.plan = plan;
    links = problem.links();
    chains = links.chains();
    maxLinks = problem.maxLinks();
  }

  int[] chains() {
    return chains.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  private Links.@Nullable Chain chain(int step) {
    return chains.isEmpty() ? null : chains.get(step);
  }

  /** From the network outwards. */
  int[] links(int step) {
    Deque<Integer> lacking = new ArrayDeque<>();
    int link = step;
    for (Links.Chain chain = chain(link); chain != null; chain = chain(link)) {
      lacking.push(chain.last());
      link = chain.start();
    }
    lacking.push(link);
    return lacking.stream()
        .mapToInt(Integer::intValue)
        .filter(hop -> plan.indexOf(hop) < 0)
        .toArray();
  }

  boolean fits(int step) {
    if (chain(step) == null) {
      return plan.fits(step);
    }
    int[] hops = links(step);
    return hops.length > 1
        && hops.length <= maxLinks - plan.size()
        && cost(step) <= plan.left()
        && Arrays.stream(hops)
            .allMatch(
                hop ->
                    plan.isFree(hop)
                        && Arrays.stream(links.conflicts(hop))
                            .noneMatch(
                                rival -> Arrays.stream(hops).anyMatch(other -> other == rival)));
  }

  double cost(int step) {
    return chain(step) == null
        ? plan.costOf(step)
        : Arrays.stream(links(step)).mapToDouble(plan::costOf).sum();
  }

  /** A chain's own gain is that of reaching its far end. Each place on the way adds its own. */
  double gain(int step, double[] gains) {
    double gain = gains[step];
    for (Links.Chain chain = chain(step); chain != null; chain = chain(chain.start())) {
      Links.Chain start = chain(chain.start());
      gain +=
          plan.isFree(start == null ? chain.start() : start.last())
              ? Math.max(0, gains[chain.start()])
              : 0;
    }
    return gain;
  }
}
