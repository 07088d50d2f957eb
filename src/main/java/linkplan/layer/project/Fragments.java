package linkplan.layer.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import linkplan.layer.candidate.Rules;
import linkplan.layer.draft.DraftGraph.Node;

/**
 * Puts each small project into a neighbour that it touches or nearly does, such as a spur into its
 * route, or one gap of an avenue with the next.
 */
final class Fragments {
  /** A project is small below this share of the plan's length. */
  private static final double SMALL = 0.025;

  /** Works this far apart, about two blocks, can be one project. */
  private static final double NEAR_METRES = 250;

  private Fragments() {}

  /** A merged project takes the place of the earlier of its parts, and the ends of the longer. */
  static List<Project> merged(List<Project> given, Works works) {
    List<Project> projects = new ArrayList<>(given);
    Rules rules = works.survey.rules();
    double small =
        Math.max(rules.minLength(), SMALL * given.stream().mapToDouble(Project::metres).sum());
    PriorityQueue<Project> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Project::metres)
                .thenComparingInt(Project::from)
                .thenComparingInt(Project::to));
    queue.addAll(given);
    while (!queue.isEmpty() && queue.element().metres() < small) {
      Project fragment = queue.remove();
      double longest =
          fragment.action() == Project.Action.LINK
              ? rules.maxLength() - fragment.metres()
              : Double.POSITIVE_INFINITY;
      Project host = null;
      double nearest = NEAR_METRES;
      for (Project other : projects) {
        double gap =
            other.equals(fragment) || other.metres() > longest
                ? Double.POSITIVE_INFINITY
                : gap(fragment, other, works);
        if (gap < nearest) {
          nearest = gap;
          host = other;
        }
      }
      if (host != null) {
        Project main = host.metres() >= fragment.metres() ? host : fragment;
        Project whole =
            new Project(
                main.action(),
                main.from(),
                main.to(),
                Stream.concat(
                        main.works().stream(),
                        (main.equals(host) ? fragment : host).works().stream())
                    .toList());
        int first = Math.min(projects.indexOf(host), projects.indexOf(fragment));
        projects.removeAll(List.of(host, fragment));
        projects.add(first, whole);
        queue.remove(host);
        queue.add(whole);
      }
    }
    return projects;
  }

  private static double gap(Project first, Project second, Works works) {
    List<Node> nodes = works.nodes();
    double gap = Double.POSITIVE_INFINITY;
    for (Work one : first.works()) {
      for (Work other : second.works()) {
        for (int k = 0; k < 4; k++) {
          Node a = nodes.get(k < 2 ? one.link().from() : one.link().to());
          Node b = nodes.get(k % 2 == 0 ? other.link().from() : other.link().to());
          gap = Math.min(gap, works.mapped.frame().metres(a.x(), a.y(), b.x(), b.y()));
        }
      }
    }
    return gap;
  }
}
