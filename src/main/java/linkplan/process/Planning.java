package linkplan.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkplan.layer.candidate.Budget;
import linkplan.layer.candidate.Candidates;
import linkplan.layer.candidate.DrawnLinks;
import linkplan.layer.candidate.RouteAssessor;
import linkplan.layer.candidate.Rules;
import linkplan.layer.inspect.Gaps;
import linkplan.layer.result.Results;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.objective.Demand;
import linkplan.objective.Objective;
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
    Rules rules = job.rules();
    if (job.layer(Inputs.SHORTLIST).isEmpty()) {
      checkPrices(job, budget, Optional.empty());
    }
    Monitor preparing = job.strictMonitor();
    MappedNetwork mapped = job.mapped(preparing.part(0, 0.06));
    mapped.requirePairs();
    Gaps.warn(mapped, job.warnings(), preparing.part(0.06, 0.07));
    RouteAssessor survey =
        new RouteAssessor(mapped, rules, job.prices(), job.warnings(), preparing.part(0.07, 0.08));
    ScoredPlan scored =
        job.withSettings(
            mapped.network(),
            preparing,
            settings -> {
              Candidates offer = offer(mapped, survey, job.lenientMonitor().part(0.08, 0.15));
              Plan plan =
                  Planner.plan(problem(mapped, offer), settings, job.monitor().part(0.15, 1));
              return new ScoredPlan(job, mapped, survey, offer, budget.unit(), plan);
            });
    if (scored.plan().cutShort()) {
      job.warnings().add(job.limitWords() + " cut the search short. This is the best plan so far.");
    }
    if (job.layer(Inputs.SHORTLIST).isEmpty() && !request.isGiven(Inputs.MIN_LENGTH)) {
      scored.offer().warnOfClutter(scored.plan().links(), job.warnings());
      if (request.get(Inputs.OBJECTIVE) == Objective.EFFICIENCY) {
        scored
            .offer()
            .warnOfClosePairs(scored.plan().links(), scored.plan().curve(), job.warnings());
      }
    }
    Outcome outcome = new Outcome().with(Output.LINKS, scored.links());
    return request.task() == Task.QUICK_PLAN
        ? outcome
        : outcome.withSummary(summary(scored)).withReport(() -> report(scored));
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

  private Candidates offer(MappedNetwork mapped, RouteAssessor survey, Monitor monitor) {
    Optional<DrawnLinks> shortlist =
        job.layer(Inputs.SHORTLIST)
            .map(layer -> new DrawnLinks(layer, survey, job.warnings(), monitor));
    if (shortlist.isPresent()) {
      checkPrices(job, budget, shortlist);
      return shortlist.get().allowed(budget.unit());
    }
    double amount = ScoredPlan.amount(budget, mapped);
    return Candidates.inReach(survey, request.get(Inputs.REACH), budget.unit(), amount, monitor);
  }

  private Problem problem(MappedNetwork mapped, Candidates offer) {
    return new Problem(
        mapped.network(),
        offer.links(),
        request.get(Inputs.OBJECTIVE),
        Demand.NONE,
        ScoredPlan.amount(budget, mapped),
        maxLinks());
  }

  private int maxLinks() {
    return request.find(Inputs.MAX_LINKS).map(Long::intValue).orElse(Integer.MAX_VALUE);
  }

  private String summary(ScoredPlan scored) {
    Plan plan = scored.plan();
    Summary summary = scored.summary();
    summary.put("budget", ScoredPlan.amount(budget, scored.mapped()));
    summary.put("method", request.get(Inputs.METHOD).label());
    summary.put("possibleLinks", scored.offer().found().pairs());
    summary.put("offeredLinks", scored.offer().links().size());
    summary.put("ruledOut", scored.offer().ruledOut());
    summary.put("pruned", scored.offer().found().pruned());
    summary.put("simulations", plan.simulations());
    summary.put("estimatedSearch", plan.estimatedSearch());
    summary.put("stages", plan.stages().stream().map(Planning::stage).toList());
    reason(scored).ifPresent(reason -> summary.put("reason", reason));
    return summary.json();
  }

  private static Map<String, Object> stage(Plan.Stage stage) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("name", stage.name());
    values.put("gain", stage.gain());
    return values;
  }

  /** Why the plan is empty, if it is. */
  private Optional<String> reason(ScoredPlan scored) {
    if (!scored.plan().links().isEmpty()) {
      return Optional.empty();
    }
    double cheapest = scored.offer().cheapest();
    double amount = ScoredPlan.amount(budget, scored.mapped());
    String reason;
    if (maxLinks() == 0) {
      reason = "`maxLinks` is 0.";
    } else if (cheapest == Double.POSITIVE_INFINITY && !scored.offer().breaches().isEmpty()) {
      reason = "Every possible link breaks a rule: " + scored.offer().breaches() + ".";
    } else if (cheapest == Double.POSITIVE_INFINITY) {
      reason =
          job.layer(Inputs.SHORTLIST).isPresent()
              ? "`shortlist` has no link that could be built."
              : "No two nodes that are not already joined lie within reach. Raise `reach`.";
    } else if (cheapest > amount) {
      reason =
          "The budget is too small for any link: the cheapest costs %s, and `budget` is %s."
              .formatted(scored.words(cheapest), scored.words(amount));
    } else if (scored.plan().cutShort()) {
      reason = job.limitWords() + " ran out before any link was chosen.";
    } else {
      reason = "No link that fits the budget raises " + scored.objective().label() + ".";
    }
    return Optional.of(reason);
  }

  private String report(ScoredPlan scored) {
    Monitor monitor = job.laterMonitor();
    return LinkplanProcess.guarded(
        () ->
            job.withSettings(scored.mapped().network(), monitor, s -> report(scored, s, monitor)));
  }

  private String report(ScoredPlan scored, Settings settings, Monitor monitor) {
    Problem problem = problem(scored.mapped(), scored.offer());
    Plan cheapest = Planner.cheapestFirst(problem, settings, monitor);
    List<Double> costs = cheapest.links().stream().map(problem.links()::cost).toList();
    return scored.report(
        scored.everyObjective(settings, monitor),
        new Findings.Search(
            settings.method().label(),
            problem.budget(),
            cheapest.cutShort() ? null : new Findings.Spending(costs, cheapest.curve()),
            reason(scored).orElse(null)));
  }

  /** The best plan so far, when the time ran out before the search could start. */
  private Outcome nothingYet() {
    String reason = job.limitWords() + " ran out before the search could start. Allow more time.";
    if (request.task() == Task.QUICK_PLAN) {
      throw new BadInputException(reason);
    }
    job.warnings().add(reason);
    Summary summary = new Summary(job);
    summary.put("objective", request.get(Inputs.OBJECTIVE).label());
    List.of("before", "after", "budget").forEach(key -> summary.put(key, null));
    List.of("links", "spent", "simulations").forEach(key -> summary.put(key, 0));
    summary.put("method", request.get(Inputs.METHOD).label());
    summary.put("cutShort", true);
    summary.put("reason", reason);
    return new Outcome()
        .with(Output.LINKS, Results.noLinks(job.network(), job.reading()))
        .withSummary(summary.json())
        .withReport(
            () ->
                "<!DOCTYPE html><html lang=\"en\"><meta charset=\"utf-8\"><title>No plan</title><p>"
                    + reason
                    + "</p></html>\n");
  }
}
