package linkplan.search.uct;

import java.util.Arrays;
import java.util.BitSet;
import linkplan.network.Monitor;
import linkplan.objective.model.Evaluator;
import linkplan.search.api.Problem;
import linkplan.search.core.SearchContext;
import linkplan.search.core.Trajectory;

/**
 * The tree search on a network too large to score in every simulation. It chooses from the links of
 * a greedy plan for a larger budget, and scores a plan as the sum of what its links added there.
 */
public final class PrunedSearch {
  /** The list holds this many plans' worth of links. */
  private static final int PLANS_LISTED = 2;

  /** Moves times simulations times listed links: some seconds' work. */
  private static final double WORK = 3e8;

  private static final int FEWEST_SIMULATIONS = 8;

  private PrunedSearch() {}

  /** The problem whose greedy plan is the pruned list. */
  public static Problem widened(Problem problem) {
    return new Problem(
        problem.network(),
        problem.links(),
        problem.objective(),
        problem.demand(),
        Math.min(Double.MAX_VALUE, PLANS_LISTED * problem.budget()),
        (int) Math.min(Integer.MAX_VALUE, (long) PLANS_LISTED * problem.maxLinks()));
  }

  public static int[] search(SearchContext job, Trajectory listed, Monitor monitor) {
    BitSet isListed = new BitSet();
    Arrays.stream(listed.links).forEach(isListed::set);
    double[] gains = new double[job.links.size()];
    for (int k = 0; k < listed.links.length; k++) {
      gains[listed.links[k]] = listed.gains[k];
    }
    Problem whole = job.problem;
    SearchContext pruned =
        new SearchContext(
            new Problem(
                whole.network(),
                job.links.barring(link -> !isListed.get(link)),
                whole.objective(),
                whole.demand(),
                whole.budget(),
                whole.maxLinks()),
            job.settings,
            job.workers);
    double moves = 2.0 * pruned.catalogue.cheapestPlan.length;
    double affordable = job.settings.effort() * WORK / (1 + moves * listed.links.length);
    int simulations =
        (int) Math.min(SgUct.simulationsPerMove(job), Math.max(FEWEST_SIMULATIONS, affordable));
    int[] plan = new SgUct(pruned, seed -> new Sum(gains), simulations, monitor).search();
    job.simulations.addAndGet(pruned.simulations.get());
    job.cutShort |= pruned.cutShort;
    job.estimated = true;
    return plan;
  }

  private static final class Sum implements Evaluator {
    private final double[] gains;
    private double score;
    private double marked;

    Sum(double[] gains) {
      this.gains = gains;
    }

    @Override
    public double score() {
      return score;
    }

    @Override
    public void add(int link) {
      score += gains[link];
    }

    @Override
    public void mark() {
      marked = score;
    }

    @Override
    public void rewind() {
      score = marked;
    }

    @Override
    public void reset() {
      marked = 0;
      rewind();
    }

    @Override
    public long work() {
      return 0;
    }

    @Override
    public Probe probe() {
      return new Probe() {
        @Override
        public double gain(int link) {
          return gains[link];
        }

        @Override
        public long work() {
          return 0;
        }
      };
    }
  }
}
