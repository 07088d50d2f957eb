package linkplan.objective.model;

import java.util.List;

/**
 * The score of a network as links are built one after another.
 *
 * @param scores the score once each link is built
 * @param samples the attack orders or source nodes behind an estimate; 0 when the scores are exact
 * @param standardError of the final score; 0 when exact
 * @param gainStandardError of the final score less the first; 0 when exact
 * @param sharedOut whether some links were scored together, so that their own gains are estimates
 */
public record Curve(
    double before,
    List<Double> scores,
    int samples,
    double standardError,
    double gainStandardError,
    boolean sharedOut) {
  /** The scores after only some of the links, given as the numbers built by then. */
  public Curve at(List<Integer> counts) {
    List<Double> some =
        counts.stream().map(count -> count == 0 ? before : scores.get(count - 1)).toList();
    return new Curve(before, some, samples, standardError, gainStandardError, sharedOut);
  }

  public double after() {
    return scores.isEmpty() ? before : scores.get(scores.size() - 1);
  }

  public double gain() {
    return after() - before;
  }

  /** What the link at this place in the plan adds. */
  public double gainOf(int place) {
    return scores.get(place) - (place == 0 ? before : scores.get(place - 1));
  }

  public boolean exact() {
    return samples == 0;
  }
}
