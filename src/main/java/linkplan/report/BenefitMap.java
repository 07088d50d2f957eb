package linkplan.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import linkplan.objective.Objective;

/** The map of who gains: a dot for each place, as large as its weight and as dark as its gain. */
final class BenefitMap {
  private static final int CLASSES = 4;
  private static final int MOST_DOTS = 3_000;
  private static final int MOST_CHARACTERS = 300_000;

  /** The dots cover about this share of the map. */
  private static final double COVER = 0.05;

  private static final double LEAST_RADIUS = 3;
  private static final double MOST_RADIUS = 40;

  private BenefitMap() {}

  static Html of(Findings findings) {
    List<Drawing.Gainer> places = findings.drawing().gainers();
    double[] gains =
        places.stream().mapToDouble(BenefitMap::gain).filter(gain -> gain > 0).sorted().toArray();
    if (gains.length == 0) {
      return Html.NOTHING;
    }
    boolean timed = findings.objective() == Objective.TRAVEL_TIME;
    // Round steps, of which the last holds about the top tenth of those who gain.
    double step = Figures.roundBelow(gains[gains.length * 9 / 10] / (CLASSES - 1));
    double all = places.stream().mapToDouble(Drawing.Gainer::weight).sum();
    Viewport frame = MapFigure.whole(findings);
    List<Html> dots = new ArrayList<>();
    places.stream()
        .sorted(Comparator.comparingDouble(place -> -place.weight()))
        .limit(MOST_DOTS)
        .sorted(Comparator.comparingDouble(BenefitMap::gain))
        .forEach(
            place -> {
              Viewport.Spot spot = frame.spot(place.point(), 0);
              double radius =
                  Math.sqrt(
                      COVER * frame.width() * frame.height() * place.weight() / all / Math.PI);
              int shade = gain(place) > 0 ? (int) Math.min(CLASSES, 1 + gain(place) / step) : 0;
              dots.add(
                  Html.of(
                      "<circle class=\"gain-{}\" cx=\"{}\" cy=\"{}\" r=\"{}\"/>",
                      shade,
                      spot.x(),
                      spot.y(),
                      Math.max(LEAST_RADIUS, Math.min(MOST_RADIUS, radius))));
            });
    List<Html> keys = new ArrayList<>(List.of(MapFigure.key("gain-0", "No change")));
    for (int shade = 1; shade <= CLASSES; shade++) {
      keys.add(
          MapFigure.key(
              "gain-" + shade,
              (shade < CLASSES ? "Up to " : "More than ")
                  + Figures.tick(Math.min(shade, CLASSES - 1) * step * (timed ? 1 : 100))
                  + (timed ? " min" : "% of breaks")));
    }
    double gaining =
        places.stream().filter(place -> gain(place) > 0).mapToDouble(Drawing.Gainer::weight).sum();
    return Html.of(
        """
        <section class="whole"><h2>Who gains</h2><p>Each dot is a place, as large as its {}. Its colour shows {}. \
        Places with {} of the {} gain.</p>
        <figure><svg class="map dense" viewBox="0 0 {} {}" role="img" aria-label="Map of who gains">\
        <path class="network" d="{}"/>{}<path class="link thin" d="{}"/></svg><figcaption class="legend">{}</figcaption></figure></section>
        """,
        timed ? "trips" : "demand",
        timed ? "the time saved on its mean trip" : "how many fewer breaks cut it off",
        Figures.percent(gaining / all),
        timed ? "trips" : "demand",
        frame.width(),
        frame.height(),
        frame.lines(findings.drawing().lines(), MOST_CHARACTERS),
        Html.join(dots),
        frame.lines(MapFigure.routes(findings), MOST_CHARACTERS),
        Html.join(keys));
  }

  /** Less than a millionth is rounding. */
  private static double gain(Drawing.Gainer place) {
    double gain = place.before() - place.after();
    return gain > 1e-6 * place.before() ? gain : 0;
  }
}
