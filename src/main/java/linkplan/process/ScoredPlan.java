package linkplan.process;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import linkplan.layer.candidate.Budget;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.project.Project;
import linkplan.layer.result.MapView;
import linkplan.layer.result.Results;
import linkplan.layer.routing.Corridors;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;
import linkplan.report.Drawing;
import linkplan.report.Figures;
import linkplan.report.Findings;
import linkplan.report.HtmlReport;
import linkplan.search.Planner;
import linkplan.search.api.Settings;
import org.jspecify.annotations.Nullable;

/** Ranked and scored projects, chosen or drawn, and the outputs that Plan and Evaluate share. */
record ScoredPlan(
    Study study, Budget.Unit unit, Ranking ranking, Effects effects, boolean cutShort) {
  static ScoredPlan of(
      Study study,
      Budget.Unit unit,
      Ranking ranking,
      boolean cutShort,
      Settings settings,
      Monitor monitor) {
    Effects effects = Effects.of(study, ranking, settings, monitor);
    return new ScoredPlan(
        study, unit, ranking, effects, cutShort || (!ranking.curve().exact() && monitor.expired()));
  }

  /** The layers, with the links first. */
  Outcome outcome() {
    return new Outcome()
        .with(
            Output.LINKS,
            Results.links(study.mapped, ranking.projects(), ranking.curve(), effects::use));
  }

  Outcome outcome(Summary summary, Supplier<String> report) {
    return outcome()
        .withSummary(summary.json())
        .withReport(report)
        .withLater(
            Output.FLOWS,
            () ->
                LinkplanProcess.guarded(() -> Results.flows(study.mapped.frame(), effects.flows())))
        .withLater(
            Output.BENEFITS,
            () ->
                LinkplanProcess.guarded(
                    () -> Results.benefits(study.mapped.frame(), effects.benefits())));
  }

  /** One sentence, in the planner's units. */
  String headline() {
    List<Project> projects = ranking.projects();
    if (projects.isEmpty()) {
      return effects.today();
    }
    boolean plain =
        projects.stream()
            .allMatch(
                project -> project.via().isEmpty() && project.action() != Project.Action.UPGRADE);
    return "Building %s, %s in all, %s."
        .formatted(
            Figures.count(projects.size(), plain ? "new link" : "project"),
            Figures.length(ranking.metres()),
            effects.change());
  }

  Summary summary() {
    Summary summary = new Summary(study.job, study.mapped);
    summary.put("headline", headline());
    summary.put("objective", study.objective.label());
    Summary.scores(ranking.curve()).forEach(summary::put);
    summary.put("exactGains", ranking.curve().exact() && !ranking.curve().sharedOut());
    effects.figures().forEach(summary::put);
    summary.put("links", ranking.projects().size());
    summary.put("costUnit", Syntax.label(costUnit()));
    summary.put("spent", ranking.spent());
    summary.put("spentMetres", ranking.metres());
    if (unit == Budget.Unit.SHARE && study.network.totalLength() > 0) {
      summary.put("spentShare", ranking.spent() / study.network.totalLength());
    }
    summary.put("cutShort", cutShort);
    return summary;
  }

  /** The job's own objective keeps the careful score that the links carry. */
  Map<Objective, Curve> everyObjective(Settings settings, Monitor monitor) {
    Map<Objective, Curve> curves = new EnumMap<>(Objective.class);
    curves.putAll(Planner.sideScores(ranking.scheme().problem(study.objective), settings, monitor));
    curves.put(study.objective, ranking.curve());
    return curves;
  }

  String report(Map<Objective, Curve> everyObjective, Findings.@Nullable Search search) {
    ProcessRun job = study.job;
    MappedNetwork mapped = study.mapped;
    MapView view = new MapView(study.survey);
    return HtmlReport.of(
        new Findings(
            new Findings.Subject(
                job.network().name(),
                mapped.network().nodeCount(),
                mapped.network().edgeCount(),
                mapped.components(),
                mapped.lengthMetres()),
            new Findings.Verdict(
                headline(),
                effects.tiles(),
                job.warnings().atLeast(Rank.ARTEFACT),
                job.kind()
                    .map(guess -> Syntax.label(guess.kind()) + ", because " + guess.reason())
                    .orElse("")),
            drawing(view),
            study.objective,
            costUnit(),
            IntStream.range(0, ranking.projects().size()).mapToObj(k -> link(k, view)).toList(),
            ranking.curve(),
            everyObjective,
            search,
            job.warnings().list(),
            job.options(),
            job.layers().stream().map(Layer::input).toList()));
  }

  private Drawing drawing(MapView view) {
    List<Node> nodes = study.mapped.nodes();
    return new Drawing(
        view.edges(),
        view.flat(
            study.corridors.stream()
                .flatMap(some -> some.stretches().stream())
                .filter(stretch -> stretch.row() != Corridors.CONNECTION)
                .map(Corridors.Stretch::path)
                .toList()),
        view.stations(),
        study.demand.sources().stream().map(node -> view.point(nodes.get(node))).toList(),
        view.barrierLines(),
        view.barrierAreas().stream().map(Drawing.Area::new).toList(),
        view.costAreas().stream().map(Drawing.Area::new).toList(),
        effects.benefits().stream()
            .map(
                place ->
                    new Drawing.Gainer(
                        view.point(place.node()), place.weight(), place.before(), place.after()))
            .toList(),
        view.metresPerUnit());
  }

  private Findings.ShownLink link(int rank, MapView view) {
    Project project = ranking.projects().get(rank);
    Optional<Results.Use> use = effects.use(rank);
    return new Findings.ShownLink(
        study.mapped.name(project.from()),
        study.mapped.name(project.to()),
        project.action().label(),
        project.via(),
        project.metres(),
        project.cost(),
        use.map(Results.Use::trips).orElse(0.0),
        use.map(Results.Use::hours).orElse(0.0),
        view.flat(project.route()));
  }

  private Findings.CostUnit costUnit() {
    return switch (unit) {
      case SHARE -> Findings.CostUnit.SPACE;
      case METRES -> Findings.CostUnit.METRES;
      case MONEY -> Findings.CostUnit.MONEY;
    };
  }
}
