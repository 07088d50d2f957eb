package linkplan.process;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import linkplan.layer.candidate.Budget;
import linkplan.layer.candidate.Candidates;
import linkplan.layer.candidate.DrawnLinks;
import linkplan.layer.candidate.RouteAssessor;
import linkplan.layer.candidate.Rules;
import linkplan.layer.inspect.Gaps;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;
import linkplan.objective.Demand;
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
    Rules rules = job.rules();
    Monitor preparing = job.strictMonitor();
    MappedNetwork mapped = job.mapped(preparing.part(0, 0.2));
    mapped.requirePairs();
    Gaps.warn(mapped, job.warnings(), preparing.part(0.2, 0.25));
    RouteAssessor survey =
        new RouteAssessor(mapped, rules, job.prices(), job.warnings(), preparing.part(0.25, 0.3));
    Optional<DrawnLinks> drawn =
        job.layer(Inputs.LINKS)
            .map(layer -> new DrawnLinks(layer, survey, job.warnings(), preparing));
    Optional<DrawnLinks> shortlist =
        job.layer(Inputs.SHORTLIST)
            .map(layer -> new DrawnLinks(layer, survey, job.warnings(), preparing));
    Optional<DrawnLinks> priced =
        drawn.filter(DrawnLinks::hasPrices).or(() -> shortlist.filter(DrawnLinks::hasPrices));
    Optional<Budget> budget = job.request().find(Task.OPTIONAL_BUDGET);
    budget.ifPresent(given -> Planning.checkPrices(job, given, priced));
    boolean inMoney = priced.isPresent() || job.prices().hasRates();
    Budget.Unit unit =
        budget.map(Budget::unit).orElse(inMoney ? Budget.Unit.MONEY : Budget.Unit.METRES);
    Candidates offer =
        drawn.map(links -> links.all(unit, shortlist)).orElseGet(() -> DrawnLinks.none(survey));
    Objective objective = job.request().get(Inputs.OBJECTIVE);
    return job.withSettings(
        mapped.network(),
        preparing,
        settings -> {
          Monitor monitor = job.monitor();
          Plan plan =
              Planner.evaluate(
                  Problem.unlimited(mapped.network(), offer.links(), objective, Demand.NONE),
                  settings,
                  monitor.part(0.3, 0.7));
          ScoredPlan scored = new ScoredPlan(job, mapped, survey, offer, unit, plan);
          return outcome(scored, scored.everyObjective(settings, monitor.part(0.7, 1)), budget);
        });
  }

  private static Outcome outcome(
      ScoredPlan scored, Map<Objective, Curve> curves, Optional<Budget> budget) {
    ProcessRun job = scored.job();
    Summary summary = scored.summary();
    if (budget.isPresent()) {
      double amount = ScoredPlan.amount(budget.get(), scored.mapped());
      summary.put("budget", amount);
      if (scored.spent() > amount * (1 + ROUNDING)) {
        job.warnings()
            .add(
                "The links cost %s, which is over the `budget` of %s."
                    .formatted(scored.words(scored.spent()), scored.words(amount)));
      }
    }
    int count = scored.plan().links().size();
    if (count > job.request().find(Inputs.MAX_LINKS).orElse(Long.MAX_VALUE)) {
      job.warnings().add("There are " + count + " links, which is more than `maxLinks`.");
    }
    if (scored.plan().cutShort() || curves.size() < Objective.values().length) {
      summary.put("cutShort", true);
      job.warnings()
          .add(job.limitWords() + " cut the scoring short, so scores are rougher or missing.");
    }
    Map<String, Object> objectives = new LinkedHashMap<>();
    curves.forEach((objective, curve) -> objectives.put(objective.label(), Summary.scores(curve)));
    summary.put("objectives", objectives);
    return new Outcome()
        .with(Output.LINKS, scored.links())
        .withSummary(summary.json())
        .withReport(() -> scored.report(curves, null));
  }
}
