package linkplan.bench;

import java.util.Arrays;

/** Sums up repeated measurements. */
final class Runs {
  private Runs() {}

  /** The median of the runs after the first so many. */
  static double median(double[] runs, int warmUps) {
    double[] counted = Arrays.stream(runs).skip(warmUps).sorted().toArray();
    return counted[counted.length / 2];
  }
}
