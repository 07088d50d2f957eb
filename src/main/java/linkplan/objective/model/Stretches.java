package linkplan.objective.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A plan cut into runs of links, for when scoring it after every link would take too long. It is
 * scored at the end of each run, and a run's gain is shared among its links as the search expected.
 */
public final class Stretches {
  private final int links;
  private final int count;

  /** At most so many stretches, of about equal length. */
  public Stretches(int links, double most) {
    this.links = links;
    count = (int) Math.min(links, Math.max(1, most));
  }

  public int count() {
    return count;
  }

  /** The links built once so many stretches are. */
  public int linksAfter(int stretches) {
    return stretches == 0 ? 0 : (int) ((long) stretches * links / count);
  }

  /** The score after each link, from the scores before the plan and after each stretch. */
  public List<Double> shareOut(double[] scores, double[] expected) {
    List<Double> byLink = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] shares =
          Arrays.stream(expected, linksAfter(k), linksAfter(k + 1))
              .map(gain -> Math.max(gain, 1e-30))
              .toArray();
      double perShare = (scores[k + 1] - scores[k]) / Arrays.stream(shares).sum();
      double score = scores[k];
      for (int link = 0; link < shares.length - 1; link++) {
        score += shares[link] * perShare;
        byLink.add(score);
      }
      byLink.add(scores[k + 1]);
    }
    return byLink;
  }
}
