package linkplan.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import linkplan.report.Figures;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;

/** The few plain lines that a command ends with. */
final class ClosingLines {
  private static final int TOP_LINKS = 5;

  private ClosingLines() {}

  static String line(String label, String text) {
    String heading = label.substring(0, 1).toUpperCase(Locale.ROOT) + label.substring(1) + ":";
    return String.format(Locale.ROOT, "%-15s %s", heading, text);
  }

  /**
   * What comes first: why the result may be an artefact, the result in a sentence, and the kind of
   * network.
   */
  static List<String> verdict(SummaryReader summary) {
    List<String> lines = new ArrayList<>();
    if (summary.text("trust").equals("check")) {
      lines.add("Check this first: " + summary.texts("warnings").get(0));
    }
    if (summary.has("headline") && summary.has("nodes")) {
      lines.add(summary.text("headline"));
    }
    if (summary.has("kind")) {
      lines.add(line("kind", summary.text("kind") + ", because " + summary.text("kindReason")));
    }
    return lines;
  }

  /** Empty when time ran out before the network was built. */
  static List<String> network(SummaryReader summary) {
    if (!summary.has("nodes")) {
      return List.of();
    }
    String stations =
        summary.has("stations") ? Figures.count(summary.count("stations"), "station") + ", " : "";
    return List.of(
        line(
            "network",
            stations
                + Figures.count(summary.count("nodes"), "node")
                + ", "
                + Figures.count(summary.count("edges"), "edge")
                + ", "
                + Figures.length(summary.number("lengthMetres"))
                + ", in "
                + Figures.count(summary.count("components"), "piece")));
  }

  static String score(String objective, SummaryReader scores) {
    double before = scores.number("before");
    double after = scores.number("after");
    double error = scores.number("standardError");
    return line(
        objective,
        (before == after ? Figures.score(before, 0) : change(before, after))
            + (error > 0
                ? ", estimated with a standard error of " + Figures.digits(error, 2)
                : ""));
  }

  /** Such as "0.6243 -> 0.7105 (+13.8%)". */
  private static String change(double before, double after) {
    double gain = after - before;
    return Figures.score(before, gain)
        + " -> "
        + Figures.score(after, gain)
        + " ("
        + Figures.rise(gain, before)
        + ")";
  }

  static List<String> links(SummaryReader summary, SimpleFeatureCollection links) {
    List<String> lines = new ArrayList<>();
    if (links.isEmpty()) {
      return lines;
    }
    lines.add(line("links", String.format(Locale.ROOT, "%,d, ", links.size()) + spending(summary)));
    List<String> ends = new ArrayList<>();
    List<String> figures = new ArrayList<>();
    try (SimpleFeatureIterator each = links.features()) {
      while (each.hasNext() && ends.size() < TOP_LINKS) {
        SimpleFeature link = each.next();
        ends.add(
            link.getAttribute("via") instanceof String via && !via.isEmpty()
                ? via
                : end(link, "from") + " - " + end(link, "to"));
        double gain = number(link, "gain");
        figures.add(
            String.format(
                Locale.ROOT,
                "%9s  %s",
                Figures.length(number(link, "length_m")),
                link.getAttribute("hours") == null
                    ? summary.has("cutOffBefore")
                        ? Figures.rise(-gain, 1 - summary.number("before"))
                        : Figures.signed(gain, 3)
                    : Figures.amount(number(link, "hours")) + " h"));
      }
    }
    int width = ends.stream().mapToInt(String::length).max().orElse(1);
    for (int i = 0; i < ends.size(); i++) {
      lines.add(
          "  "
              + (i + 1)
              + ". "
              + ends.get(i)
              + " ".repeat(width - ends.get(i).length() + 1)
              + figures.get(i));
    }
    if (links.size() > TOP_LINKS) {
      lines.add("  and " + (links.size() - TOP_LINKS) + " more");
    }
    return lines;
  }

  private static String spending(SummaryReader summary) {
    String length = Figures.length(summary.number("spentMetres")) + " in all";
    if (summary.text("costUnit").equals("money")) {
      length += ", costing " + Figures.money(summary.number("spent"));
    }
    double budget = summary.number("budget");
    return budget > 0
        ? length
            + String.format(
                Locale.ROOT, " (%.0f%% of the budget)", 100 * summary.number("spent") / budget)
        : length;
  }

  private static String end(SimpleFeature link, String side) {
    return link.getAttribute(side + "_name") instanceof String name && !name.isBlank()
        ? name
        : "node " + link.getAttribute(side + "_node");
  }

  private static double number(SimpleFeature link, String attribute) {
    return link.getAttribute(attribute) instanceof Number number
        ? number.doubleValue()
        : Double.NaN;
  }
}
