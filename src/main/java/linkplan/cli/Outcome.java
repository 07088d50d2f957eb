package linkplan.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;

/** The few plain lines that a command ends with. */
final class Outcome {
  private static final int TOP_LINKS = 5;

  private Outcome() {}

  static String line(String label, String text) {
    String heading = label.substring(0, 1).toUpperCase(Locale.ROOT) + label.substring(1) + ":";
    return String.format(Locale.ROOT, "%-15s %s", heading, text);
  }

  /** Empty when time ran out before the network was built. */
  static List<String> network(Summary summary) {
    if (!summary.has("nodes")) {
      return List.of();
    }
    String stations =
        summary.has("stations") ? Words.count(summary.count("stations"), "station") + ", " : "";
    return List.of(
        line(
            "network",
            stations
                + Words.count(summary.count("nodes"), "node")
                + ", "
                + Words.count(summary.count("edges"), "edge")
                + ", "
                + Words.length(summary.number("lengthMetres"))
                + ", in "
                + Words.count(summary.count("components"), "piece")));
  }

  static String score(String objective, Summary scores) {
    double before = scores.number("before");
    double after = scores.number("after");
    double error = scores.number("standardError");
    return line(
        objective,
        (before == after ? Words.digits(before, 4) : Words.change(before, after))
            + (error > 0 ? ", estimated with a standard error of " + Words.digits(error, 2) : ""));
  }

  static List<String> links(Summary summary, SimpleFeatureCollection links) {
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
        ends.add(end(link, "from") + " - " + end(link, "to"));
        double gain = number(link, "gain");
        figures.add(
            String.format(
                Locale.ROOT,
                "%9s  %s%s",
                Words.length(number(link, "length_m")),
                gain < 0 ? "" : "+",
                Words.digits(gain, 3)));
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

  private static String spending(Summary summary) {
    String length = Words.length(summary.number("spentMetres")) + " in all";
    if (summary.text("costUnit").equals("money")) {
      length += ", costing " + Words.money(summary.number("spent"));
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
