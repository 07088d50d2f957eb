package linkplan.objective.trips;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.objective.model.Samples;
import linkplan.objective.model.ScoringSizes;
import linkplan.objective.model.StepAllowance;
import linkplan.objective.model.Workers;

/**
 * The places that a reported figure is summed over: all of them, or a random sample when they are
 * too many.
 */
final class Origins {
  /** Sums are kept in this many parts, whatever the number of threads, so that they round alike. */
  static final int PARTS = 8;

  private static final double MOST_PAIRS = Math.pow(ScoringSizes.MOST_NODES_SCORED_EXACTLY, 2);
  private static final double QUICK_PAIRS = Math.pow(ScoringSizes.MOST_NODES_SCORED_QUICKLY, 2);

  /** With too many places to score them all, about this many pairs of a place and a node are. */
  private static final double SAMPLED_PAIRS = 4e7;

  private static final int FEWEST = 32;

  private Origins() {}

  static int wanted(int places, int nodes, double effort) {
    double most = Math.max(QUICK_PAIRS, MOST_PAIRS * Math.min(1, effort * effort));
    return (double) places * nodes <= most
        ? places
        : (int) Math.min(places, Math.max(FEWEST, SAMPLED_PAIRS * effort / nodes));
  }

  /**
   * Visits places in random order, each with its part, until they or the time run out. Returns
   * those visited.
   */
  static int[] visit(int places, int nodes, StepAllowance resources, Workers.Piece visitor) {
    int[] order = IntStream.range(0, places).toArray();
    Samples.shuffle(order, new SplittableRandom(resources.seed()));
    int wanted = wanted(places, nodes, resources.effort());
    Monitor monitor =
        (double) places * nodes <= QUICK_PAIRS
            ? resources.monitor().unlimited()
            : resources.monitor();
    int done = 0;
    while (done < wanted && (done == 0 || !monitor.expired())) {
      monitor.progress((double) done / wanted, "Scoring the plan");
      int first = done;
      done = Math.min(wanted, done + PARTS);
      resources
          .workers()
          .forEach(done - first, (worker, part) -> visitor.run(part, order[first + part]));
    }
    return Arrays.copyOf(order, done);
  }
}
