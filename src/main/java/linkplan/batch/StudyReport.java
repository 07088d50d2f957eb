package linkplan.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.report.Figures;
import linkplan.report.Html;

/** One HTML file that maps the consensus and sets the scenarios side by side. It has no script. */
final class StudyReport {
  // What one page can show. The layer and the table beside it have everything.
  private static final int MOST_AREAS = 12;
  private static final int MOST_LINKS = 40;
  private static final int MOST_COLUMNS = 30;
  private static final int MOST_SMALL_MAPS = 12;
  private static final int MOST_ROWS = 300;
  private static final int MOST_WARNINGS = 8;

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>{}</title><style>{}{}</style></head><body><main>
      <header><p class="kind">Study</p><h1>{}</h1><p class="lead">{}</p></header>
      {}<footer>Made with linkplan. Every link is in consensus.geojson, and every scenario in results.csv.</footer>
      </main></body></html>
      """;

  private final ResultsTable results;
  private final Consensus consensus;
  private final Map<String, Integer> numbers = new HashMap<>();

  StudyReport(ResultsTable results, Consensus consensus) {
    this.results = results;
    this.consensus = consensus;
    results.scenarios().forEach(scenario -> numbers.put(scenario.name(), numbers.size() + 1));
  }

  String html() {
    List<Html> sections = new ArrayList<>(List.of(failures()));
    List<SharedLink> links = consensus.links();
    List<StudyArea> areas = consensus.areas();
    for (int k = 0; k < Math.min(MOST_AREAS, areas.size()); k++) {
      StudyArea area = areas.get(k);
      int first = area.links().stream().limit(1).mapToInt(links::indexOf).max().orElse(0);
      sections.add(area(area, new AreaMap(area, "network-" + k), Math.max(0, first) + 1));
    }
    sections.add(more(areas.size(), MOST_AREAS, "area", Batch.CONSENSUS));
    sections.add(scenarios());
    sections.add(warnings());
    int planned = results.scenarios().size() - results.failures().size();
    String title =
        planned > 1 ? "Where " + Figures.count(planned, "scenario") + " agree" : "A study";
    return Html.of(
            PAGE,
            title,
            style(Html.class, "report.css"),
            style(StudyReport.class, "study.css"),
            title,
            lead(links),
            Html.join(sections))
        .toString();
  }

  private String lead(List<SharedLink> links) {
    if (links.isEmpty()) {
      return "No scenario chose a link.";
    }
    long all = links.stream().filter(link -> link.share() == 1).count();
    long half = links.stream().filter(link -> link.share() >= ShareClass.MANY.least).count();
    int areas = consensus.areas().size();
    return "They chose %s%s. %s in every plan%s, and %,d in at least half."
        .formatted(
            Figures.count(links.size(), "different link"),
            areas > 1 ? " in " + Figures.count(areas, "area") : "",
            all == 0 ? "None is" : all == 1 ? "One is" : all + " are",
            areas > 1 ? " for the area" : "",
            half);
  }

  private Html failures() {
    List<ScenarioRow> failed =
        results.scenarios().stream().filter(s -> !results.cause(s).isEmpty()).toList();
    return failed.isEmpty()
        ? Html.NOTHING
        : Html.of(
            "<section class=\"warnings\"><h2>{} failed</h2><p>The shares leave them out.</p><ul>{}</ul>{}</section>",
            Figures.count(failed.size(), "scenario"),
            each(
                failed.stream().limit(MOST_WARNINGS),
                s -> Html.of("<li><b><bdi>{}</bdi></b>: {}</li>", s.name(), results.cause(s))),
            more(failed.size(), MOST_WARNINGS, "failure", Batch.RESULTS));
  }

  private Html area(StudyArea area, AreaMap map, int firstNumber) {
    List<ScenarioRow> scenarios = area.scenarios();
    Html legend =
        each(
            Stream.of(ShareClass.values()).sorted(Comparator.reverseOrder()),
            c ->
                Html.of(
                    "<span><i style=\"border-top: {}px solid {}\"></i>{}</span>",
                    c.pixels,
                    c.colour,
                    c.label));
    Html small =
        each(
            IntStream.range(0, Math.min(MOST_SMALL_MAPS, scenarios.size())).boxed(),
            k ->
                Html.of(
                    "<figure>{}<figcaption>{}. <bdi>{}</bdi></figcaption></figure>",
                    map.plan(k),
                    number(scenarios.get(k)),
                    scenarios.get(k).name()));
    return Html.of(
        "<section><h2><bdi>{}</bdi>, in {}</h2><figure>{}<figcaption class=\"legend\">{}</figcaption></figure>{}{}</section>",
        area.name(),
        Figures.count(scenarios.size(), "scenario"),
        map.consensus(firstNumber),
        legend,
        links(area, firstNumber),
        scenarios.size() < 2
            ? Html.NOTHING
            : Html.of(
                "<h3>Each plan</h3><div class=\"close-ups\">{}</div>{}",
                small,
                more(scenarios.size(), MOST_SMALL_MAPS, "plan", "files of their own")));
  }

  /** A row for each link, with a dot under each scenario that chose it. */
  private Html links(StudyArea area, int firstNumber) {
    List<SharedLink> links = area.links();
    List<ScenarioRow> columns =
        area.scenarios().size() > MOST_COLUMNS ? List.of() : area.scenarios();
    List<Html> rows = new ArrayList<>();
    for (SharedLink link : links.subList(0, Math.min(MOST_LINKS, links.size()))) {
      String colour = ShareClass.of(link.share()).colour;
      rows.add(
          Html.of(
              "<tr><td>{}</td><td class=\"text\"><bdi>{}</bdi></td><td>{}</td><td>{}%</td>{}</tr>",
              firstNumber + rows.size(),
              title(link),
              link.feature.getAttribute("length_m") instanceof Number metres
                  ? Figures.length(metres.doubleValue())
                  : "",
              link.share() == 1 ? 100 : Math.max(1, Math.min(99, Math.round(100 * link.share()))),
              columns.isEmpty()
                  ? bar(link.share(), colour)
                  : each(
                      IntStream.range(0, columns.size()).boxed(),
                      k ->
                          Html.of(
                              "<td class=\"dot\" style=\"color: {}\">{}</td>",
                              colour,
                              link.chosenBy.get(k) ? "●" : ""))));
    }
    return links.isEmpty()
        ? Html.of("<p>No scenario chose a link here.</p>")
        : Html.of(
            "<h3>Links, the most agreed first{}</h3><div class=\"wide\"><table><tr><th></th><th class=\"text\">Link</th><th>Length</th><th>Share</th>{}</tr>{}</table></div>{}",
            columns.isEmpty() ? "" : ", and the scenarios that chose them",
            columns.isEmpty()
                ? Html.of("<th></th>")
                : each(
                    columns.stream(),
                    s -> Html.of("<th class=\"dot\" title=\"{}\">{}</th>", s.name(), number(s))),
            Html.join(rows),
            more(links.size(), MOST_LINKS, "link", Batch.CONSENSUS));
  }

  static String title(SharedLink link) {
    String via = link.text("via");
    return (link.isUpgrade() ? "Upgrade: " : "")
        + link.text("from_name")
        + " – "
        + link.text("to_name")
        + (via.isEmpty() ? "" : ", along " + via);
  }

  private Html scenarios() {
    List<String> varied = results.varied();
    List<ScenarioRow> shown = results.scenarios().stream().limit(MOST_ROWS).toList();
    List<StoredSummary> summaries = shown.stream().map(results::summary).toList();
    double best = summaries.stream().mapToDouble(StudyReport::rise).max().orElse(0);
    List<Html> rows = new ArrayList<>();
    for (ScenarioRow scenario : shown) {
      StoredSummary summary = summaries.get(rows.size());
      rows.add(
          Html.of(
              "<tr><td>{}</td><td class=\"text\"><b><bdi>{}</bdi></b> <small>{}</small><div>{}</div></td>{}</tr>",
              number(scenario),
              scenario.name(),
              settings(scenario, varied),
              summary.text("headline"),
              figures(summary, best)));
    }
    List<String> same = new ArrayList<>(PlanInputs.names());
    same.removeAll(varied);
    String shared = settings(shown.get(0), same);
    return Html.of(
        """
        <section><h2>The scenarios</h2><p>{}</p><div class="wide"><table>
        <tr><th></th><th class="text">Scenario</th><th>Links</th><th>Spent</th><th>Before</th>\
        <th>After</th><th>Gain</th><th></th></tr>{}</table></div>{}
        <p class="note">Scores compare only where the network, objective and demand are the same.</p>
        </section>
        """,
        shared.isEmpty() ? "" : "All have " + shared + ".",
        Html.join(rows),
        more(results.scenarios().size(), MOST_ROWS, "scenario", Batch.RESULTS));
  }

  private static String settings(ScenarioRow scenario, List<String> inputs) {
    return inputs.stream()
        .filter(input -> !scenario.shown(input).isEmpty())
        .map(input -> input + " " + brief(scenario, input))
        .collect(Collectors.joining(", "));
  }

  private static String brief(ScenarioRow scenario, String input) {
    String value = scenario.shown(input);
    return PlanInputs.isLayer(input) ? value.replaceFirst(".*[/\\\\](?=.)", "") : value;
  }

  private static Html figures(StoredSummary summary, double best) {
    if (!summary.figures().containsKey("after")) {
      return Html.of(
          "<td colspan=\"6\" class=\"text\">{}</td>",
          summary.figures().isEmpty() ? "Failed" : ResultsTable.plain(summary.text("reason")));
    }
    double gain = summary.number("gain");
    double spent = summary.number("spent");
    return Html.of(
        "<td>{}</td><td>{}</td><td>{}</td><td>{}</td><td>{}</td>{}",
        summary.text("links"),
        summary.text("costUnit").equals("money")
            ? Figures.money(spent)
            : Figures.length(summary.number("spentMetres")),
        Figures.score(summary.number("before"), gain),
        Figures.score(summary.number("after"), gain),
        Figures.rise(gain, summary.number("before")),
        bar(best > 0 ? rise(summary) / best : 0, "var(--new)"));
  }

  private static double rise(StoredSummary summary) {
    return summary.number("before") > 0 ? summary.number("gain") / summary.number("before") : 0;
  }

  private static Html bar(double share, String colour) {
    return Html.of(
        "<td class=\"bar\"><i style=\"width: {}%; background: {}\"></i></td>",
        100 * Math.max(0, share), colour);
  }

  /** The warnings that most scenarios have. */
  private Html warnings() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    results
        .scenarios()
        .forEach(
            s ->
                results
                    .summary(s)
                    .warnings()
                    .forEach(warning -> counts.merge(warning, 1, Integer::sum)));
    Stream<Map.Entry<String, Integer>> commonest =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(MOST_WARNINGS);
    return counts.isEmpty()
        ? Html.NOTHING
        : Html.of(
            "<section class=\"warnings\"><h2>Warnings</h2><ul>{}</ul>{}</section>",
            each(
                commonest,
                w ->
                    Html.of(
                        "<li>{} <small>In {}.</small></li>",
                        ResultsTable.plain(w.getKey()),
                        Figures.count(w.getValue(), "scenario"))),
            more(counts.size(), MOST_WARNINGS, "warning", Batch.RESULTS));
  }

  private int number(ScenarioRow scenario) {
    return numbers.getOrDefault(scenario.name(), 0);
  }

  private static Html more(int count, int shown, String thing, String where) {
    return count <= shown
        ? Html.NOTHING
        : Html.of(
            "<p class=\"note\">These are the first {} of {}. All are in {}.</p>",
            shown,
            Figures.count(count, thing),
            where);
  }

  private static <T> Html each(Stream<T> items, Function<T, Html> markup) {
    return Html.join(items.map(markup).toList());
  }

  private static Html style(Class<?> beside, String name) {
    try (InputStream css = requireNonNull(beside.getResourceAsStream(name))) {
      return Html.of(new String(css.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
