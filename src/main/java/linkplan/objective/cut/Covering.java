package linkplan.objective.cut;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import linkplan.network.Heap;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.objective.graph.DepthFirst;
import linkplan.objective.model.Relaxation;

/**
 * Bounds the gain in supply, as a budgeted covering problem on the tree of bridges. Each bridge b
 * is worth w_b, and is covered by any link with one end beyond it. A piece with no source hangs
 * from the root as one more item, worth all its weight.
 *
 * <p>For any 0 ≤ u_b ≤ w_b, Σ (w_b − u_b) plus the best fractional knapsack of links worth Σ u_b is
 * at least the gain of every plan. Subgradient steps lower that Lagrangian bound towards the linear
 * programme's, and the mean of the late knapsacks approaches its solution. A step is O(items +
 * links).
 */
final class Covering {
  private static final int STEPS = 3_000;

  /**
   * On a large problem there are fewer steps: this many links and items in all take about a second.
   */
  private static final double MOST_VISITS = 3e8;

  private static final int FEWEST_STEPS = 300;

  /** The size of the first and last steps, as shares of an item's worth. */
  private static final double FIRST_STEP = 0.1;

  private static final double LAST_STEP = 2e-4;

  /** The cheapest link between two items, and the item where their ways to the root meet. */
  private record Cover(int link, int first, int second, int meeting, double cost) {}

  private final int linkCount;

  /** Item 0 is the root, and each item comes after its parent. */
  private final int[] parent;

  private final double[] worth;
  private final Cover[] covers;

  Covering(Bridges bridges, int[] nodeOf, double length) {
    DepthFirst forest = bridges.forest;
    int[] itemOf = new int[forest.visited.length];
    int[] parents = new int[itemOf.length];
    double[] worths = new double[itemOf.length];
    int items = 0;
    for (int node : forest.visited) {
      int head = forest.root[node] == Supply.ROOT ? bridges.top[node] : forest.root[node];
      int above = forest.parent[node];
      if (head == node && node != Supply.ROOT) {
        parents[items] = above == DepthFirst.NONE ? 0 : itemOf[above];
        worths[items] =
            above == DepthFirst.NONE
                ? bridges.subtree[node]
                : (bridges.lossAbove[node] - bridges.lossAbove[above]) / length;
      }
      itemOf[node] = head == node ? items++ : itemOf[head];
    }
    parent = Arrays.copyOf(parents, items);
    worth = Arrays.copyOf(worths, items);
    Links links = bridges.links;
    linkCount = links.size();
    Map<Long, Cover> cheapest = new TreeMap<>();
    for (int link = 0; link < linkCount; link++) {
      int u = nodeOf[links.from(link)];
      int v = nodeOf[links.to(link)];
      if (itemOf[u] != itemOf[v] && links.isOffered(link)) {
        int meeting = forest.root[u] == forest.root[v] ? itemOf[bridges.meeting(u, v)] : 0;
        cheapest.merge(
            (long) Math.min(itemOf[u], itemOf[v]) * items + Math.max(itemOf[u], itemOf[v]),
            new Cover(link, itemOf[u], itemOf[v], meeting, links.cost(link)),
            (first, second) -> second.cost() < first.cost() ? second : first);
      }
    }
    covers = cheapest.values().toArray(Cover[]::new);
  }

  /** The bound is on the gain. It is true after any number of steps. */
  Relaxation solve(double budget, Monitor monitor) {
    Cover[] affordable =
        Arrays.stream(covers).filter(cover -> cover.cost() <= budget).toArray(Cover[]::new);
    int steps =
        (int)
            Math.max(
                FEWEST_STEPS, Math.min(STEPS, MOST_VISITS / (affordable.length + worth.length)));
    double[] price = Arrays.stream(worth).map(w -> w / 2).toArray();
    double[] above = new double[worth.length];
    double[] covered = new double[worth.length];
    double[] shares = new double[linkCount];
    double bound = Arrays.stream(worth).sum();
    Heap best = new Heap();
    double margin = 0;
    for (int step = 0; step < steps && !monitor.expired(); step++) {
      monitor.progress((double) step / steps, "Bounding the gain");
      double value = 0;
      for (int item = 1; item < worth.length; item++) {
        above[item] = above[parent[item]] + price[item];
        value += worth[item] - price[item];
      }
      // Only links near the last knapsack's margin are sorted; any left out is worth at most the
      // bar.
      double bar = margin * 0.8;
      best.clear();
      for (int k = 0; k < affordable.length; k++) {
        double sum = sum(affordable[k], above);
        if (sum > bar * affordable[k].cost()) {
          best.push(k, -sum / affordable[k].cost());
        }
      }
      Arrays.fill(covered, 0);
      double left = budget;
      while (!best.isEmpty() && (left > 0 || Double.isInfinite(best.topKey()))) {
        Cover cover = affordable[best.pop()];
        double part = cover.cost() <= left ? 1 : left / cover.cost();
        left = part < 1 ? 0 : left - cover.cost();
        value += part * sum(cover, above);
        margin = cover.cost() > 0 ? sum(cover, above) / cover.cost() : 0;
        shares[cover.link()] += step >= steps / 2 ? part / (steps / 2.0) : 0;
        covered[cover.first()] += part;
        covered[cover.second()] += part;
        covered[cover.meeting()] -= 2 * part;
      }
      margin = left > 0 ? bar / 2 : margin;
      bound = Math.min(bound, value + left * bar);
      move(
          price,
          covered,
          FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, (double) step / steps));
    }
    return new Relaxation(Optional.of(bound), shares);
  }

  private static double sum(Cover cover, double[] above) {
    return above[cover.first()] + above[cover.second()] - 2 * above[cover.meeting()];
  }

  /**
   * An item that is covered more than once gets cheaper, and one that is not covered gets dearer.
   */
  private void move(double[] price, double[] covered, double size) {
    for (int item = worth.length - 1; item > 0; item--) {
      covered[parent[item]] += covered[item];
      double moved = price[item] - size * worth[item] * (covered[item] - 1);
      price[item] = Math.max(0, Math.min(worth[item], moved));
    }
  }
}
