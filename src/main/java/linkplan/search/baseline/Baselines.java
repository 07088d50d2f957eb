package linkplan.search.baseline;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Selection;
import linkplan.search.uct.Moves;
import linkplan.search.uct.StartNodes;

/**
 * The paper's baselines that never look at the objective. Each rates the possible links again after
 * every step, until none fits. Of two links rated alike, the lower-numbered is built.
 */
public final class Baselines {
  private final SearchContext job;
  private final Links links;
  private final Monitor monitor;

  public Baselines(SearchContext job, Monitor monitor) {
    this.job = job;
    this.links = job.links;
    this.monitor = monitor;
  }

  /** A random available action at each step: a first node, then one of its links. */
  public int[] random() {
    SplittableRandom random = new SplittableRandom(job.seed(SearchContext.Draw.SEARCH));
    Moves moves = new Moves(job, StartNodes.all(job));
    int[] actions = new int[moves.mostActions()];
    while (!job.isOutOfTime(monitor) && moves.playAtRandom(actions, random)) {}
    return moves.plan.toArray();
  }

  /** LDP: the lowest product of degrees. */
  public int[] lowestDegreeProduct() {
    return build(
        graph -> link -> -(double) graph.degree(links.from(link)) * graph.degree(links.to(link)));
  }

  /** LBHB: the greatest difference in betweenness, with paths measured by length. */
  public int[] lowestToHighestBetweenness() {
    return build(graph -> difference(Betweenness.of(graph, monitor)));
  }

  /** FV: the greatest difference in the Fiedler vector. */
  public int[] fiedler() {
    return build(
        graph -> {
          Laplacian laplacian = new Laplacian(graph);
          return joiningFirst(laplacian, difference(laplacian.fiedlerVector(monitor)));
        });
  }

  /** ERes: the greatest effective resistance. */
  public int[] resistance() {
    return build(
        graph -> {
          Laplacian laplacian = new Laplacian(graph);
          return joiningFirst(
              laplacian, link -> laplacian.resistance(links.from(link), links.to(link)));
        });
  }

  private IntToDoubleFunction difference(double[] values) {
    return link -> Math.abs(values[links.from(link)] - values[links.to(link)]);
  }

  /** No rating within a component reaches N, so links between components come first, by size. */
  private IntToDoubleFunction joiningFirst(Laplacian laplacian, IntToDoubleFunction within) {
    return link -> {
      double pairs = laplacian.pairsJoinedBy(links.from(link), links.to(link));
      return pairs > 0 ? job.nodes * pairs : within.applyAsDouble(link);
    };
  }

  private int[] build(Function<Network, IntToDoubleFunction> rate) {
    Selection plan = new Selection(job.problem);
    int[] open = Arrays.stream(job.catalogue.byCost).sorted().toArray();
    while (open.length > 0 && !job.isOutOfTime(monitor)) {
      monitor.progress(plan.spent() / job.problem.budget(), "Choosing links");
      IntToDoubleFunction rating =
          rate.apply(job.problem.network().with(links.get(plan.toArray())));
      int best = open[0];
      double highest = rating.applyAsDouble(best);
      for (int link : open) {
        double value = rating.applyAsDouble(link);
        if (value > highest + 1e-9 * Math.abs(highest)) {
          best = link;
          highest = value;
        }
      }
      plan.add(best);
      open = Arrays.stream(open).filter(plan::fits).toArray();
    }
    return plan.toArray();
  }
}
