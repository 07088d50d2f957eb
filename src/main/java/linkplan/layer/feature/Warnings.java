package linkplan.layer.feature;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one job has to tell its user, each thing once, with the weightiest first. */
public final class Warnings {
  /** How much a warning can change the plan, from the most to the least. */
  public enum Rank {
    /** The input is not what the user meant to give, such as a layer that was cut short. */
    MISREAD,
    /** The result is probably an artefact of the drawing. */
    ARTEFACT,
    /** Something was left out or assumed that may change which links are chosen. */
    MATERIAL,
    NOTE
  }

  private final Map<String, Rank> messages = new LinkedHashMap<>();

  public void add(String message) {
    add(Rank.NOTE, message);
  }

  /** A message that suggests a value says "set `input` to value", which front ends can apply. */
  public void add(Rank rank, String message) {
    messages.putIfAbsent(message, rank);
  }

  public void addAll(Warnings others) {
    others.messages.forEach(messages::putIfAbsent);
  }

  /** Within a rank, in the order that they were found. */
  public List<String> list() {
    return atLeast(Rank.NOTE);
  }

  public List<String> atLeast(Rank least) {
    return messages.entrySet().stream()
        .filter(message -> message.getValue().compareTo(least) <= 0)
        .sorted(Comparator.comparing(Map.Entry::getValue))
        .map(Map.Entry::getKey)
        .toList();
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
