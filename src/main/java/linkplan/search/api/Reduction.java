package linkplan.search.api;

import java.util.Locale;

/** The paper's reduction policies φ: how nodes are ranked for the right to start a link. */
public enum Reduction {
  /** Every node may start a link. */
  NONE,
  /** At random. */
  RAND,
  /** Highest degree. */
  DEG,
  /** Lowest degree. */
  ID,
  /** Most connectable nodes. */
  NC,
  /** Best gain of one link. */
  BE,
  /** Best gain for cost of one link. */
  BECS,
  /** Mean gain of its links. */
  AE,
  /** Mean gain for cost of its links. */
  AECS;

  /** The name that users give, such as {@code aecs}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
