package linkplan.network;

import java.util.Arrays;

/**
 * The links that may be built, each with a length in the network's space and a cost in the budget's
 * unit. Immutable. Links are numbered from 0, and searches break ties by that number.
 */
public final class Links {
  /** Which links exclude each other, such as those that would cross. Called from many threads. */
  public interface Conflicts {
    /**
     * The other links that cannot be built along with this one. Symmetric; callers only read it.
     */
    int[] of(int link);
  }

  static final byte FROM_REACHES = 1;
  static final byte TO_REACHES = 2;
  private static final int[] NO_LINKS = {};

  private final int[] from;
  private final int[] to;
  private final double[] length;
  private final double[] cost;
  private final byte[] reaches;
  private final long pairsInReach;
  private final boolean pruned;
  private final Conflicts conflicts;

  /** Exactly these links, in this order: a shortlist, or a plan that the user drew. */
  public static Links listed(int[] from, int[] to, double[] length, double[] cost) {
    byte[] both = new byte[from.length];
    Arrays.fill(both, (byte) (FROM_REACHES | TO_REACHES));
    return new Links(
        from.clone(), to.clone(), length.clone(), cost.clone(), both, from.length, false);
  }

  Links(
      int[] from,
      int[] to,
      double[] length,
      double[] cost,
      byte[] reaches,
      long pairsInReach,
      boolean pruned) {
    if (from.length != to.length || from.length != length.length || from.length != cost.length) {
      throw new IllegalArgumentException("The arrays differ in length");
    }
    for (int link = 0; link < from.length; link++) {
      boolean finite = Double.isFinite(length[link]) && Double.isFinite(cost[link]);
      if (from[link] == to[link] || !finite || length[link] < 0 || cost[link] < 0) {
        throw new IllegalArgumentException(
            "Link " + link + " is a loop or has a bad length or cost");
      }
    }
    this.from = from;
    this.to = to;
    this.length = length;
    this.cost = cost;
    this.reaches = reaches;
    this.pairsInReach = pairsInReach;
    this.pruned = pruned;
    this.conflicts = link -> NO_LINKS;
  }

  private Links(Links links, Conflicts conflicts) {
    this.from = links.from;
    this.to = links.to;
    this.length = links.length;
    this.cost = links.cost;
    this.reaches = links.reaches;
    this.pairsInReach = links.pairsInReach;
    this.pruned = links.pruned;
    this.conflicts = conflicts;
  }

  /** The same links, of which no plan may hold two that conflict. */
  public Links withConflicts(Conflicts rule) {
    return new Links(this, rule);
  }

  public int size() {
    return from.length;
  }

  public int from(int link) {
    return from[link];
  }

  public int to(int link) {
    return to[link];
  }

  /** Callers keep this at or above the straight line between the link's ends. */
  public double length(int link) {
    return length[link];
  }

  public double cost(int link) {
    return cost[link];
  }

  /** Whether this end may start the link: whether the other end lies in its K(i). */
  public boolean startsAt(int link, int node) {
    return (node == from[link] && (reaches[link] & FROM_REACHES) != 0)
        || (node == to[link] && (reaches[link] & TO_REACHES) != 0);
  }

  public int[] conflicts(int link) {
    return conflicts.of(link);
  }

  /** Unjoined pairs within reach, whatever their cost. A lower bound when {@link #pruned}. */
  public long pairsInReach() {
    return pairsInReach;
  }

  /** Whether only the cheapest and most promising links at each node were kept. */
  public boolean pruned() {
    return pruned;
  }
}
