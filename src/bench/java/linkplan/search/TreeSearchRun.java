package linkplan.search;

import linkplan.network.Monitor;
import linkplan.objective.Workers;

/** Lets a benchmark run SG-UCT by itself, without the ranking and rescoring that follow it. */
public final class TreeSearchRun {
  private TreeSearchRun() {}

  /** Runs a whole search with the paper's settings on one thread, and counts its simulations. */
  public static long simulations(Problem problem, long seed) {
    Settings settings =
        new Settings(Method.SG_UCT, Tuning.defaults(Method.SG_UCT), seed, 1, 1, 1 << 30);
    try (Workers alone = new Workers(1)) {
      Job job = new Job(problem, settings, alone);
      new SgUct(job, Monitor.NONE).search();
      return job.simulations.get();
    }
  }
}
