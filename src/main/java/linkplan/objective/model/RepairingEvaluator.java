package linkplan.objective.model;

/** An evaluator that can take any link out again, by repairing only the paths that used it. */
public interface RepairingEvaluator extends Evaluator {
  /** Undoes any one link. {@link #rewind} puts it back. */
  void remove(int link);

  /**
   * Whether the score is now above the bar. It may say no as soon as that is likely, and must then
   * be rewound before any other use.
   */
  boolean exceeds(double bar);
}
