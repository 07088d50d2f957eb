package linkplan.layer.candidate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkplan.network.Heap;
import linkplan.network.Links;

/**
 * The chains that reach new places through each other: the branches of the cheapest tree that
 * connects them all (Prim).
 */
final class NewPlaceChains {
  private NewPlaceChains() {}

  static List<Links.Chain> of(Links links, int firstNewNode) {
    Map<Integer, List<Integer>> atNewNode = new HashMap<>();
    Heap cheapest = new Heap();
    for (int link = 0; link < links.size(); link++) {
      int low = Math.min(links.from(link), links.to(link));
      int high = links.get(link).other(low);
      if (low >= firstNewNode) {
        atNewNode.computeIfAbsent(low, node -> new ArrayList<>()).add(link);
        atNewNode.computeIfAbsent(high, node -> new ArrayList<>()).add(link);
      } else if (high >= firstNewNode) {
        cheapest.push(link, links.cost(link));
      }
    }
    List<Links.Chain> chains = new ArrayList<>();
    Map<Integer, Integer> reachedBy = new HashMap<>();
    while (!cheapest.isEmpty()) {
      int link = cheapest.pop();
      int near =
          links.from(link) < firstNewNode || reachedBy.containsKey(links.from(link))
              ? links.from(link)
              : links.to(link);
      int far = links.get(link).other(near);
      if (!reachedBy.containsKey(far)) {
        Integer start = reachedBy.get(near);
        reachedBy.put(far, start == null ? link : links.size() + chains.size());
        if (start != null) {
          chains.add(new Links.Chain(start, link));
        }
        atNewNode
            .getOrDefault(far, List.of())
            .forEach(next -> cheapest.push(next, links.cost(next)));
      }
    }
    return chains;
  }
}
