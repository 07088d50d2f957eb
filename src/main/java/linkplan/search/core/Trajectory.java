package linkplan.search.core;

import java.util.Arrays;

/** Links in the order that they are built, with what each was found to add. */
public final class Trajectory {
  public final int[] links;
  public final double[] gains;

  public Trajectory(int[] links, double[] gains) {
    this.links = links;
    this.gains = gains;
  }

  /** Links whose gains nothing has measured. */
  public static Trajectory unscored(int[] links) {
    return new Trajectory(links, new double[links.length]);
  }

  public double gain() {
    return Arrays.stream(gains).sum();
  }
}
