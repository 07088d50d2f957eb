package linkplan.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkplan.layer.candidate.Budget;
import linkplan.layer.candidate.Candidates;
import linkplan.layer.candidate.DrawnLinks;
import linkplan.layer.candidate.Vetoes;
import linkplan.layer.feature.Layer;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.project.DrawnProjects;
import linkplan.layer.project.Project;
import linkplan.layer.project.Projects;
import linkplan.layer.project.Work;
import linkplan.layer.project.Works;
import linkplan.network.BadInputException;
import linkplan.network.Link;
import linkplan.network.Links;
import linkplan.network.Monitor;

/**
 * What the planner has already decided: the links that are locked into the plan, and those that are
 * vetoed.
 */
final class Decisions {
  private static final double ROUNDING = 1e-9;

  final List<Project> locked = new ArrayList<>();
  private final Study study;
  private final Optional<Vetoes> vetoes;

  Decisions(
      Study study,
      Budget budget,
      int maxLinks,
      Works works,
      Optional<DrawnLinks> shortlist,
      Monitor monitor) {
    this.study = study;
    vetoes =
        study
            .job
            .layer(Inputs.VETOED)
            .map(layer -> new Vetoes(layer, study.mapped, study.job.warnings(), monitor));
    Optional<Layer> layer = study.job.layer(Inputs.LOCKED);
    if (layer.isEmpty()) {
      return;
    }
    DrawnProjects drawn = study.drawn(layer.get());
    Candidates own = drawn.ownRoutes().all(budget.unit(), shortlist);
    List<Map.Entry<Integer, Project>> byRow =
        new ArrayList<>(drawn.traced(works, monitor).entrySet());
    for (Project project :
        Projects.of(
            own, IntStream.range(0, own.links().size()).boxed().toList(), List.of(), works)) {
      byRow.add(Map.entry(drawn.ownRoutes().rows(project.from(), project.to()).get(0), project));
    }
    byRow.sort(Map.Entry.comparingByKey());
    for (Map.Entry<Integer, Project> entry : byRow) {
      Project project = entry.getValue();
      Optional<String> veto =
          vetoes.flatMap(
              some ->
                  project.route().stream()
                      .flatMap(line -> some.of(project.from(), project.to(), line).stream())
                      .findFirst());
      if (veto.isPresent()) {
        throw layer
            .get()
            .fault(
                entry.getKey(),
                "(%s) is also vetoed, by %s of `vetoed`. Take it out of one of them."
                    .formatted(name(project), veto.get()));
      }
      locked.add(project.locked());
    }
    String named =
        "%s of `locked`: %s%s"
            .formatted(
                layer.get().features(byRow.stream().map(Map.Entry::getKey).toList()),
                locked.stream().limit(5).map(this::name).collect(Collectors.joining("; ")),
                locked.size() > 5 ? "; and more" : "");
    if (cost() > study.amount(budget) * (1 + ROUNDING)) {
      throw new BadInputException(
          "The locked links cost %s, which is more than the `budget` of %s (%s). Raise the budget, or unlock some."
              .formatted(
                  study.words(cost(), budget.unit()),
                  study.words(study.amount(budget), budget.unit()),
                  named));
    }
    if (locked.size() > maxLinks) {
      throw new BadInputException(
          "There are %d locked links, which is more than `maxLinks` (%s). Raise it, or unlock some."
              .formatted(locked.size(), named));
    }
  }

  private String name(Project project) {
    return study.mapped.name(project.from()) + " to " + study.mapped.name(project.to());
  }

  boolean areAny() {
    return vetoes.isPresent() || !locked.isEmpty();
  }

  double cost() {
    return locked.stream().mapToDouble(Project::cost).sum();
  }

  /**
   * The same links under the same numbers, without those that are vetoed or already locked. What is
   * locked is paid for.
   */
  Candidates restrict(Candidates offer, Monitor monitor) {
    if (!areAny()) {
      return offer;
    }
    Links links = offer.links();
    List<Work> works = locked.stream().flatMap(project -> project.works().stream()).toList();
    Set<Integer> paid = works.stream().map(Work::stretch).collect(Collectors.toSet());
    Set<List<Integer>> built =
        works.stream().map(work -> identity(work.link())).collect(Collectors.toSet());
    boolean[] closed = new boolean[links.stretchCount()];
    double[] costs = new double[closed.length];
    for (int k = 0; k < closed.length; k++) {
      double[] path = study.corridors.orElseThrow().stretches().get(k).path();
      closed[k] = !paid.contains(k) && vetoes.filter(some -> some.closes(path)).isPresent();
      costs[k] = paid.contains(k) ? 0 : links.stretchCost(k);
    }
    SegmentIndex lockedLines =
        new SegmentIndex(
            works.stream().filter(work -> work.link().isNew()).map(Work::path).toList(),
            study.mapped.frame(),
            monitor);
    return offer.with(
        links
            .barring(
                number -> {
                  monitor.check();
                  Link link = links.get(number);
                  return links.chains().containsKey(number)
                      || built.contains(identity(link))
                      || Arrays.stream(link.stretches()).anyMatch(k -> closed[k])
                      || (study.survey.rules().noCrossing()
                          && link.isNew()
                          && lockedLines.cuts(offer.route(number)))
                      || vetoes
                          .flatMap(some -> some.of(link.from(), link.to(), offer.route(number)))
                          .isPresent();
                })
            .map(
                link ->
                    link.costing(
                        Math.max(
                            0,
                            link.cost()
                                - Arrays.stream(link.stretches())
                                    .filter(paid::contains)
                                    .mapToDouble(links::stretchCost)
                                    .sum())))
            .sharing(costs));
  }

  private static List<Integer> identity(Link link) {
    return List.of(link.from(), link.to(), link.replaces());
  }
}
