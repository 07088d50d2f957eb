package linkplan.search.auto;

/** One chain of local changes to a plan. Several run side by side, each on one thread at a time. */
interface Refiner {
  /** The work in which all the chains together cool once, on a network of 150 nodes. */
  double usualWork();

  /** Carries on from this plan. */
  void restart(int[] plan);

  /**
   * Tries changes for about this much work.
   *
   * @param cooled from 0, when worse plans are often accepted, to 1, when they are not
   */
  void refine(double work, double cooled);

  /** The best plan that the chain has lately seen. */
  int[] plan();
}
