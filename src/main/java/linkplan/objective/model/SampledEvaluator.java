package linkplan.objective.model;

/**
 * An evaluator whose score is a mean over random samples, such as attack orders. Two plans scored
 * on the same sample differ by far less noise than two scored apart.
 */
public interface SampledEvaluator extends Evaluator {
  /** Replaces the samples. Scores and gains are then means over the first {@code used} of them. */
  void draw(long seed, int count, int used);

  /** The score on one sample. */
  double score(int sample);

  /** The mean over a run of samples, which is quicker than scoring them one by one. */
  double score(int first, int count);

  /** Undoes any one link. */
  void remove(int link);
}
