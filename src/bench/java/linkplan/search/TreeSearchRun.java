package linkplan.search;

import linkplan.network.Monitor;
import linkplan.objective.model.Workers;
import linkplan.search.api.Method;
import linkplan.search.api.Problem;
import linkplan.search.api.Settings;
import linkplan.search.api.Tuning;
import linkplan.search.core.SearchContext;
import linkplan.search.uct.SgUct;

/** Lets a benchmark run SG-UCT by itself, without the ranking and rescoring that follow it. */
public final class TreeSearchRun {
  private TreeSearchRun() {}

  /** Runs a whole search with the paper's settings on one thread, and counts its simulations. */
  public static long simulations(Problem problem, long seed) {
    Settings settings =
        new Settings(Method.SG_UCT, Tuning.defaults(Method.SG_UCT), seed, 1, 1, 1 << 30);
    try (Workers alone = new Workers(1)) {
      SearchContext job = new SearchContext(problem, settings, alone);
      new SgUct(job, Monitor.NONE).search();
      return job.simulations.get();
    }
  }
}
