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
      case TRAVEL_TIME -> "Travel time";
      case SUPPLY -> "Supply";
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
      case TRAVEL_TIME -> "to save the most time over all trips";
      case SUPPLY -> "to keep places supplied when any one line breaks";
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
      case TRAVEL_TIME ->
          "The time that the trips would take in straight lines at the top speed, over the time that they take.";
      case SUPPLY ->
          "The share of demand that keeps a source when one line breaks. Longer lines break more often.";
    };
  }

  /** What the model does not know. */
  static Html leftOut(Objective objective) {
    return switch (objective) {
      case TRAVEL_TIME ->
          Html.of(
              "<b>Every trip takes its quickest route, and the trips do not change.</b> Congestion, waiting and the new trips that a scheme attracts are left out.");
      case SUPPLY ->
          Html.of(
              "<b>A place has a supply while any path leads to a source.</b> Pressure, capacity and two breaks at once are left out.");
      default ->
          Html.of(
              "<b>The scores describe the shape of the network.</b> They do not model traffic, capacity or timetables.");
    };
  }
}
