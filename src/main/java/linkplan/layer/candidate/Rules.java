package linkplan.layer.candidate;

import java.util.Optional;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Words;
import linkplan.network.BadInputException;

/**
 * Where links may go. Distances are ground metres.
 *
 * @param maxLength infinite for none
 * @param clearance when absent, it follows from each link's length
 * @param twins whether a second way between two nodes is worth having, even when it is no shorter
 */
public record Rules(
    double minLength,
    double maxLength,
    boolean noCrossing,
    Optional<Double> clearance,
    Optional<Layer> barriers,
    boolean twins) {
  public Rules {
    if (minLength > maxLength) {
      throw new BadInputException(
          "`minLength` is %s, which is more than `maxLength`, %s. Change one of them."
              .formatted(Words.distance(minLength), Words.distance(maxLength)));
    }
  }
}
