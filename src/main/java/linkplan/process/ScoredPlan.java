package linkplan.process;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import linkplan.layer.candidate.Budget;
import linkplan.layer.candidate.Candidates;
import linkplan.layer.candidate.RouteAssessor;
import linkplan.layer.feature.Words;
import linkplan.layer.result.MapView;
import linkplan.layer.result.Results;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.objective.Demand;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;
import linkplan.report.Drawing;
import linkplan.report.Findings;
import linkplan.report.HtmlReport;
import linkplan.search.Planner;
import linkplan.search.api.Plan;
import linkplan.search.api.Problem;
import linkplan.search.api.Settings;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** Ranked and scored links, chosen or drawn, and the outputs that Plan and Evaluate share. */
record ScoredPlan(
    ProcessRun job,
    MappedNetwork mapped,
    RouteAssessor survey,
    Candidates offer,
    Budget.Unit unit,
    Plan plan) {
  /** A budget in the unit of cost: a share becomes a length in the space. */
  static double amount(Budget budget, MappedNetwork mapped) {
    boolean share = budget.unit() == Budget.Unit.SHARE;
    return budget.amount() * (share ? mapped.network().totalLength() : 1);
  }

  Objective objective() {
    return job.request().get(Inputs.OBJECTIVE);
  }

  double spent() {
    double spent = 0;
    for (int link : plan.links()) {
      spent += offer.links().cost(link);
    }
    return spent;
  }

  /** A cost as the user would give it in {@code budget}. */
  String words(double cost) {
    return switch (unit) {
      case SHARE -> Words.number(100 * cost / mapped.network().totalLength()) + "%";
      case METRES -> Words.number(cost) + "m";
      case MONEY -> Words.number(cost);
    };
  }

  SimpleFeatureCollection links() {
    return Results.links(offer, plan.links(), plan.curve());
  }

  Summary summary() {
    Summary summary = new Summary(job, mapped);
    summary.put("objective", objective().label());
    Summary.scores(plan.curve()).forEach(summary::put);
    summary.put("links", plan.links().size());
    summary.put("costUnit", Syntax.label(costUnit()));
    summary.put("spent", spent());
    summary.put("spentMetres", plan.links().stream().mapToDouble(offer::metres).sum());
    if (unit == Budget.Unit.SHARE && mapped.network().totalLength() > 0) {
      summary.put("spentShare", spent() / mapped.network().totalLength());
    }
    summary.put("cutShort", plan.cutShort());
    return summary;
  }

  /** The job's own objective keeps the careful score that the links carry. */
  Map<Objective, Curve> everyObjective(Settings settings, Monitor monitor) {
    Map<Objective, Curve> curves = new EnumMap<>(Objective.class);
    curves.putAll(
        Planner.sideScores(
            Problem.unlimited(mapped.network(), offer.links(), objective(), Demand.NONE),
            plan.links(),
            settings,
            monitor));
    curves.put(objective(), plan.curve());
    return curves;
  }

  String report(Map<Objective, Curve> everyObjective, Findings.@Nullable Search search) {
    MapView view = new MapView(survey);
    return HtmlReport.of(
        new Findings(
            new Findings.Subject(
                job.network().name(),
                mapped.network().nodeCount(),
                mapped.network().edgeCount(),
                mapped.components(),
                mapped.lengthMetres()),
            new Drawing(
                view.edges(),
                view.stations(),
                view.barrierLines(),
                view.barrierAreas().stream().map(Drawing.Area::new).toList(),
                view.costAreas().stream().map(Drawing.Area::new).toList(),
                view.metresPerUnit()),
            objective(),
            costUnit(),
            plan.links().stream().map(link -> link(link, view)).toList(),
            plan.curve(),
            everyObjective,
            search,
            job.warnings().list(),
            job.options()));
  }

  private Findings.Link link(int link, MapView view) {
    Links links = offer.links();
    return new Findings.Link(
        mapped.name(links.from(link)),
        mapped.name(links.to(link)),
        offer.metres(link),
        links.cost(link),
        List.of(view.route(offer, link)));
  }

  private Findings.CostUnit costUnit() {
    return switch (unit) {
      case SHARE -> Findings.CostUnit.SPACE;
      case METRES -> Findings.CostUnit.METRES;
      case MONEY -> Findings.CostUnit.MONEY;
    };
  }
}
