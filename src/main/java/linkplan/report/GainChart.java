package linkplan.report;

import java.util.ArrayList;
import java.util.List;
import linkplan.objective.model.Curve;
import linkplan.report.Viewport.Spot;

/** The curve of gain against spending, beside that of building the cheapest links first. */
final class GainChart {
  private static final int WIDTH = 760;
  private static final int HEIGHT = 280;
  private static final int LEFT = 62;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = 28;
  private static final int BOTTOM = HEIGHT - 44;
  private static final int MOST_DOTS = 60;
  private static final int MOST_POINTS = 1000;

  /** From one round number to another, in round steps. */
  private record Axis(double low, double high, double step) {
    static Axis over(double least, double most) {
      double low = Math.min(0, least);
      double high = most - low > 1e-12 ? most : low + 1;
      double step = Figures.roundBelow((high - low) / 4);
      return new Axis(
          Math.floor(low / step + 1e-9) * step, Math.ceil(high / step - 1e-9) * step, step);
    }

    double share(double value) {
      return (value - low) / (high - low);
    }

    List<Double> ticks() {
      List<Double> ticks = new ArrayList<>();
      for (long i = Math.round(low / step); i <= Math.round(high / step); i++) {
        ticks.add(i * step);
      }
      return ticks;
    }
  }

  private final Axis across;
  private final Axis up;

  private GainChart(List<Spot> all) {
    across = Axis.over(0, all.stream().mapToDouble(Spot::x).max().orElse(0));
    up =
        Axis.over(
            all.stream().mapToDouble(Spot::y).min().orElse(0),
            all.stream().mapToDouble(Spot::y).max().orElse(0));
  }

  static Html of(Findings findings) {
    Costs costs = Costs.of(findings);
    Yardstick unit = Yardstick.of(findings);
    List<Spot> ours =
        points(
            findings.links().stream().map(Findings.ShownLink::cost).toList(),
            findings.curve(),
            costs,
            unit);
    Findings.Spending cheapest =
        findings.search() == null ? null : findings.search().cheapestFirst();
    List<Spot> theirs =
        cheapest == null ? List.of() : points(cheapest.costs(), cheapest.curve(), costs, unit);
    List<Spot> all = new ArrayList<>(ours);
    all.addAll(theirs);
    GainChart chart = new GainChart(all);

    return Html.of(
        """
        <figure><svg class="chart" viewBox="0 0 {} {}" role="img" aria-label="Gain against spending">{}{}{}\
        <text x="0" y="12">{}</text><text x="{}" y="{}" text-anchor="middle">{}</text></svg>\
        <figcaption class="legend">{}{}</figcaption></figure>
        """,
        WIDTH,
        HEIGHT,
        chart.grid(unit.suffix()),
        chart.line("cheapest", theirs),
        chart.line("ours", ours),
        unit.title(),
        (LEFT + RIGHT) / 2,
        HEIGHT - 4,
        costs.axisTitle(),
        MapFigure.key("link", "These links, in order"),
        cheapest == null ? Html.NOTHING : MapFigure.key("cheapest", "Cheapest links first"));
  }

  private static List<Spot> points(List<Double> each, Curve curve, Costs costs, Yardstick unit) {
    List<Spot> points = new ArrayList<>(List.of(new Spot(0, 0)));
    int count = Math.min(each.size(), curve.scores().size());
    int stride = count / MOST_POINTS + 1;
    double spent = 0;
    for (int i = 0; i < count; i++) {
      spent += each.get(i);
      if (i % stride == 0 || i == count - 1) {
        points.add(new Spot(costs.onAxis(spent), unit.gain().applyAsDouble(curve.scores().get(i))));
      }
    }
    return points;
  }

  private double x(double value) {
    return LEFT + across.share(value) * (RIGHT - LEFT);
  }

  private double y(double value) {
    return BOTTOM - up.share(value) * (BOTTOM - TOP);
  }

  private Html grid(String suffix) {
    List<Html> parts = new ArrayList<>();
    for (double tick : up.ticks()) {
      parts.add(
          Html.of(
              "<path class=\"{}\" d=\"M{} {}H{}\"/><text x=\"{}\" y=\"{}\" text-anchor=\"end\">{}</text>",
              tick == 0 ? "zero" : "grid",
              LEFT,
              y(tick),
              RIGHT,
              LEFT - 8,
              y(tick) + 4,
              Figures.tick(tick) + suffix));
    }
    for (double tick : across.ticks()) {
      parts.add(
          Html.of(
              "<text x=\"{}\" y=\"{}\" text-anchor=\"middle\">{}</text>",
              x(tick),
              BOTTOM + 18,
              Figures.tick(tick)));
    }
    return Html.join(parts);
  }

  private Html line(String kind, List<Spot> points) {
    List<Html> line = new ArrayList<>();
    List<Html> dots = new ArrayList<>();
    for (Spot point : points) {
      if (!line.isEmpty() && points.size() <= MOST_DOTS) {
        dots.add(Html.of("<circle cx=\"{}\" cy=\"{}\" r=\"3\"/>", x(point.x()), y(point.y())));
      }
      line.add(Html.of("{},{} ", x(point.x()), y(point.y())));
    }
    return Html.of(
        "<g class=\"{}\"><polyline points=\"{}\"/>{}</g>", kind, Html.join(line), Html.join(dots));
  }
}
