package linkplan.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds the possible links from the paper's connectable sets K(i): a link is possible when either
 * end lies within the other's radius.
 *
 * <p>Up to {@value #MOST_PAIRS} pairs, all are kept. Beyond that each node looks only at its
 * nearest neighbours, and keeps the shortest links and those that save the longest detour for their
 * length, so time and memory grow as N log N.
 */
public final class Reach {
  /** The price of a link, or infinity to forbid it. Called on one thread, with a less than b. */
  public interface Pricing {
    double cost(int a, int b, double length);

    /** The link between a pair that was given this cost. It need not be straight. */
    default Link link(int a, int b, double length, double cost) {
      return Link.of(a, b, length, cost);
    }

    /** No link at this node that is shorter is allowed, so such links need not be looked at. */
    default double shortest(int node) {
      return 0;
    }

    /** Nor is any that is longer. */
    default double longest(int node) {
      return Double.POSITIVE_INFINITY;
    }

    /** Whether a second way between two nodes is worth having, even when it is no shorter. */
    default boolean allowsTwins() {
      return false;
    }
  }

  /** A link this much shorter than the edge between its ends is a shortcut, and no copy. */
  private static final double CLEARLY_SHORTER = 2.0 / 3;

  /** A node whose nearest neighbours are all refused looks at up to this many times as many. */
  private static final int MOST_WIDENING = 16;

  /**
   * What was found.
   *
   * @param pairs unjoined pairs within reach, whatever their cost; a lower bound when pruned
   * @param pruned whether only the cheapest and most promising links at each node were kept
   */
  public record Found(Links links, long pairs, boolean pruned) {}

  /** More pairs than this take too long to price and to score. */
  public static final int MOST_PAIRS = 200_000;

  /**
   * When pruning, a node looks at this many neighbours for each that it may keep, within bounds.
   */
  private static final int LOOKED_PER_KEPT = 20;

  private static final int FEWEST_LOOKED = 48;
  private static final int MOST_LOOKED = 1_024;

  private static final int SHORTEST_KEPT = 3;
  private static final String TASK = "Finding possible links";

  private final Network network;
  private final Positions positions;
  private final double[] radius;
  private final Pricing pricing;
  private final Monitor monitor;
  private final int[] sites;
  private final NodeIndex index;

  /** For each node, the higher nodes that it may link to, and at what cost. */
  private final int[][] partners;

  private final double[][] costs;

  /** For each node that is done, the nodes that it was refused, in order. */
  private final int[][] refused;

  private long pairsSeen;

  private Reach(Network network, double[] radius, Pricing pricing, Monitor monitor) {
    if (radius.length != network.nodeCount()) {
      throw new IllegalArgumentException("Each node needs a radius");
    }
    this.network = network;
    this.positions = network.positions();
    this.radius = radius;
    this.pricing = pricing;
    this.monitor = monitor;
    sites = IntStream.range(0, radius.length).filter(node -> radius[node] >= 0).toArray();
    index = new NodeIndex(positions, sites);
    partners = new int[radius.length][0];
    costs = new double[radius.length][0];
    refused = new int[radius.length][0];
  }

  /**
   * The possible links, ordered by their ends. None has zero length.
   *
   * @param radius of each node's K(i); negative for a node that gets no links
   */
  public static Found links(Network network, double[] radius, Pricing pricing, Monitor monitor) {
    return links(network, radius, pricing, monitor, MOST_PAIRS);
  }

  static Found links(
      Network network, double[] radius, Pricing pricing, Monitor monitor, int mostPairs) {
    monitor.check();
    Reach reach = new Reach(network, radius, pricing, monitor);
    long[] pairs = reach.pairsUpTo(mostPairs, node -> 0, node -> Double.POSITIVE_INFINITY);
    long inReach = pairs.length;
    if (pairs.length > mostPairs) {
      pairs = reach.pairsUpTo(mostPairs, pricing::shortest, pricing::longest);
    }
    boolean complete = pairs.length <= mostPairs && reach.keepAll(pairs);
    if (pairs.length > mostPairs) {
      reach.keepPromising(mostPairs);
    }
    return reach.collect(Math.max(inReach, reach.pairsSeen), complete);
  }

  /** Whether a link of this length would do more than repeat an edge between its ends. */
  public static boolean isShortcut(Network network, int a, int b, double length) {
    return length < CLEARLY_SHORTER * network.between(a, b);
  }

  /** Every pair within reach, or a few more than the limit when there are too many. */
  private long[] pairsUpTo(int limit, IntToDoubleFunction shortest, IntToDoubleFunction longest) {
    LongStream.Builder pairs = LongStream.builder();
    int[] count = {0};
    for (int i = 0; i < sites.length && count[0] <= limit; i++) {
      monitor.check();
      int a = sites[i];
      double least = shortest.applyAsDouble(a);
      index.within(
          a,
          Math.min(radius[a], longest.applyAsDouble(a)),
          b -> {
            if (positions.distance(a, b) >= least && isCountedAt(a, b) && isNew(a, b)) {
              pairs.add((long) Math.min(a, b) << 32 | Math.max(a, b));
              count[0]++;
            }
          });
    }
    return pairs.build().sorted().toArray();
  }

  /** A pair that reaches both ways is seen from both ends, and counted at the lower one. */
  private boolean isCountedAt(int a, int b) {
    return a < b || positions.distance(a, b) > radius[b];
  }

  private boolean isNew(int a, int b) {
    double length = positions.distance(a, b);
    return length > 0 && (pricing.allowsTwins() || isShortcut(network, a, b, length));
  }

  private boolean keepAll(long[] pairs) {
    for (int i = 0; i < pairs.length; i++) {
      if (i % 256 == 255 && isOutOfTime((double) i / pairs.length)) {
        return false;
      }
      keep((int) (pairs[i] >> 32), (int) pairs[i]);
    }
    return true;
  }

  private boolean isOutOfTime(double done) {
    monitor.progress(done, TASK);
    return monitor.expired();
  }

  private void keepPromising(int mostPairs) {
    int looked =
        Math.max(FEWEST_LOOKED, Math.min(MOST_LOOKED, LOOKED_PER_KEPT * mostPairs / sites.length));
    int promising = Math.max(4, mostPairs / sites.length);
    PathSearch paths = new PathSearch(new GrowingNetwork(network));
    long spare = (long) LOOKED_PER_KEPT * mostPairs / 4;
    for (int i = 0; i < sites.length; i++) {
      if (i % 64 == 63 && isOutOfTime((double) i / sites.length)) {
        return;
      }
      int a = sites[i];
      double most = Math.min(radius[a], pricing.longest(a));
      int[] near = index.nearest(a, looked, pricing.shortest(a), most);
      if (keepBest(a, near, promising, paths) == 0 && near.length == looked) {
        int more =
            (int)
                Math.min(
                    (long) MOST_WIDENING * looked,
                    looked + spare / Math.min(MOST_WIDENING, sites.length - i));
        int[] far = index.nearest(a, more, pricing.shortest(a), most);
        spare -= far.length - looked;
        keepBest(a, Arrays.copyOfRange(far, looked, far.length), promising, paths);
      }
    }
  }

  /**
   * Keeps the shortest and the most promising allowed links to these nodes, and returns how many.
   */
  private int keepBest(int a, int[] near, int promising, PathSearch paths) {
    double searched = searchAround(paths, a, 2 * near.length + 16);
    Heap byPromise = new Heap();
    IntStream.Builder turnedDown = IntStream.builder();
    int kept = 0;
    for (int b : near) {
      if (!isNew(a, b)) {
        continue;
      }
      pairsSeen += isCountedAt(a, b) ? 1 : 0;
      double length = positions.distance(a, b);
      if (kept < SHORTEST_KEPT) {
        kept += keepOnce(a, b, turnedDown);
      } else {
        // Beyond the search the detour is unknown, and is taken to be a long one.
        double detour = Math.min(paths.distance(b), 2 * (searched + length)) - length;
        byPromise.push(b, -detour / length);
      }
    }
    while (kept < SHORTEST_KEPT + promising && !byPromise.isEmpty()) {
      kept += keepOnce(a, byPromise.pop(), turnedDown);
    }
    refused[a] = IntStream.concat(Arrays.stream(refused[a]), turnedDown.build()).sorted().toArray();
    return kept;
  }

  /** 1 if the pair is kept. One that its other end was refused is not priced again. */
  private int keepOnce(int a, int b, IntStream.Builder turnedDown) {
    if (Arrays.binarySearch(refused[b], a) < 0 && keep(a, b)) {
      return 1;
    }
    turnedDown.add(b);
    return 0;
  }

  /** Settles the nearest nodes along the network, and returns how far that reached. */
  private static double searchAround(PathSearch paths, int source, int count) {
    paths.start(source, Double.POSITIVE_INFINITY);
    double farthest = 0;
    for (int node = paths.next(); node != PathSearch.DONE && count-- > 0; node = paths.next()) {
      farthest = paths.distance(node);
      paths.expand(node);
    }
    return farthest;
  }

  /** Keeps a pair unless it is forbidden, and says whether it is kept. */
  private boolean keep(int one, int other) {
    int a = Math.min(one, other);
    int b = Math.max(one, other);
    int found = Arrays.binarySearch(partners[a], b);
    if (found >= 0) {
      return true;
    }
    double cost = pricing.cost(a, b, positions.distance(a, b));
    if (cost == Double.POSITIVE_INFINITY) {
      return false;
    }
    int at = -found - 1;
    int count = partners[a].length;
    partners[a] = Arrays.copyOf(partners[a], count + 1);
    costs[a] = Arrays.copyOf(costs[a], count + 1);
    System.arraycopy(partners[a], at, partners[a], at + 1, count - at);
    System.arraycopy(costs[a], at, costs[a], at + 1, count - at);
    partners[a][at] = b;
    costs[a][at] = cost;
    return true;
  }

  private Found collect(long pairsInReach, boolean complete) {
    List<Link> links = new ArrayList<>();
    for (int a = 0; a < partners.length; a++) {
      for (int k = 0; k < partners[a].length; k++) {
        links.add(
            pricing.link(a, partners[a][k], positions.distance(a, partners[a][k]), costs[a][k]));
      }
    }
    return new Found(
        Links.startedWithin(links, radius), Math.max(links.size(), pairsInReach), !complete);
  }
}
