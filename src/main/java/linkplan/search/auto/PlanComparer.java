package linkplan.search.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.objective.model.Evaluator;
import linkplan.objective.model.GainModel;
import linkplan.objective.model.SampledEvaluator;
import linkplan.objective.model.Samples;
import linkplan.objective.model.StepAllowance;
import linkplan.search.core.SearchContext;

/**
 * Compares whole plans. Sampled scores are compared on common attack orders that no search has
 * seen, and more are drawn for as long as the call is close.
 */
final class PlanComparer {
  /** Exact scores that differ by less than this share are equal. */
  static final double ROUNDING = 2e-7;

  /** The orders that are drawn at once; fewer on a large network, where they fill the memory. */
  private static final int BATCH = 128;

  private static final int LARGE_BATCH = 32;
  private static final int MOST_LARGE_BATCHES = 8;

  /** A link whose loss is this many standard errors in a first look is needed. */
  private static final double PLAINLY = 3;

  private static final int FIRST_LOOK = 16;
  private static final double CLEAR = 3;

  /** Batches times nodes: a close call gets about a second. */
  private static final int MOST_NODE_BATCHES = 4_000;

  private final SearchContext job;
  private final Monitor monitor;
  private final Evaluator[] evaluators;
  private final int orders;
  private final int mostBatches;
  private int draws;

  PlanComparer(SearchContext job, int threads, Monitor monitor) {
    this.job = job;
    this.monitor = monitor;
    evaluators = new Evaluator[threads];
    Arrays.setAll(evaluators, k -> job.scoring.evaluator(0));
    boolean small = Auto.isSmall(job.scoring, job.nodes);
    orders = small ? BATCH : LARGE_BATCH;
    mostBatches =
        Math.max(
            2,
            small
                ? MOST_NODE_BATCHES / job.nodes
                : Math.min(MOST_LARGE_BATCHES, 16 * MOST_NODE_BATCHES / job.nodes));
  }

  /** Each plan's score, on one set of orders. */
  double[] scores(List<int[]> plans) {
    return Arrays.stream(batch(plans))
        .mapToDouble(row -> Samples.mean(row.length, k -> row[k]))
        .toArray();
  }

  /** The plans' indices, from the best to the worst on one set of orders. */
  int[] bestFirst(List<int[]> plans) {
    double[] scores = scores(plans);
    return IntStream.range(0, scores.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -scores[k]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The best challenger if it beats the holder by more than noise, or else the holder. */
  int[] best(int[] holder, List<int[]> challengers) {
    int[] order = bestFirst(challengers);
    int[] best = challengers.get(order[0]);
    for (int k = 1; k < order.length && !monitor.expired(); k++) {
      best = beats(challengers.get(order[k]), best, 0) ? challengers.get(order[k]) : best;
    }
    return beats(best, holder, 1) ? best : holder;
  }

  /** Whether the challenger leads by more than rounding and so many standard errors. */
  boolean beats(int[] challenger, int[] holder, double errors) {
    if (Arrays.equals(sorted(challenger), sorted(holder))) {
      return false;
    }
    List<Double> leads = new ArrayList<>();
    for (int batch = 1; ; batch++) {
      double[][] scores = batch(List.of(challenger, holder));
      if (scores[0].length == 1) {
        return scores[0][0] > scores[1][0] * (1 + ROUNDING);
      }
      // Orders come in balanced sets of eight, and only whole sets are independent.
      for (int set = 0; set < orders; set += 8) {
        int first = set;
        leads.add(Samples.mean(8, k -> scores[0][first + k] - scores[1][first + k]));
      }
      double lead = Samples.mean(leads.size(), leads::get);
      double error = Samples.standardError(leads.size(), leads::get);
      if (Math.abs(lead) >= CLEAR * error || batch == mostBatches || monitor.expired()) {
        return lead > SearchContext.NOTHING + errors * error;
      }
    }
  }

  /** The plan without the links that add nothing to the rest of it. */
  int[] trim(int[] plan) {
    if (!(evaluators[0] instanceof SampledEvaluator sampled)) {
      return trimExactly(plan, evaluators[0]);
    }
    int[] kept = plan;
    int[] doubtful = doubtful(plan, sampled);
    for (int k = 0; k < doubtful.length && !monitor.expired(); k++) {
      int link = doubtful[k];
      int[] without = Arrays.stream(kept).filter(other -> other != link).toArray();
      kept = beats(kept, without, 1) ? kept : without;
    }
    return kept;
  }

  /** The links that a first look, on a few orders, does not show to be plainly needed. */
  private int[] doubtful(int[] plan, SampledEvaluator evaluator) {
    double[] whole = score(evaluator, plan, nextSeed());
    double[] losses = new double[FIRST_LOOK];
    IntStream.Builder doubtful = IntStream.builder();
    for (int k = 0; k < plan.length && !monitor.expired(); k++) {
      evaluator.remove(plan[k]);
      Arrays.setAll(losses, order -> whole[order] - evaluator.score(order));
      evaluator.add(plan[k]);
      if (Samples.mean(FIRST_LOOK, order -> losses[order])
          <= SearchContext.NOTHING
              + PLAINLY * Samples.standardError(FIRST_LOOK, order -> losses[order])) {
        doubtful.add(plan[k]);
      }
    }
    return doubtful.build().toArray();
  }

  private long nextSeed() {
    return StepAllowance.mix(job.seed(SearchContext.Draw.REFEREE), draws++);
  }

  /** Takes the links in groups of √k behind a mark, so that k√k are added and not k². */
  private int[] trimExactly(int[] plan, Evaluator evaluator) {
    boolean[] idle = new boolean[plan.length];
    GainModel.Probe probe = evaluator.probe();
    int group = (int) Math.ceil(Math.sqrt(plan.length));
    for (int tried = 0; tried < plan.length && !monitor.expired(); tried++) {
      int first = tried / group * group;
      int last = Math.min(plan.length, first + group);
      if (tried == first) {
        evaluator.reset();
        IntStream.range(0, plan.length)
            .filter(k -> !idle[k] && (k < first || k >= last))
            .forEach(k -> evaluator.add(plan[k]));
        evaluator.mark();
      }
      evaluator.rewind();
      for (int k = first; k < last; k++) {
        if (k != tried && !idle[k]) {
          evaluator.add(plan[k]);
        }
      }
      idle[tried] = probe.gain(plan[tried]) <= SearchContext.NOTHING;
    }
    return IntStream.range(0, plan.length).filter(k -> !idle[k]).map(k -> plan[k]).toArray();
  }

  private static int[] sorted(int[] plan) {
    return Arrays.stream(plan).sorted().toArray();
  }

  private double[][] batch(List<int[]> plans) {
    long seed = nextSeed();
    double[][] scores = new double[plans.size()][];
    job.workers.forEach(
        evaluators.length,
        (worker, lane) -> {
          for (int k = lane; k < scores.length; k += evaluators.length) {
            scores[k] = score(evaluators[lane], plans.get(k), seed);
          }
        });
    return scores;
  }

  private double[] score(Evaluator evaluator, int[] plan, long seed) {
    monitor.check();
    evaluator.reset();
    Arrays.stream(plan).forEach(evaluator::add);
    if (evaluator instanceof SampledEvaluator sampled) {
      sampled.draw(seed, orders, orders);
      return IntStream.range(0, orders).mapToDouble(sampled::score).toArray();
    }
    return new double[] {evaluator.score()};
  }
}
