package linkplan.search.api;

/**
 * How to search.
 *
 * @param effort a multiplier on the work done
 * @param threads the most that may run at once; the plan does not depend on it
 * @param memoryBytes the heap that the search may use: it estimates when exact scores need more
 */
public record Settings(
    Method method, Tuning tuning, long seed, double effort, int threads, long memoryBytes) {
  public Settings {
    if (!(effort > 0) || threads < 1 || memoryBytes < 1) {
      throw new IllegalArgumentException("Effort, threads and memory must be positive");
    }
  }

  public Settings withEffort(double other) {
    return new Settings(method, tuning, seed, other, threads, memoryBytes);
  }
}
