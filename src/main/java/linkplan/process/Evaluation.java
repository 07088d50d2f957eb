package linkplan.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import linkplan.layer.candidate.Budget;
import linkplan.layer.candidate.Candidates;
import linkplan.layer.candidate.DrawnLinks;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.project.DrawnProjects;
import linkplan.layer.project.Project;
import linkplan.layer.project.Projects;
import linkplan.layer.project.Works;
import linkplan.network.Monitor;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;
import linkplan.search.Planner;
import linkplan.search.api.Plan;
import linkplan.search.api.Problem;

/** Evaluate: scores the planner's own links. One that breaks a rule is scored, with a warning. */
final class Evaluation {
  private static final double ROUNDING = 1e-9;

  private Evaluation() {}

  static Outcome run(ProcessRun job) {
    Monitor preparing = job.strictMonitor();
    Study study = new Study(job, preparing.part(0, 0.3));
    Optional<DrawnProjects> drawn = job.layer(Inputs.LINKS).map(study::drawn);
    Optional<DrawnLinks> own = drawn.map(DrawnProjects::ownRoutes);
    Optional<DrawnLinks> shortlist =
        job.layer(Inputs.SHORTLIST)
            .map(layer -> new DrawnLinks(layer, study.survey, job.warnings(), preparing));
    Optional<DrawnLinks> priced =
        own.filter(DrawnLinks::hasPrices).or(() -> shortlist.filter(DrawnLinks::hasPrices));
    Optional<Budget> budget = job.request().find(Task.OPTIONAL_BUDGET);
    budget.ifPresent(given -> Planning.checkPrices(job, given, priced));
    boolean inMoney = priced.isPresent() || job.prices().hasRates();
    Budget.Unit unit =
        budget.map(Budget::unit).orElse(inMoney ? Budget.Unit.MONEY : Budget.Unit.METRES);
    Candidates untimed =
        own.map(links -> links.all(unit, shortlist)).orElseGet(() -> DrawnLinks.none(study.survey));
    Candidates offer = study.ways.map(untimed::timed).orElse(untimed);
    Works works = study.works(unit);
    List<Project> traced =
        drawn.map(some -> List.copyOf(some.traced(works, preparing).values())).orElse(List.of());
    return job.withSettings(
        study,
        preparing,
        settings -> {
          Monitor monitor = job.monitor();
          Plan plan =
              Planner.evaluate(
                  Problem.unlimited(study.network, offer.links(), study.objective, study.demand),
                  settings,
                  monitor.part(0.3, 0.55));
          List<Project> projects =
              Stream.concat(
                      Projects.of(offer, plan.links(), List.of(), works).stream(), traced.stream())
                  .toList();
          Ranking ranking =
              traced.isEmpty()
                  ? Ranking.known(projects, plan.curve(), study, works)
                  : Ranking.best(projects, study, works, settings, monitor.part(0.55, 0.65));
          ScoredPlan scored =
              ScoredPlan.of(
                  study, unit, ranking, plan.cutShort(), settings, monitor.part(0.65, 0.7));
          return outcome(scored, scored.everyObjective(settings, monitor.part(0.7, 1)), budget);
        });
  }

  private static Outcome outcome(
      ScoredPlan scored, Map<Objective, Curve> curves, Optional<Budget> budget) {
    Study study = scored.study();
    ProcessRun job = study.job;
    Summary summary = scored.summary();
    if (budget.isPresent()) {
      double amount = study.amount(budget.get());
      double spent = scored.ranking().spent();
      summary.put("budget", amount);
      if (spent > amount * (1 + ROUNDING)) {
        job.warnings()
            .add(
                Rank.MATERIAL,
                "The links cost %s, which is over the `budget` of %s."
                    .formatted(
                        study.words(spent, scored.unit()), study.words(amount, scored.unit())));
      }
    }
    int count = scored.ranking().projects().size();
    if (count > job.request().find(Inputs.MAX_LINKS).orElse(Long.MAX_VALUE)) {
      job.warnings().add("There are " + count + " links, which is more than `maxLinks`.");
    }
    if (scored.cutShort()) {
      job.warnings()
          .add(
              Rank.MATERIAL,
              job.limitWords() + " cut the scoring short, so scores are rougher or missing.");
    }
    Map<String, Object> objectives = new LinkedHashMap<>();
    curves.forEach((objective, curve) -> objectives.put(objective.label(), Summary.scores(curve)));
    summary.put("objectives", objectives);
    return scored.outcome(summary, () -> scored.report(curves, null));
  }
}
