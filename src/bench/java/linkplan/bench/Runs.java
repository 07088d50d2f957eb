package linkplan.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Sums up repeated measurements. */
final class Runs {
  private Runs() {}

  /** The median of the runs after the first so many. */
  static double median(double[] runs, int warmUps) {
    double[] counted = Arrays.stream(runs).skip(warmUps).sorted().toArray();
    return counted[counted.length / 2];
  }

  /** The wall time of a command, which must succeed. */
  static double seconds(List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    int exit =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
    if (exit != 0) {
      throw new IllegalStateException(command + " exited with " + exit);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
