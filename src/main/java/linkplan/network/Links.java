package linkplan.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /**
   * A link that stands for several in a row, so that a search can see what they are worth together.
   * It is never built itself.
   *
   * @param start a link, or a chain that comes before this one
   */
  public record Chain(int start, int last) {}

  /**
   * @param radius of each node's K(i); empty when either end may start any link
   * @param chains by their own numbers as links
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Terms(
      Conflicts conflicts,
      double[] stretchCost,
      double[] radius,
      BitSet barred,
      Map<Integer, Chain> chains) {}

  private static final int[] NO_LINKS = {};

  private final List<Link> all;
  private final Terms terms;

  // Copies of what the innermost loops read.
  private final int[] from;
  private final int[] to;
  private final double[] length;
  private final double[] cost;

  /** Exactly these links, in this order: a shortlist, or a plan that the user drew. */
  public static Links listed(List<Link> links) {
    return startedWithin(links, new double[0]);
  }

  static Links startedWithin(List<Link> links, double[] radius) {
    return new Links(
        links, new Terms(link -> NO_LINKS, new double[0], radius.clone(), new BitSet(), Map.of()));
  }

  private Links(List<Link> all, Terms terms) {
    this.all = List.copyOf(all);
    this.terms = terms;
    from = all.stream().mapToInt(Link::from).toArray();
    to = all.stream().mapToInt(Link::to).toArray();
    length = all.stream().mapToDouble(Link::length).toArray();
    cost = all.stream().mapToDouble(Link::cost).toArray();
  }

  /** The same links, of which no plan may hold two that conflict. */
  public Links withConflicts(Conflicts rule) {
    return new Links(
        all, new Terms(rule, terms.stretchCost, terms.radius, terms.barred, terms.chains));
  }

  /** The same links, whose stretches cost this much, and are paid for once in a plan. */
  public Links sharing(double[] costs) {
    return new Links(
        all, new Terms(terms.conflicts, costs.clone(), terms.radius, terms.barred, terms.chains));
  }

  /** The same links under the same numbers, of which these may not be built. */
  public Links barring(IntPredicate ruledOut) {
    BitSet barred = (BitSet) terms.barred.clone();
    IntStream.range(0, size()).filter(ruledOut).forEach(barred::set);
    return new Links(
        all, new Terms(terms.conflicts, terms.stretchCost, terms.radius, barred, terms.chains));
  }

  /** The same links in the same order, each changed. */
  public Links map(UnaryOperator<Link> change) {
    return changed(link -> change.apply(all.get(link)));
  }

  /** The same, from each link's number. */
  public Links changed(IntFunction<Link> change) {
    return new Links(IntStream.range(0, size()).mapToObj(change).toList(), terms);
  }

  /** These links, and then some more. Conflicts must be set afterwards. */
  public Links plus(List<Link> more) {
    return new Links(Stream.concat(all.stream(), more.stream()).toList(), terms);
  }

  /** These links, and then a link for each chain, from its first node to its last. */
  public Links withChains(List<Chain> chains) {
    List<Link> longer = new ArrayList<>(all);
    Map<Integer, Chain> byNumber = new TreeMap<>(terms.chains);
    for (Chain chain : chains) {
      Link start = longer.get(chain.start());
      Link last = longer.get(chain.last());
      int joint =
          start.from() == last.from() || start.from() == last.to() ? start.from() : start.to();
      byNumber.put(longer.size(), chain);
      longer.add(
          Link.of(
                  start.other(joint),
                  last.other(joint),
                  start.length() + last.length(),
                  start.cost() + last.cost())
              .travelling(start.travel() + last.travel()));
    }
    return new Links(
        longer,
        new Terms(terms.conflicts, terms.stretchCost, terms.radius, terms.barred, byNumber));
  }

  /** By their numbers as links, in order. */
  public Map<Integer, Chain> chains() {
    return Collections.unmodifiableMap(terms.chains);
  }

  /** Whether it may be in a plan. */
  public boolean isOffered(int link) {
    return !terms.barred.get(link) && (terms.chains.isEmpty() || !terms.chains.containsKey(link));
  }

  public List<Link> all() {
    return all;
  }

  public Link get(int link) {
    return all.get(link);
  }

  public List<Link> get(int[] links) {
    return Arrays.stream(links).mapToObj(all::get).toList();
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
    return terms.stretchCost.length;
  }

  public double stretchCost(int stretch) {
    return terms.stretchCost[stretch];
  }

  /**
   * Whether this end may start the link: the other end lies in its K(i), or it has the larger one.
   */
  public boolean startsAt(int link, int node) {
    double[] radius = terms.radius;
    return (node == from[link] || node == to[link])
        && (radius.length == 0
            || length[link] <= radius[node]
            || radius[node] >= radius[from[link] + to[link] - node]);
  }

  public int[] conflicts(int link) {
    return terms.conflicts.of(link);
  }
}
