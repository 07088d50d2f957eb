package linkplan.objective.model;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Drawing samples, and judging their means. */
public final class Samples {
  private Samples() {}

  public static void shuffle(int[] values, SplittableRandom random) {
    for (int i = values.length - 1; i > 0; i--) {
      int j = random.nextInt(i + 1);
      int moved = values[i];
      values[i] = values[j];
      values[j] = moved;
    }
  }

  public static double mean(int count, IntToDoubleFunction value) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += value.applyAsDouble(i);
    }
    return sum / count;
  }

  /** The standard error of the mean of independent values; 0 for fewer than two. */
  public static double standardError(int count, IntToDoubleFunction value) {
    if (count < 2) {
      return 0;
    }
    double mean = mean(count, value);
    double squares = 0;
    for (int i = 0; i < count; i++) {
      double deviation = value.applyAsDouble(i) - mean;
      squares += deviation * deviation;
    }
    return Math.sqrt(squares / (count - 1) / count);
  }
}
