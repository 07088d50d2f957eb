package linkplan.layer.feature;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What one job has to tell its user, in the order that it was found, each thing once. */
public final class Warnings {
  private final Set<String> messages = new LinkedHashSet<>();

  public void add(String message) {
    messages.add(message);
  }

  public List<String> list() {
    return List.copyOf(messages);
  }

  /**
   * Counts the features of a layer that were skipped, if any, for a reason such as "no geometry".
   */
  public void skipped(Layer layer, List<Integer> rows, String reason) {
    if (!rows.isEmpty()) {
      add(
          "Skipped %s of `%s` %s (%s)."
              .formatted(
                  Words.count(rows.size(), "feature"),
                  layer.input(),
                  reason,
                  layer.features(rows)));
    }
  }
}
