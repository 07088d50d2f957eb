package linkplan.objective.attack;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import linkplan.network.Links;
import linkplan.network.Network;

/**
 * What every attack on one network shares. Sites fall one by one and junctions never do. The score
 * is the mean, over those falls, of the share of all weight that lies in the heaviest component.
 */
public final class Attack {
  public enum Order {
    /** Highest degree first, as it was before the attack, with ties at random. */
    BY_DEGREE,
    RANDOM
  }

  /** The pair of a link that runs beside an existing edge, and so changes nothing here. */
  static final int EXISTING = -1;

  final Network network;
  final Links links;
  final Order order;
  public final int[] sites;
  final int[] junctions;

  /**
   * Weights as whole numbers that sum to about 2³⁰, which keeps the inner loop free of branches.
   */
  final int[] weight;

  /** Turns a sum of components' weights into a score. */
  final double scale;

  /** For each link, the first link between the same two nodes, or {@link #EXISTING}. */
  final int[] pair;

  /** Whether two links join the same two nodes, as a shortlist's may. */
  final boolean hasTwins;

  /** 0, 1, 2 and so on, for each node. */
  final int[] identity;

  public Attack(Network network, Links links, Order order) {
    this.network = network;
    this.links = links;
    this.order = order;
    int nodes = network.nodeCount();
    sites = IntStream.range(0, nodes).filter(network::isSite).toArray();
    junctions = IntStream.range(0, nodes).filter(node -> !network.isSite(node)).toArray();
    double total = IntStream.range(0, nodes).mapToDouble(network::weight).sum();
    weight = new int[nodes];
    Arrays.setAll(weight, i -> (int) Math.round(network.weight(i) / total * (1 << 30)));
    scale = total > 0 ? 1.0 / Arrays.stream(weight).sum() / sites.length : 0;
    pair = new int[links.size()];
    Map<Long, Integer> first = new HashMap<>();
    boolean ascending = IntStream.range(1, pair.length).allMatch(k -> ends(k - 1) < ends(k));
    for (int link = 0; link < pair.length; link++) {
      Integer twin = ascending ? null : first.putIfAbsent(ends(link), link);
      boolean existing = network.adjacent(links.from(link), links.to(link));
      pair[link] = existing ? EXISTING : twin == null ? link : twin;
    }
    hasTwins = !ascending && first.size() < pair.length;
    identity = IntStream.range(0, nodes).toArray();
  }

  private long ends(int link) {
    int a = links.from(link);
    int b = links.to(link);
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }
}
