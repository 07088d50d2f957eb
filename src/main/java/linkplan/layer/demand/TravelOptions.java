package linkplan.layer.demand;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How long travel takes, as the user gave it. Speeds are km/h.
 *
 * @param speed of lines with no speed or time of their own
 * @param speedIsGiven whether that is the user's own figure, which may then fill a blank
 * @param corridorPenalty a number, or an attribute of the corridors
 */
public record TravelOptions(
    double speed,
    boolean speedIsGiven,
    Optional<String> speedField,
    Optional<String> timeField,
    Optional<Double> linkSpeed,
    Optional<String> penaltyField,
    Optional<String> lineField,
    double changeMinutes,
    Optional<Double> otherSpeed,
    Optional<String> corridorPenalty) {
  /** The attributes in which the lines of one edge must agree. */
  public List<String> fields() {
    return Stream.of(speedField, timeField, penaltyField, lineField)
        .flatMap(Optional::stream)
        .toList();
  }
}
