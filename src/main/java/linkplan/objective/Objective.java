package linkplan.objective;

import java.util.Locale;

/** What a plan improves. Every score lies between 0 and 1, and higher is better. */
public enum Objective {
  EFFICIENCY,
  ROBUSTNESS,
  DIRECTNESS,
  LINK_FAILURE,
  RANDOM_FAILURE;

  /** The name that users give, such as {@code link-failure}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
