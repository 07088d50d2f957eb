package linkplan.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;

/**
 * One HTML file about a run, with no scripts and no outside resources. Its first printed page
 * stands alone.
 */
public final class HtmlReport {
  /** With noise above this share of the gain, two plans that seem alike may be far apart. */
  private static final double ROUGH = 0.1;

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>{}: {}</title><style>{}</style></head><body><main>
      <header><p class="kind">{}</p><h1>{}</h1>{}<p class="lead">{}</p></header>
      {}<footer>Made with linkplan. Its method follows Darvariu, Hailes and Musolesi, \
      <i>Planning Spatial Networks with Monte Carlo Tree Search</i>.</footer>
      </main></body></html>
      """;

  private final Findings findings;
  private final Curve curve;
  private final Costs costs;

  private HtmlReport(Findings findings) {
    this.findings = findings;
    this.curve = findings.curve();
    this.costs = Costs.of(findings);
  }

  public static String of(Findings findings) {
    return new HtmlReport(findings).page().toString();
  }

  private Html page() {
    List<Html> sections = new ArrayList<>();
    if (!findings.links().isEmpty()) {
      sections.add(headlines());
    }
    sections.add(MapFigure.overview(findings));
    sections.add(Notes.warnings(findings));
    if (!findings.links().isEmpty()) {
      sections.add(MapFigure.closeUps(findings));
      sections.add(BenefitMap.of(findings));
      sections.add(spending());
    }
    sections.add(objectives());
    if (!findings.links().isEmpty()) {
      sections.add(LinkTable.of(findings));
    }
    sections.addAll(List.of(Notes.cautions(findings), Notes.repeat(findings)));
    String kind =
        findings.search() != null
            ? findings.links().stream().anyMatch(link -> link.action().equals("upgrade"))
                ? "Plan of upgrades"
                : "Plan of new links"
            : findings.links().isEmpty() ? "The network as it stands" : "Evaluation of drawn links";
    String name = findings.network().name();
    return Html.of(
        PAGE, kind, name, style(), kind, name, Notes.doubts(findings), lead(), Html.join(sections));
  }

  private static Html style() {
    try (InputStream css =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      return Html.of(new String(css.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Html lead() {
    Findings.Search search = findings.search();
    int warnings = findings.warnings().size();
    Html pointer =
        warnings == 0
            ? Html.NOTHING
            : Html.of(
                " Please read the <a href=\"#warnings\">{}</a>.",
                warnings == 1 ? "warning" : warnings + " warnings");
    String reason = search == null ? null : search.emptyReason();
    return Html.of(
        "{}{}{}",
        reason == null ? Html.NOTHING : Html.of("No link is proposed. {} ", Notes.withCode(reason)),
        findings.verdict().headline(),
        pointer);
  }

  private double length() {
    return findings.links().stream().mapToDouble(Findings.ShownLink::lengthMetres).sum();
  }

  private static String score(double score, Curve curve) {
    return Figures.score(score, curve.gain());
  }

  private Html headlines() {
    List<Html> tiles = new ArrayList<>();
    findings.verdict().tiles().forEach(tile -> tiles.add(tile(tile.figure(), tile.meaning())));
    tiles.add(
        tile(
            Figures.tick(findings.links().size()),
            (findings.links().stream()
                        .allMatch(link -> link.via().isEmpty() && !link.action().equals("upgrade"))
                    ? "new link"
                    : "project")
                + (findings.links().size() == 1 ? "" : "s")));
    double existing = findings.network().lengthMetres();
    tiles.add(
        tile(
            Figures.length(length()),
            existing > 0 ? Figures.percent(length() / existing) + " of the network" : "in all"));
    double spent = Costs.spent(findings);
    if (findings.costUnit() == Findings.CostUnit.MONEY) {
      tiles.add(
          tile(
              costs.text(spent),
              findings.search() == null
                  ? "in all"
                  : "of a budget of " + costs.text(costs.whole())));
    } else if (findings.search() != null) {
      String budget =
          findings.costUnit() == Findings.CostUnit.METRES ? costs.text(costs.whole()) + " " : "";
      tiles.add(tile(costs.share(spent), "of the " + budget + "budget"));
    }
    return Html.of("<div class=\"tiles\">{}</div>\n", Html.join(tiles));
  }

  private static Html tile(String figure, String meaning) {
    return Html.of("<div><b>{}</b>{}</div>", figure, meaning);
  }

  private Html spending() {
    return Html.of(
        "<section class=\"whole\"><h2>What the spending buys</h2><p>{}{}</p>{}</section>\n",
        firstLinks(),
        comparison(),
        GainChart.of(findings));
  }

  /** How few links give half the gain. */
  private String firstLinks() {
    int count = 0;
    double cost = 0;
    while (curve.gain() > 0
        && (count == 0 || curve.scores().get(count - 1) - curve.before() < curve.gain() / 2)) {
      cost += findings.links().get(count++).cost();
    }
    double spent = Costs.spent(findings);
    if (count == 0 || count == findings.links().size() || spent <= 0) {
      return "";
    }
    return "The first %s %s of the gain, for %s of the cost. "
        .formatted(
            count == 1 ? "link gives" : Figures.count(count, "link") + " give",
            Figures.percent((curve.scores().get(count - 1) - curve.before()) / curve.gain()),
            Figures.percent(cost / spent));
  }

  private String comparison() {
    Findings.Spending cheapest =
        findings.search() == null ? null : findings.search().cheapestFirst();
    if (cheapest == null) {
      return "";
    }
    double theirs = cheapest.curve().gain();
    double ratio = curve.gain() / theirs;
    double noise = 2 * Math.hypot(curve.gainStandardError(), cheapest.curve().gainStandardError());
    String verdict;
    if (Math.abs(curve.gain() - theirs) <= Math.max(noise, 0.005 * Math.abs(theirs))) {
      verdict =
          noise > ROUGH * Math.abs(curve.gain())
              ? "These estimates are too rough to tell the two plans apart."
              : "The two plans gain about the same.";
    } else if (curve.gain() < theirs) {
      verdict = "That is more than this plan gains.";
    } else if (theirs <= 2 * cheapest.curve().gainStandardError()) {
      verdict = "That is no measurable gain.";
    } else {
      verdict =
          ratio < 2
              ? "This plan gains " + Figures.percent(ratio - 1) + " more."
              : "This plan gains " + Figures.digits(ratio, 2) + " times as much.";
    }
    return "Spending the same budget on the cheapest links first would build %s and change the score by %s%s. %s"
        .formatted(
            Figures.count(cheapest.costs().size(), "link"),
            cheapest.curve().exact() ? "" : "about ",
            Figures.rise(theirs, curve.before()),
            verdict);
  }

  private Html objectives() {
    List<Objective> order = new ArrayList<>(findings.everyObjective().keySet());
    order.remove(findings.objective());
    order.add(0, findings.objective());
    List<Html> rows = new ArrayList<>();
    boolean estimates = false;
    boolean falls = false;
    for (Objective objective : order) {
      boolean chosen = objective == findings.objective();
      Curve scores = chosen ? curve : findings.everyObjective().get(objective);
      estimates |= scores != null && !scores.exact();
      falls |= scores != null && scores.gain() < -2 * scores.gainStandardError() - 1e-12;
      rows.add(
          Html.of(
              "<tr{}><td class=\"text\"><b>{}</b><br><small>{}</small></td>{}</tr>\n",
              chosen ? Html.of(" class=\"chosen\"") : Html.NOTHING,
              Meanings.title(objective),
              Meanings.meaning(objective),
              scores == null ? Html.of("<td colspan=\"3\">not scored</td>") : cells(scores)));
    }
    return Html.of(
        """
        <section class="whole"><h2>Before and after, on every objective</h2>
        <p>Every score lies between 0 and 1, and higher is better. {}</p>
        <table><thead><tr><th class="text">Objective</th><th>Before</th><th>After</th><th>Change</th></tr></thead>
        <tbody>{}</tbody></table>{}{}</section>
        """,
        findings.links().isEmpty()
            ? ""
            : "The links are "
                + (findings.search() == null ? "ranked" : "chosen")
                + " for the first, "
                + Meanings.aim(findings.objective())
                + ". The others show the side effects.",
        Html.join(rows),
        estimates
            ? Html.of(
                "<p class=\"note\">≈ marks an estimate from a random sample, and ± its standard error.</p>")
            : Html.NOTHING,
        falls
            ? Html.of(
                "<p class=\"note\">New links can lower a score: they make their ends the busier nodes, which fail first, and they can fail themselves.</p>")
            : Html.NOTHING);
  }

  private static Html cells(Curve scores) {
    String about = scores.exact() ? "" : "≈ ";
    double error = scores.gainStandardError();
    return Html.of(
        "<td>{}</td><td>{}</td><td><b>{}</b>{}</td>",
        about + score(scores.before(), scores),
        about + score(scores.after(), scores),
        Figures.rise(scores.gain(), scores.before()),
        error > 1e-12
            ? Html.of(
                "<br><small>± {}</small>",
                scores.before() > 0
                    ? Figures.percent(error / scores.before())
                    : Figures.digits(error, 2))
            : Html.NOTHING);
  }
}
