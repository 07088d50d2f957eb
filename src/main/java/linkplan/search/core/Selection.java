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

  private int[] chosen = new int[16];

  /** What the first so many links cost. */
  private double[] spentOn = new double[chosen.length + 1];

  private int size;

  public Selection(Problem problem) {
    links = problem.links();
    budget = problem.budget() * ROUNDING;
    maxLinks = problem.maxLinks();
    blocked = new int[links.size()];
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
    return blocked[link] == 0 && links.cost(link) <= left();
  }

  public void add(int link) {
    if (size == chosen.length) {
      chosen = Arrays.copyOf(chosen, 2 * size);
      spentOn = Arrays.copyOf(spentOn, 2 * size + 1);
    }
    chosen[size] = link;
    spentOn[size + 1] = spentOn[size] + links.cost(link);
    size++;
    block(link, 1);
  }

  /** Takes out the link at an index, keeping the others in order, and returns it. */
  public int removeAt(int index) {
    int link = chosen[index];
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

  /** Replaces the plan with one that is known to be allowed. */
  public void set(int[] plan) {
    truncate(0);
    for (int link : plan) {
      add(link);
    }
  }

  private void block(int link, int change) {
    blocked[link] += change;
    for (int other : links.conflicts(link)) {
      blocked[other] += change;
    }
  }
}
