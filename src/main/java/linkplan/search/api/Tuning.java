package linkplan.search.api;

/**
 * The settings of the paper's tree search. Only {@code sg-uct} and {@code uct} read them.
 *
 * @param exploration c_p
 * @param bias β: 0 gives uniform rollouts, and more favours cheap links
 * @param reduction φ
 * @param keep q: the share of nodes that may start a link, above 0 and up to 1
 * @param simulations n_sims for each move, per node of the network
 * @param memorize whether the best trajectory seen is returned, in place of the moves played
 */
public record Tuning(
    double exploration,
    double bias,
    Reduction reduction,
    double keep,
    int simulations,
    boolean memorize) {
  public Tuning {
    if (!(exploration >= 0 && bias >= 0 && keep > 0 && keep <= 1 && simulations > 0)) {
      throw new IllegalArgumentException("A tree search setting is out of range");
    }
  }

  /** The paper's settings: for plain UCT when the method is {@code uct}, else for SG-UCT. */
  public static Tuning defaults(Method method) {
    return method == Method.UCT
        ? new Tuning(0.1, 0, Reduction.NONE, 0.4, 20, false)
        : new Tuning(0.05, 25, Reduction.AECS, 0.4, 20, true);
  }
}
