package linkplan.layer.draft;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One place where a network may not connect as its author meant.
 *
 * @param metres the width of the gap, where there is one
 */
public record Flaw(Kind kind, double x, double y, String detail, @Nullable Double metres) {
  /** The kinds of problem, in the order that they are listed. */
  public enum Kind {
    NEAR_MISS,
    UNJOINED_CROSSING,
    ISLAND,
    STRAY_STATION,
    STRAY_POINT,
    FAR_ID,
    UNJOINED_ID,
    HEIGHT_GAP,
    MENDED;

    /** Such as {@code near-miss}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
