package linkplan.process;

import java.util.List;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;
import linkplan.report.Figures;
import linkplan.report.Findings;

/** The effects under an objective that measures only the shape of the network. */
record ShapeEffects(Objective objective, Curve curve) implements Effects {
  @Override
  public String change() {
    String range = "from %s to %s".formatted(share(curve.before()), share(curve.after()));
    String moves = curve.gain() < 0 ? "lowers" : "raises";
    return switch (objective) {
      case LINK_FAILURE ->
          "%s by %s the pairs of places that are apart after an average break"
              .formatted(
                  curve.gain() < 0 ? "raises" : "cuts", Figures.percent(Math.abs(fallInLoss())));
      default -> "%s %s %s".formatted(moves, subject(), range);
    };
  }

  @Override
  public String today() {
    return "Today, %s is %s.".formatted(subject(), share(curve.before()));
  }

  private String subject() {
    return switch (objective) {
      case EFFICIENCY -> "the efficiency of routes against straight lines";
      case DIRECTNESS -> "the straight line's share of the mean route";
      case ROBUSTNESS -> "the share of the network that holds together as its busiest nodes fail";
      case RANDOM_FAILURE -> "the share of the network that holds together as nodes fail at random";
      default -> "the share of pairs of places that are connected after an average break";
    };
  }

  private String share(double score) {
    return Figures.toShow(100 * score, 100 * curve.gain()) + "%";
  }

  private double fallInLoss() {
    return curve.before() < 1 ? curve.gain() / (1 - curve.before()) : 0;
  }

  @Override
  public List<Findings.Tile> tiles() {
    return List.of(
        objective == Objective.LINK_FAILURE
            ? new Findings.Tile(Figures.rise(-fallInLoss(), 1), "pairs apart after a break")
            : new Findings.Tile(
                Figures.rise(curve.gain(), curve.before()),
                objective.label().replace('-', ' ')
                    + " score"
                    + (curve.exact() ? "" : ", estimated")));
  }
}
