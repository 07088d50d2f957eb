package linkplan.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Warnings, cautions, and how to repeat the run. */
final class Notes {

  private Notes() {}

  /** Stands before the result that it doubts. */
  static Html doubts(Findings findings) {
    List<String> doubts = findings.verdict().doubts();
    return doubts.isEmpty()
        ? Html.NOTHING
        : Html.of(
            "<div class=\"doubt\"><b>Check this before you rely on the result.</b>{}</div>",
            Html.join(
                doubts.stream().map(doubt -> Html.of("<p>{}</p>", withCode(doubt))).toList()));
  }

  static Html warnings(Findings findings) {
    if (findings.warnings().isEmpty()) {
      return Html.NOTHING;
    }
    return Html.of(
        "<section class=\"whole warnings\" id=\"warnings\"><h2>Warnings, the weightiest first</h2><ul>{}</ul></section>\n",
        Html.join(
            findings.warnings().stream()
                .map(warning -> Html.of("<li>{}</li>", withCode(warning)))
                .toList()));
  }

  /** Messages name inputs in backticks. */
  static Html withCode(String message) {
    String[] pieces = message.split("`", -1);
    List<Html> parts = new ArrayList<>();
    for (int i = 0; i < pieces.length; i++) {
      boolean quoted = i % 2 == 1;
      parts.add(
          Html.of(!quoted ? "{}" : i + 1 < pieces.length ? "<code>{}</code>" : "`{}", pieces[i]));
    }
    return Html.join(parts);
  }

  static Html cautions(Findings findings) {
    Findings.Subject network = findings.network();
    String weight = findings.options().get("weightField");
    return Html.of(
        """
        <section class="whole"><h2>How to read this report</h2><ul>
        <li><b>{}</b> It says which two places are worth \
        joining. Terrain, land, permits and the real cost need their own study.{}</li>
        <li>{} {}</li>
        <li><b>The result is only as good as the layer.</b> It was understood as {} and {}, {} long, in {}.{} \
        Lines that should meet, and do not, look like gaps worth closing.</li>{}
        </ul></section>
        """,
        findings.links().stream().anyMatch(link -> !link.via().isEmpty())
                || findings.layers().contains("corridors")
            ? "A route along streets is not an engineered design."
            : "A link is a straight-line corridor, not an engineered route.",
        findings.search() == null || findings.options().containsKey("shortlist")
            ? " Links that you drew keep the routes that you gave them."
            : "",
        Meanings.leftOut(findings.objective()),
        findings.layers().contains("trips")
            ? Html.of("Each pair of places counts by its trips.")
            : weight == null
                    && findings.options().containsKey("spacing")
                    && !findings.layers().contains("nodes")
                    && !findings.layers().contains("places")
                ? Html.of("Each place counts by the length of line around it.")
                : weight == null
                    ? Html.of(
                        findings.layers().contains("places")
                            ? "Each node counts by the places near it."
                            : "Every place counts alike.")
                    : Html.of("Each place counts by its <code>{}</code>.", weight),
        Figures.count(network.nodes(), "node"),
        Figures.count(network.edges(), "edge"),
        Figures.length(network.lengthMetres()),
        network.components() == 1
            ? "one connected piece"
            : Figures.count(network.components(), "separate piece"),
        findings.verdict().kind().isEmpty()
            ? ""
            : " Its kind is " + findings.verdict().kind() + ".",
        findings.search() == null
            ? Html.NOTHING
            : Html.of(
                "<li><b>This is the best plan that the search found.</b> It is not proved to be the best there is.</li>"));
  }

  static Html repeat(Findings findings) {
    List<Html> rows = new ArrayList<>();
    List<Html> words = new ArrayList<>();
    for (Map.Entry<String, String> option : findings.options().entrySet()) {
      String name = option.getKey();
      rows.add(Html.of("<div><dt>{}</dt><dd>{}</dd></div>", name, option.getValue()));
      if (!name.equals("network")) {
        String value =
            findings.layers().contains(name) ? placeholder(name) : quoted(option.getValue());
        words.add(
            Html.of(
                " <span>--{} {}</span>",
                name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT),
                value));
      }
    }
    return Html.of(
        """
        <section class="whole"><h2>To repeat this run</h2>
        <p>The same layers and options give the same result{}.</p><dl>{}</dl>
        <p>On the command line, with your files in place of the capitals:</p>
        <pre>linkplan {} NETWORK{}</pre></section>
        """,
        findings.options().containsKey("timeLimit")
            ? ", unless the time limit cuts the search short"
            : "",
        Html.join(rows),
        findings.search() == null ? "evaluate" : "plan",
        Html.join(words));
  }

  private static String placeholder(String input) {
    return input.replaceAll("([A-Z])", "_$1").toUpperCase(Locale.ROOT);
  }

  /** So that the command is safe to paste into a shell. */
  private static String quoted(String value) {
    return value.matches("[\\w.%:+,/-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
  }
}
