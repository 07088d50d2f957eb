package linkplan.search.api;

import java.util.Locale;

/** The ways to choose links. */
public enum Method {
  AUTO,
  SG_UCT,
  UCT,
  GREEDY,
  GREEDY_CS,
  MIN_COST,
  RANDOM,
  LBHB,
  LDP,
  FIEDLER,
  RESISTANCE;

  /** The name that users give, such as {@code sg-uct}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
