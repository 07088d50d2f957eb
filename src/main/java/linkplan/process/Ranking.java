package linkplan.process;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.layer.project.Project;
import linkplan.layer.project.Scheme;
import linkplan.layer.project.Works;
import linkplan.network.Monitor;
import linkplan.objective.model.Curve;
import linkplan.search.Planner;
import linkplan.search.api.Settings;

/** Projects in build order, with the score after each. */
record Ranking(List<Project> projects, Scheme scheme, Curve curve) {
  /** Each scores the plan again, and the order seldom improves after the second. */
  private static final int PASSES = 3;

  /** As they are, when a search has already scored exactly these works. */
  static Ranking known(List<Project> projects, Curve curve, Study study, Works works) {
    return new Ranking(projects, Scheme.of(projects, study.network, study.demand, works), curve);
  }

  static Ranking inOrder(
      List<Project> projects, Study study, Works works, Settings settings, Monitor monitor) {
    Scheme scheme = Scheme.of(projects, study.network, study.demand, works);
    return new Ranking(
        projects,
        scheme,
        Planner.score(scheme.problem(study.objective), scheme.ends(), settings, monitor));
  }

  /**
   * Sorts all but the locked by their gain for cost as last scored, for as long as that brings the
   * gain sooner.
   */
  static Ranking best(
      List<Project> projects, Study study, Works works, Settings settings, Monitor monitor) {
    Ranking best = inOrder(projects, study, works, settings, monitor.part(0, 1.0 / PASSES));
    for (int pass = 1; pass < PASSES && !monitor.expired(); pass++) {
      List<Project> sorted = best.sorted();
      if (sorted.equals(best.projects)) {
        break;
      }
      Ranking next =
          inOrder(
              sorted,
              study,
              works,
              settings,
              monitor.part((double) pass / PASSES, (pass + 1.0) / PASSES));
      if (next.curve.samples() != best.curve.samples() || next.area() <= best.area()) {
        break;
      }
      best = next;
    }
    return best;
  }

  private List<Project> sorted() {
    return IntStream.range(0, projects.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                k ->
                    projects.get(k).action() == Project.Action.LOCKED
                        ? Double.NEGATIVE_INFINITY
                        : -curve.gainOf(k) / Math.max(Double.MIN_NORMAL, projects.get(k).cost())))
        .map(projects::get)
        .toList();
  }

  /** The locked projects and those that gain most, so many in all, in the same order. */
  List<Project> greatest(int count) {
    return IntStream.range(0, projects.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                k ->
                    projects.get(k).action() == Project.Action.LOCKED
                        ? Double.NEGATIVE_INFINITY
                        : -curve.gainOf(k)))
        .limit(count)
        .sorted()
        .map(projects::get)
        .toList();
  }

  /** Under the curve of gain against spending. */
  private double area() {
    return IntStream.range(0, projects.size())
        .mapToDouble(
            k ->
                projects.get(k).cost()
                    * (curve.scores().get(k) - curve.gainOf(k) / 2 - curve.before()))
        .sum();
  }

  double spent() {
    double spent = 0;
    for (Project project : projects) {
      spent += project.cost();
    }
    return spent;
  }

  double metres() {
    return projects.stream().mapToDouble(Project::metres).sum();
  }
}
