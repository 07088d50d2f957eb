package linkplan.search.core;

import java.util.Arrays;
import linkplan.network.Links;
import linkplan.search.api.Problem;

/** A plan being put together. Every method adds links through it, so none can break a limit. */
public final class Selection {
  /** Lets three links at 0.1 fit a budget of 0.3. */
  private static final double ROUNDING = 1 + 1e-13;

  private final Links links;
  private final double budget;
  private final int maxLinks;

  /** For each link, how many chosen links rule it out, itself included. */
  private final int[] blocked;

  /** For each stretch, how many chosen links run along it. */
  private final int[] users;

  private int[] chosen = new int[16];

  /** What the first so many links cost. */
  private double[] spentOn = new double[chosen.length + 1];

  private int size;

  public Selection(Problem problem) {
    links = problem.links();
    budget = problem.budget() * ROUNDING;
    maxLinks = problem.maxLinks();
    blocked = new int[links.size()];
    Arrays.setAll(blocked, link -> links.isOffered(link) ? 0 : 1);
    users = new int[links.stretchCount()];
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return chosen[index];
  }

  public int[] toArray() {
    return Arrays.copyOf(chosen, size);
  }

  public double spent() {
    return spentOn[size];
  }

  /** The most that one more link may cost; negative when no more are allowed. */
  public double left() {
    return size < maxLinks ? budget - spentOn[size] : -1;
  }

  /** Whether the link is neither chosen nor in conflict with one that is. */
  public boolean isFree(int link) {
    return blocked[link] == 0;
  }

  public boolean fits(int link) {
    return blocked[link] == 0 && costOf(link) <= left();
  }

  /** What a link would add to the spending: a stretch that the plan already has is free. */
  public double costOf(int link) {
    double cost = links.cost(link);
    if (users.length > 0) {
      for (int stretch : links.get(link).stretches()) {
        cost -= users[stretch] > 0 ? links.stretchCost(stretch) : 0;
      }
    }
    return cost > 0 ? cost : 0;
  }

  /** No link that costs more than this alone can fit. */
  public double dearestFitting() {
    return users.length > 0 && size < maxLinks ? budget : left();
  }

  public void add(int link) {
    if (size == chosen.length) {
      chosen = Arrays.copyOf(chosen, 2 * size);
      spentOn = Arrays.copyOf(spentOn, 2 * size + 1);
    }
    chosen[size] = link;
    spentOn[size + 1] = spentOn[size] + costOf(link);
    size++;
    block(link, 1);
  }

  /** Takes out the link at an index, keeping the others in order, and returns it. */
  public int removeAt(int index) {
    int link = chosen[index];
    if (users.length > 0) {
      // A later link may now have to pay for a stretch.
      int[] later = Arrays.copyOfRange(chosen, index + 1, size);
      truncate(index);
      Arrays.stream(later).forEach(this::add);
      return link;
    }
    block(link, -1);
    size--;
    for (int k = index; k < size; k++) {
      chosen[k] = chosen[k + 1];
      spentOn[k + 1] = spentOn[k] + links.cost(chosen[k]);
    }
    return link;
  }

  /** The link's index, or -1 when it is not chosen. */
  public int indexOf(int link) {
    int index = size - 1;
    while (index >= 0 && chosen[index] != link) {
      index--;
    }
    return index;
  }

  public void truncate(int count) {
    while (size > count) {
      block(chosen[--size], -1);
    }
  }

  /** Adds those of the links that fit, in order, and returns the plan. */
  public int[] addFitting(int[] wanted) {
    Arrays.stream(wanted).sequential().filter(this::fits).forEachOrdered(this::add);
    return toArray();
  }

  /** Replaces the plan with one that is known to be allowed. */
  public void set(int[] plan) {
    truncate(0);
    for (int link : plan) {
      add(link);
    }
  }

  private void block(int link, int change) {
    blocked[link] += change;
    if (users.length > 0) {
      for (int stretch : links.get(link).stretches()) {
        users[stretch] += change;
      }
    }
    for (int other : links.conflicts(link)) {
      blocked[other] += change;
    }
  }
}
