package linkplan.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import linkplan.layer.candidate.Budget;
import linkplan.layer.candidate.Candidates;
import linkplan.layer.candidate.DrawnLinks;
import linkplan.layer.draft.NodeTable;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.project.TinyLinks;
import linkplan.layer.result.Results;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.report.Findings;
import linkplan.search.Planner;
import linkplan.search.api.Plan;
import linkplan.search.api.Problem;
import linkplan.search.api.Settings;

/** Plan and QuickPlan: features to network, network to search, and the chosen links to features. */
final class Planning {
  private final ProcessRun job;
  private final Request request;
  private final Budget budget;

  private Planning(ProcessRun job) {
    this.job = job;
    this.request = job.request();
    this.budget = request.get(Inputs.BUDGET);
  }

  static Outcome run(ProcessRun job) {
    Planning planning = new Planning(job);
    try {
      return planning.plan();
    } catch (Progress.OutOfTime e) {
      return planning.nothingYet();
    }
  }

  private Outcome plan() {
    if (job.layer(Inputs.SHORTLIST).isEmpty()) {
      checkPrices(job, budget, Optional.empty());
    }
    Monitor preparing = job.strictMonitor();
    Study study = new Study(job, preparing.part(0, 0.08));
    return job.withSettings(
        study,
        preparing,
        settings -> {
          Choice choice = Choice.make(study, budget, maxLinks(), settings);
          ScoredPlan scored =
              ScoredPlan.of(
                  study,
                  budget.unit(),
                  choice.ranking(),
                  choice.plan().cutShort(),
                  settings,
                  job.monitor().part(0.97, 1));
          warn(scored, choice.plan());
          return request.task() == Task.QUICK_PLAN
              ? scored.outcome()
              : scored.outcome(summary(scored, choice), () -> report(scored, choice));
        });
  }

  private void warn(ScoredPlan scored, Plan plan) {
    if (scored.cutShort()) {
      job.warnings()
          .add(
              Rank.MATERIAL,
              job.limitWords() + " cut the search short. This is the best plan so far.");
    }
    if (plan.pruned()) {
      job.warnings()
          .add(
              Rank.MATERIAL,
              "On a network this large the tree search chooses from a pruned list of links, and adds up their estimated gains. For what is usually a better plan, set `method` to auto.");
    }
    if (plan.shortOfMemory()) {
      job.warnings()
          .add(
              Rank.MATERIAL,
              "There was too little memory to refine the greedy plan. With more, the plan may be better.");
    }
    if (job.layer(Inputs.SHORTLIST).isEmpty() && request.find(Inputs.MIN_LENGTH).isEmpty()) {
      TinyLinks.warn(
          scored.ranking().projects(),
          scored.ranking().curve(),
          scored.study().objective,
          scored.study().mapped,
          job.warnings());
    }
  }

  /** Money needs a price, and a price needs a budget in money. */
  static void checkPrices(ProcessRun job, Budget budget, Optional<DrawnLinks> drawn) {
    if (budget.unit() != Budget.Unit.MONEY) {
      Cautions.unused(
          job,
          "unless `budget` is a plain sum of money",
          List.of(Inputs.COST_PER_KM, Inputs.COST_PER_LINK));
    } else if (!job.prices().hasRates() && drawn.filter(DrawnLinks::hasPrices).isEmpty()) {
      throw new BadInputException(
          "`budget` is a plain number, which means money, but links have no price. Set `costPerKm` or `costPerLink`, or give the budget a unit, as in 25km or 10%.");
    }
  }

  private int maxLinks() {
    return request.find(Inputs.MAX_LINKS).map(Long::intValue).orElse(Integer.MAX_VALUE);
  }

  private Summary summary(ScoredPlan scored, Choice choice) {
    Plan plan = choice.plan();
    Candidates offer = choice.offer();
    Summary summary = scored.summary();
    plan.bound().ifPresent(bound -> summary.put("bound", bound));
    summary.put("budget", scored.study().amount(budget));
    summary.put("method", request.get(Inputs.METHOD).label());
    summary.put("possibleLinks", offer.found().pairs());
    summary.put(
        "offeredLinks",
        IntStream.range(0, offer.links().size()).filter(offer.links()::isOffered).count());
    summary.put("ruledOut", offer.ruledOut());
    summary.put("pruned", offer.found().pruned() || plan.pruned());
    summary.put("simulations", plan.simulations());
    summary.put("estimatedSearch", plan.estimatedSearch());
    summary.put("stages", plan.stages().stream().map(Planning::stage).toList());
    reason(scored, choice.offer()).ifPresent(reason -> summary.put("reason", reason));
    return summary;
  }

  private static Map<String, Object> stage(Plan.Stage stage) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("name", stage.name());
    values.put("gain", stage.gain());
    return values;
  }

  /** Why the plan is empty, if it is. */
  private Optional<String> reason(ScoredPlan scored, Candidates offer) {
    if (!scored.ranking().projects().isEmpty()) {
      return Optional.empty();
    }
    Study study = scored.study();
    double cheapest = offer.cheapest();
    double amount = study.amount(budget);
    String reason;
    if (maxLinks() == 0) {
      reason = "`maxLinks` is 0.";
    } else if (cheapest == Double.POSITIVE_INFINITY && offer.links().size() > 0) {
      reason = "Every possible link is in `vetoed`.";
    } else if (cheapest == Double.POSITIVE_INFINITY
        && request.get(Inputs.BUILD) == Build.UPGRADES) {
      reason = "No edge has a penalty above 1, so there is nothing to upgrade.";
    } else if (cheapest == Double.POSITIVE_INFINITY && !offer.breaches().isEmpty()) {
      reason =
          (offer.found().pruned()
                  ? "Only the nearer links at each node were tried, and each of those breaks a rule: "
                  : "Every possible link breaks a rule: ")
              + offer.breaches()
              + ".";
    } else if (cheapest == Double.POSITIVE_INFINITY) {
      reason =
          job.layer(Inputs.SHORTLIST).isPresent()
              ? "`shortlist` has no link that could be built."
              : "No two nodes that are not already joined lie within reach. Raise `reach`.";
    } else if (cheapest > amount) {
      reason =
          "The budget is too small for any link: the cheapest costs %s, and `budget` is %s."
              .formatted(study.words(cheapest, budget.unit()), study.words(amount, budget.unit()));
    } else if (scored.cutShort()) {
      reason = job.limitWords() + " ran out before any link was chosen.";
    } else {
      reason = "No link that fits the budget raises " + study.objective.label() + ".";
    }
    return Optional.of(reason);
  }

  private String report(ScoredPlan scored, Choice choice) {
    Monitor monitor = job.laterMonitor();
    return LinkplanProcess.guarded(
        () -> job.withSettings(scored.study(), monitor, s -> report(scored, choice, s, monitor)));
  }

  private String report(ScoredPlan scored, Choice choice, Settings settings, Monitor monitor) {
    Problem problem = choice.problem();
    Plan cheapest = Planner.cheapestFirst(problem, settings, monitor);
    // Shared stretches and locked links would make it no fair comparison.
    boolean comparable =
        !cheapest.cutShort()
            && problem.links().stretchCount() == 0
            && job.layer(Inputs.LOCKED).isEmpty();
    List<Double> costs = cheapest.links().stream().map(problem.links()::cost).toList();
    return scored.report(
        scored.everyObjective(settings, monitor),
        new Findings.Search(
            settings.method().label(),
            scored.study().amount(budget),
            comparable ? new Findings.Spending(costs, cheapest.curve()) : null,
            reason(scored, choice.offer()).orElse(null)));
  }

  /** The best plan so far, when the time ran out before the search could start. */
  private Outcome nothingYet() {
    String reason = job.limitWords() + " ran out before the search could start. Allow more time.";
    if (request.task() == Task.QUICK_PLAN) {
      throw new BadInputException(reason);
    }
    job.warnings().add(Rank.ARTEFACT, reason);
    Summary summary = new Summary(job);
    summary.put("objective", request.get(Inputs.OBJECTIVE).label());
    List.of("before", "after", "budget").forEach(key -> summary.put(key, null));
    List.of("links", "spent", "simulations").forEach(key -> summary.put(key, 0));
    summary.put("method", request.get(Inputs.METHOD).label());
    summary.put("headline", reason);
    summary.put("cutShort", true);
    summary.put("reason", reason);
    LayerCrs frame =
        LayerCrs.of(
            NodeTable.placing(job.network(), job.reading()),
            request.find(Inputs.CRS).orElse(null),
            request.get(Inputs.SPACE),
            new Warnings());
    return new Outcome()
        .with(Output.LINKS, Results.noLinks(frame))
        .withSummary(summary.json())
        .withReport(
            () ->
                "<!DOCTYPE html><html lang=\"en\"><meta charset=\"utf-8\"><title>No plan</title><p>"
                    + reason
                    + "</p></html>\n")
        .with(Output.FLOWS, Results.flows(frame, List.of()))
        .with(Output.BENEFITS, Results.benefits(frame, List.of()));
  }
}
