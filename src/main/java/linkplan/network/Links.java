package linkplan.network;

import java.util.List;

/**
 * The links that may be built. Immutable. They are numbered from 0, and searches break ties by that
 * number.
 */
public final class Links {
  /** Which links exclude each other, such as those that would cross. Called from many threads. */
  public interface Conflicts {
    /**
     * The other links that cannot be built along with this one. Symmetric; callers only read it.
     */
    int[] of(int link);
  }

  private static final int[] NO_LINKS = {};

  private final List<Link> all;
  private final Conflicts conflicts;
  private final double[] stretchCost;

  /** The radius of each node's K(i); empty when either end may start any link. */
  private final double[] radius;

  // Copies of what the innermost loops read.
  private final int[] from;
  private final int[] to;
  private final double[] length;
  private final double[] cost;

  /** Exactly these links, in this order: a shortlist, or a plan that the user drew. */
  public static Links listed(List<Link> links) {
    return new Links(links, link -> NO_LINKS, new double[0], new double[0]);
  }

  private Links(List<Link> all, Conflicts conflicts, double[] stretchCost, double[] radius) {
    this.all = List.copyOf(all);
    this.conflicts = conflicts;
    this.stretchCost = stretchCost;
    this.radius = radius;
    from = all.stream().mapToInt(Link::from).toArray();
    to = all.stream().mapToInt(Link::to).toArray();
    length = all.stream().mapToDouble(Link::length).toArray();
    cost = all.stream().mapToDouble(Link::cost).toArray();
  }

  /** The same links, of which no plan may hold two that conflict. */
  public Links withConflicts(Conflicts rule) {
    return new Links(all, rule, stretchCost, radius);
  }

  /** The same links, whose stretches cost this much, and are paid for once in a plan. */
  public Links sharing(double[] costs) {
    return new Links(all, conflicts, costs.clone(), radius);
  }

  Links startedWithin(double[] radii) {
    return new Links(all, conflicts, stretchCost, radii.clone());
  }

  public List<Link> all() {
    return all;
  }

  public Link get(int link) {
    return all.get(link);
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

  public double length(int link) {
    return length[link];
  }

  public double cost(int link) {
    return cost[link];
  }

  public int stretchCount() {
    return stretchCost.length;
  }

  public double stretchCost(int stretch) {
    return stretchCost[stretch];
  }

  /** Whether this end may start the link: whether the other end lies in its K(i). */
  public boolean startsAt(int link, int node) {
    return (node == from[link] || node == to[link])
        && (radius.length == 0 || length[link] <= radius[node]);
  }

  public int[] conflicts(int link) {
    return conflicts.of(link);
  }
}
