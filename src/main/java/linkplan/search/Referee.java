package linkplan.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.network.Monitor;
import linkplan.objective.Evaluator;
import linkplan.objective.Resources;
import linkplan.objective.SampledEvaluator;
import linkplan.objective.Samples;

/**
 * Compares whole plans. Sampled scores are compared on common attack orders that no search has
 * seen, and more are drawn for as long as the call is close.
 */
final class Referee {
  /** Exact scores that differ by less than this share are equal. */
  static final double ROUNDING = 2e-7;

  private static final int BATCH = 128;
  private static final double CLEAR = 3;

  private final Job job;
  private final Monitor monitor;
  private final Evaluator[] evaluators;
  private final int mostBatches;
  private int draws;

  Referee(Job job, int threads, Monitor monitor) {
    this.job = job;
    this.monitor = monitor;
    evaluators = new Evaluator[threads];
    Arrays.setAll(evaluators, k -> job.scoring.evaluator(0));
    mostBatches = Math.max(2, Math.min(48, 4_000 / job.nodes));
  }

  /** Each plan's score, on one set of orders. */
  double[] scores(List<int[]> plans) {
    return Arrays.stream(batch(plans))
        .mapToDouble(row -> Samples.mean(row.length, k -> row[k]))
        .toArray();
  }

  /** Whether the challenger is better than the holder, beyond rounding and noise. */
  boolean beats(int[] challenger, int[] holder) {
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
      for (int set = 0; set < BATCH; set += 8) {
        int first = set;
        leads.add(Samples.mean(8, k -> scores[0][first + k] - scores[1][first + k]));
      }
      double lead = Samples.mean(leads.size(), leads::get);
      double error = Samples.standardError(leads.size(), leads::get);
      if (Math.abs(lead) >= CLEAR * error || batch == mostBatches || monitor.expired()) {
        return lead > Job.NOTHING + error;
      }
    }
  }

  /** The plan without the links that add nothing to it, tried from the dearest. */
  int[] trim(int[] plan) {
    int[] kept = plan;
    int[] dearestFirst =
        Arrays.stream(plan)
            .boxed()
            .sorted((a, b) -> Double.compare(job.links.cost(b), job.links.cost(a)))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int link : dearestFirst) {
      if (monitor.expired()) {
        break;
      }
      int[] without = Arrays.stream(kept).filter(other -> other != link).toArray();
      kept = beats(kept, without) ? kept : without;
    }
    return kept;
  }

  private static int[] sorted(int[] plan) {
    return Arrays.stream(plan).sorted().toArray();
  }

  private double[][] batch(List<int[]> plans) {
    long seed = Resources.mix(job.seed(Job.Draw.REFEREE), draws++);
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
      sampled.draw(seed, BATCH, BATCH);
      return IntStream.range(0, BATCH).mapToDouble(sampled::score).toArray();
    }
    return new double[] {evaluator.score()};
  }
}
