package linkplan.search.core;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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

  public Trajectory without(IntPredicate givenUp) {
    int[] kept = IntStream.range(0, links.length).filter(k -> !givenUp.test(links[k])).toArray();
    return new Trajectory(
        Arrays.stream(kept).map(k -> links[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> gains[k]).toArray());
  }

  /** Both in their own order, taking next from whichever offers more for its price. */
  public Trajectory mergedWith(Trajectory other, IntToDoubleFunction price) {
    int count = links.length + other.links.length;
    Trajectory merged = new Trajectory(new int[count], new double[count]);
    for (int k = 0, own = 0; k < count; k++) {
      boolean isOwn = rate(own, price) >= other.rate(k - own, price);
      Trajectory from = isOwn ? this : other;
      int index = isOwn ? own++ : k - own;
      merged.links[k] = from.links[index];
      merged.gains[k] = from.gains[index];
    }
    return merged;
  }

  private double rate(int index, IntToDoubleFunction price) {
    return index < links.length
        ? gains[index] / price.applyAsDouble(links[index])
        : Double.NEGATIVE_INFINITY;
  }

  public double gain() {
    return Arrays.stream(gains).sum();
  }
}
