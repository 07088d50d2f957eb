package linkplan.layer.project;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.network.Link;
import linkplan.network.Links;
import linkplan.network.Network;
import linkplan.objective.Demand;
import linkplan.objective.Objective;
import linkplan.search.api.Problem;

/**
 * Projects as an objective sees them: a link for each of their works, in order, on a network that
 * has the junctions where they meet.
 *
 * @param ends how many of the links are built once each project is
 */
public record Scheme(Network network, Links links, Demand demand, List<Integer> ends) {
  public static Scheme of(List<Project> projects, Network network, Demand demand, Works works) {
    int nodes = network.nodeCount();
    List<Link> all = projects.stream().flatMap(project -> project.links().stream()).toList();
    int[] used =
        IntStream.concat(
                IntStream.range(0, nodes),
                all.stream()
                    .flatMapToInt(link -> IntStream.of(link.from(), link.to()))
                    .filter(node -> node >= nodes)
                    .distinct()
                    .sorted())
            .toArray();
    List<Integer> ends = new ArrayList<>();
    projects.forEach(
        project ->
            ends.add(project.works().size() + (ends.isEmpty() ? 0 : ends.get(ends.size() - 1))));
    return new Scheme(
        used.length == nodes
            ? network
            : network.withJunctions(
                works.mapped.positions(Arrays.stream(used).mapToObj(works.nodes()::get).toList())),
        Links.listed(
            all.stream()
                .map(
                    link ->
                        link.between(
                            Arrays.binarySearch(used, link.from()),
                            Arrays.binarySearch(used, link.to())))
                .toList()),
        demand.map(travel -> travel.endingAt(used)),
        ends);
  }

  /** The links of each project. */
  public List<List<Link>> byProject() {
    return IntStream.range(0, ends.size())
        .mapToObj(k -> links.all().subList(k == 0 ? 0 : ends.get(k - 1), ends.get(k)))
        .toList();
  }

  public Problem problem(Objective objective) {
    return Problem.unlimited(network, links, objective, demand);
  }

  /** What is left to decide once all this stands. */
  public Problem rest(Links offered, Objective objective, double budget, int maxLinks) {
    return links.size() == 0
        ? new Problem(network, offered, objective, demand, budget, maxLinks)
        : new Problem(
            network.with(links.all()),
            offered,
            objective,
            demand.map(travel -> travel.with(links.all())),
            budget,
            maxLinks);
  }
}
