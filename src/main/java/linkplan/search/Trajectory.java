package linkplan.search;

import java.util.Arrays;

/** Links in the order that they are built, with what each was found to add. */
final class Trajectory {
  final int[] links;
  final double[] gains;

  Trajectory(int[] links, double[] gains) {
    this.links = links;
    this.gains = gains;
  }

  /** Links whose gains nothing has measured. */
  static Trajectory unscored(int[] links) {
    return new Trajectory(links, new double[links.length]);
  }

  double gain() {
    return Arrays.stream(gains).sum();
  }
}
