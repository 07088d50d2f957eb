package linkplan.report;

import java.util.ArrayList;
import java.util.List;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;

/** The links in build order. */
final class LinkTable {
  private static final int MOST_ROWS = 200;

  private static final int ROWS_ON_A_PAGE = 20;

  private LinkTable() {}

  static Html of(Findings findings) {
    Costs costs = Costs.of(findings);
    Curve curve = findings.curve();
    List<Findings.ShownLink> links = findings.links();
    int shown = Math.min(links.size(), MOST_ROWS);
    double largest = 0;
    for (int i = 0; i < shown; i++) {
      largest = Math.max(largest, curve.gainOf(i));
    }
    boolean timed = findings.objective() == Objective.TRAVEL_TIME;
    boolean supplied =
        findings.objective() == Objective.SUPPLY || findings.objective() == Objective.LINK_FAILURE;
    List<Html> rows = new ArrayList<>();
    double spent = 0;
    for (int i = 0; i < shown; i++) {
      Findings.ShownLink link = links.get(i);
      spent += link.cost();
      rows.add(
          Html.of(
              """
              <tr><td>{}</td><td class="text">{}</td><td>{}</td><td>{}</td><td>{}</td><td>{}</td>\
              <td class="bar"><i style="width:{}%"></i></td><td>{}</td></tr>
              """,
              i + 1,
              described(link),
              Figures.length(link.lengthMetres()),
              costs.text(link.cost()),
              costs.text(spent),
              timed
                  ? Figures.amount(link.hours())
                  : supplied
                      ? Figures.rise(-curve.gainOf(i), 1 - curve.before())
                      : Figures.rise(curve.gainOf(i), curve.before()),
              largest > 0 ? 100 * Math.max(0, curve.gainOf(i)) / largest : 0.0,
              timed
                  ? Figures.amount(link.trips())
                  : Figures.score(curve.scores().get(i), curve.gain() / links.size())));
    }
    return Html.of(
        """
        <section{}><h2>The links, in build order</h2>
        <p>The link that gives most for its cost comes first, given those before it. A link's gain is what it adds{}.{}</p>
        <table><thead><tr><th>Rank</th><th class="text">Between</th><th>Length</th><th>{}</th><th>Running total</th>\
        <th>{}</th><th></th><th>{}</th></tr></thead><tbody>
        {}</tbody></table>{}</section>
        """,
        shown <= ROWS_ON_A_PAGE ? Html.of(" class=\"whole\"") : Html.NOTHING,
        timed
            ? ""
            : supplied
                ? ", as a share of today's loss"
                : curve.before() > 0 ? ", as a share of today's score" : "",
        curve.sharedOut()
            ? " Several links were scored together, so each one's gain is an estimate."
            : "",
        costs.heading(),
        timed ? "Hours saved" : supplied ? "Loss" : "Gain",
        timed ? "Trips" : "Score",
        Html.join(rows),
        shown == links.size()
            ? Html.NOTHING
            : Html.of(
                "<p class=\"note\">These are the first {} of {}. The layer of links has them all.</p>",
                shown,
                Figures.count(links.size(), "link")));
  }

  private static Html described(Findings.ShownLink link) {
    String action =
        link.action().equals("link")
            ? ""
            : link.action().equals("locked") ? "Locked. " : "Upgrade. ";
    return action.isEmpty() && link.via().isEmpty()
        ? ends(link)
        : Html.of(
            "{}<br><small>{}{}</small>",
            ends(link),
            action,
            link.via().isEmpty() ? Html.NOTHING : Html.of("Along <bdi>{}</bdi>", link.via()));
  }

  /**
   * Each name is isolated, so that one written right to left cannot change places with the other.
   */
  static Html ends(Findings.ShownLink link) {
    return Html.of("<bdi>{}</bdi> – <bdi>{}</bdi>", link.from(), link.to());
  }
}
