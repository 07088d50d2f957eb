package linkplan.process;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import linkplan.layer.candidate.Budget;
import linkplan.layer.candidate.Candidates;
import linkplan.layer.candidate.DrawnLinks;
import linkplan.layer.project.Project;
import linkplan.layer.project.Projects;
import linkplan.layer.project.Scheme;
import linkplan.layer.project.Works;
import linkplan.network.Monitor;
import linkplan.search.Planner;
import linkplan.search.api.Method;
import linkplan.search.api.Plan;
import linkplan.search.api.Problem;
import linkplan.search.api.Settings;

/** The search of one plan: what was on offer, and what was chosen from it. */
record Choice(Candidates offer, Problem problem, Plan plan, Ranking ranking) {
  /**
   * The share of the work, and of a time limit, that goes to mending a plan after the planner's
   * decisions.
   */
  private static final double MENDING = 0.06;

  /** The most of a time limit that is kept for scoring projects and tracing their trips. */
  private static final double CLOSING_TIME = 0.25;

  static Choice make(Study study, Budget budget, int maxLinks, Settings settings) {
    ProcessRun job = study.job;
    Works works = study.works(budget.unit());
    Monitor offering = job.lenientMonitor().part(0.08, 0.15);
    Optional<DrawnLinks> shortlist =
        job.layer(Inputs.SHORTLIST)
            .map(layer -> new DrawnLinks(layer, study.survey, job.warnings(), offering));
    shortlist.ifPresent(any -> Planning.checkPrices(job, budget, shortlist));
    Decisions decisions = new Decisions(study, budget, maxLinks, works, shortlist, offering);
    Candidates open = offer(study, shortlist, budget, offering);
    Candidates offer = decisions.restrict(open, offering);

    boolean closes = study.ways.isPresent() || study.corridors.isPresent() || decisions.areAny();
    Monitor whole = job.monitor();
    Monitor searching =
        closes
            ? whole.leaving(CLOSING_TIME * whole.secondsLeft()).part(0.15, 0.9)
            : whole.part(0.15, 1);
    // Each upgrade is only a part of a project, so it is the projects that are counted afterwards.
    boolean upgrading = job.request().get(Inputs.BUILD) != Build.LINKS;
    int left = maxLinks - decisions.locked.size();
    Problem undecided =
        new Problem(
            study.network,
            open.links(),
            study.objective,
            study.demand,
            study.amount(budget),
            upgrading && maxLinks > 0 ? Integer.MAX_VALUE : maxLinks);
    Problem problem =
        Scheme.of(decisions.locked, study.network, study.demand, works)
            .rest(
                offer.links(),
                study.objective,
                Math.max(0, study.amount(budget) - decisions.cost()),
                upgrading && left > 0 ? Integer.MAX_VALUE : left);
    Plan plan =
        settings.method() == Method.AUTO
            ? auto(job, undecided, problem, decisions, settings, searching)
            : Planner.plan(problem, settings, searching);

    List<Project> projects =
        Stream.concat(
                decisions.locked.stream(),
                Projects.of(offer, plan.links(), decisions.locked, works).stream())
            .toList();
    Monitor closing = whole.part(0.9, 0.97);
    Ranking ranking;
    if (upgrading || offer.links().stretchCount() > 0) {
      ranking = Ranking.best(projects, study, works, settings, closing);
      if (projects.size() > maxLinks) {
        ranking = Ranking.inOrder(ranking.greatest(maxLinks), study, works, settings, closing);
      }
    } else {
      ranking =
          decisions.locked.isEmpty()
              ? Ranking.known(projects, plan.curve(), study, works)
              : Ranking.inOrder(projects, study, works, settings, closing);
    }
    return new Choice(offer, problem, plan, ranking);
  }

  private static Plan auto(
      ProcessRun job,
      Problem undecided,
      Problem problem,
      Decisions decisions,
      Settings settings,
      Monitor monitor) {
    String key = EarlierPlans.key(job);
    Optional<List<Integer>> earlier =
        decisions.areAny() ? job.earlierPlans().find(key) : Optional.empty();
    if (earlier.isEmpty()) {
      Plan first =
          Planner.plan(
              undecided,
              settings,
              decisions.areAny()
                  ? monitor.leaving(2 * MENDING * monitor.secondsLeft()).part(0, 1 - MENDING)
                  : monitor);
      job.earlierPlans().keep(key, first);
      if (!decisions.areAny()) {
        return first;
      }
      earlier = Optional.of(first.links());
    }
    return Planner.planFrom(
        earlier.get(),
        problem,
        settings.withEffort(MENDING * settings.effort()),
        monitor.part(1 - MENDING, 1));
  }

  private static Candidates offer(
      Study study, Optional<DrawnLinks> shortlist, Budget budget, Monitor monitor) {
    Request request = study.job.request();
    Build build = request.get(Inputs.BUILD);
    Candidates links =
        build == Build.UPGRADES
            ? DrawnLinks.none(study.survey)
            : shortlist
                .map(drawn -> drawn.allowed(budget.unit()))
                .orElseGet(
                    () ->
                        Candidates.inReach(
                            study.survey,
                            study.corridors,
                            request.get(Inputs.REACH),
                            budget.unit(),
                            study.amount(budget),
                            monitor));
    Candidates timed = study.ways.map(links::timed).orElse(links).withChains();
    return (build == Build.LINKS
            ? timed
            : timed.withUpgrades(study.ways.orElseThrow(), budget.unit()))
        .underRules(monitor);
  }
}
