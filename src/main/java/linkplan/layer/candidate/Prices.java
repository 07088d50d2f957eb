package linkplan.layer.candidate;

import java.util.Optional;
import linkplan.layer.feature.Layer;

/** What links cost, as the user gave it. */
public record Prices(
    Optional<Double> perKm,
    Optional<Double> perLink,
    Optional<Layer> areas,
    Optional<String> multiplierField,
    Optional<Double> multiplier,
    Optional<String> priceField) {
  /** Whether a link with no price of its own has a cost in money. */
  public boolean hasRates() {
    return perKm.isPresent() || perLink.isPresent();
  }
}
