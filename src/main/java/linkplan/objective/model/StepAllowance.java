package linkplan.objective.model;

import linkplan.network.Monitor;

/**
 * What a step of a job may use.
 *
 * @param effort a multiplier on the size of samples
 */
public record StepAllowance(
    long seed, double effort, long memoryBytes, Workers workers, Monitor monitor) {

  public StepAllowance withMonitor(Monitor other) {
    return new StepAllowance(seed, effort, memoryBytes, workers, other);
  }

  public StepAllowance withMemory(long bytes) {
    return new StepAllowance(seed, effort, bytes, workers, monitor);
  }

  public StepAllowance withEffort(double other) {
    return new StepAllowance(seed, other, memoryBytes, workers, monitor);
  }

  /** A well-spread hash of two numbers. */
  public static long mix(long seed, long salt) {
    long h = (seed + 0x9E3779B97F4A7C15L) * 0xBF58476D1CE4E5B9L + salt;
    h = (h ^ (h >>> 30)) * 0xBF58476D1CE4E5B9L;
    h = (h ^ (h >>> 27)) * 0x94D049BB133111EBL;
    return h ^ (h >>> 31);
  }
}
