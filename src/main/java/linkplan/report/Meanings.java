package linkplan.report;

import linkplan.objective.Objective;

/** The objectives, in words for someone who has not read the method. */
final class Meanings {
  private Meanings() {}

  static String title(Objective objective) {
    return switch (objective) {
      case EFFICIENCY -> "Efficiency";
      case ROBUSTNESS -> "Robustness";
      case DIRECTNESS -> "Directness";
      case LINK_FAILURE -> "Link failure";
      case RANDOM_FAILURE -> "Random failure";
    };
  }

  /** Completes "The links were chosen ...". */
  static String aim(Objective objective) {
    return switch (objective) {
      case EFFICIENCY -> "to shorten routes, above all between near places";
      case ROBUSTNESS -> "to keep the network together when its busiest nodes fail";
      case DIRECTNESS -> "to cut detours";
      case LINK_FAILURE -> "to keep places connected when any one line fails";
      case RANDOM_FAILURE -> "to keep the network together when nodes fail at random";
    };
  }

  static String meaning(Objective objective) {
    return switch (objective) {
      case EFFICIENCY ->
          "How short the routes are, against a straight line between every two places. Near places count most.";
      case ROBUSTNESS ->
          "How much of the network stays in one piece, on average, as its best-connected nodes fail one after another."
              + "  A perfect mesh scores about 0.5.";
      case DIRECTNESS ->
          "The straight distance over the distance by the network, on average for all pairs of places. At 0.8, a typical"
              + " route is a quarter longer than the straight line.";
      case LINK_FAILURE ->
          "The share of pairs of places that stay connected when one line fails. Longer lines fail more often.";
      case RANDOM_FAILURE ->
          "How much of the network stays in one piece, on average, as its nodes fail in random order. A perfect mesh scores about 0.5.";
    };
  }
}
