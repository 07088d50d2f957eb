package linkplan.layer.project;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linkplan.layer.candidate.Candidates;
import linkplan.network.Link;

/**
 * Turns the links that a search chose into projects. A stretch that several share goes to the
 * first.
 */
public final class Projects {
  private Projects() {}

  /**
   * Those with routes of their own, then those along corridors, then upgrades, each in the order
   * given.
   */
  public static List<Project> of(
      Candidates offer, List<Integer> chosen, List<Project> standing, Works works) {
    Set<Integer> paid = new HashSet<>();
    standing.forEach(project -> project.works().forEach(work -> paid.add(work.stretch())));
    List<Project> own = new ArrayList<>();
    List<Project> routed = new ArrayList<>();
    List<Work> upgrades = new ArrayList<>();
    for (int number : chosen) {
      Link link = offer.links().get(number);
      if (!link.isNew()) {
        upgrades.add(works.upgrade(link.replaces()));
      } else if (link.stretches().length == 0) {
        own.add(
            new Project(
                Project.Action.LINK,
                link.from(),
                link.to(),
                List.of(works.ownRoute(link, offer.route(number)))));
      } else {
        List<Work> unpaid =
            Arrays.stream(link.stretches()).filter(paid::add).mapToObj(works::stretch).toList();
        if (!unpaid.isEmpty()) {
          routed.add(new Project(Project.Action.LINK, link.from(), link.to(), unpaid));
        }
      }
    }
    Fragments.merged(routed, works).forEach(project -> own.add(withFixedCost(project, works)));
    own.addAll(upgrading(upgrades, works));
    return own;
  }

  static List<Project> upgrading(List<Work> upgrades, Works works) {
    return Fragments.merged(Strokes.of(upgrades, works.mapped.frame()), works);
  }

  /** Along corridors, the price of a link is paid once for each project. */
  static Project withFixedCost(Project project, Works works) {
    List<Work> priced = new ArrayList<>(project.works());
    priced.set(0, priced.get(0).plusCost(works.survey.fixedCost(works.unit)));
    return new Project(project.action(), project.from(), project.to(), priced);
  }
}
