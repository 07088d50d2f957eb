package linkplan.objective.model;

import java.util.Optional;

/**
 * A plan in which parts of links may be built, which is easy to solve.
 *
 * @param bound a score that no real plan from the same links and budget can beat, if that is known
 * @param shares how much of each link it builds, from 0 to 1
 */
@SuppressWarnings("ArrayRecordComponent")
public record Relaxation(Optional<Double> bound, double[] shares) {}
