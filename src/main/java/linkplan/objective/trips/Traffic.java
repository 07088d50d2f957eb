package linkplan.objective.trips;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import linkplan.network.Link;
import linkplan.network.Network;
import linkplan.objective.model.StepAllowance;

/**
 * Where the trips go once some links are built. All the trips of a pair take its quickest route.
 */
public final class Traffic {
  /** One part of the sums over origins. */
  private final class Sums {
    final PathTree tree = new PathTree(graph);
    final double[] onEdge = new double[graph.edgeCount()];
    final double[] onProject = new double[projectCount];
    final double[] minutesTo = new double[trips.size()];
    final double[] tripsTo = new double[trips.size()];
    double straight;
  }

  private final Travel travel;
  private final Trips trips;
  private final double boarding;
  private final Network graph;
  private final int firstLink;
  private final int projectCount;
  private final int[] projectOf;
  private final Sums[] parts = new Sums[Origins.PARTS];

  /** From the unit of the sums to trips. */
  private final double scale;

  /** The links of each project, in order. */
  public Traffic(Travel travel, List<List<Link>> projects, StepAllowance resources) {
    this.travel = travel;
    trips = travel.trips();
    TripGraph routes = new TripGraph(travel);
    boarding = routes.boarding;
    firstLink = routes.graph.edgeCount();
    graph =
        routes.graph.with(
            projects.stream()
                .flatMap(List::stream)
                .map(link -> routes.placed(link).replacing(Link.NEW))
                .toList());
    projectCount = projects.size();
    projectOf =
        IntStream.range(0, projectCount)
            .flatMap(p -> projects.get(p).stream().mapToInt(link -> p))
            .toArray();
    Arrays.setAll(parts, part -> new Sums());
    Origins.visit(
        trips.size(), graph.nodeCount(), resources, (part, place) -> route(parts[part], place));
    double counted = sum(part -> Arrays.stream(part.tripsTo).sum());
    scale = counted > 0 ? trips.total() / counted : 0;
  }

  private double sum(ToDoubleFunction<Sums> value) {
    return Arrays.stream(parts).mapToDouble(value).sum();
  }

  /** The trips on a way. Those on its upgrade are {@link #onLink}'s. */
  public double onWay(int way) {
    return scale * sum(part -> part.onEdge[way]);
  }

  /** The trips on a link, by its place among the links of all projects. */
  public double onLink(int place) {
    return onWay(firstLink + place);
  }

  /** The trips that use any part of a project, each counted once. */
  public double onProject(int project) {
    return scale * sum(part -> part.onProject[project]);
  }

  /** The mean minutes of the trips to and from a place. */
  public double minutes(int place) {
    double count = sum(part -> part.tripsTo[place]);
    return count > 0 ? sum(part -> part.minutesTo[place]) / count : 0;
  }

  /** The mean trip in a straight line at the top speed. Divided by a score, it is the real one. */
  public double idealMinutes() {
    return scale * sum(part -> part.straight) / trips.total() / travel.topSpeed();
  }

  private void route(Sums sums, int place) {
    sums.tree.grow(trips.node(place));
    double[] count = new double[trips.size()];
    double[] passing = new double[graph.nodeCount()];
    trips.from(place, count);
    for (int other = 0; other < count.length; other++) {
      sums.tripsTo[other] += count[other];
      if (count[other] > 0 && other != place) {
        double metres = travel.ways().positions().distance(trips.node(place), trips.node(other));
        double route = sums.tree.minutes(trips.node(other)) - boarding;
        passing[trips.node(other)] = route <= travel.otherMinutes(metres) ? count[other] : 0;
        sums.minutesTo[other] += count[other] * Math.min(route, travel.otherMinutes(metres));
        sums.straight += count[other] * metres;
      }
    }
    sums.tree.load(passing, sums.onEdge);
    for (int edge = firstLink; edge < graph.edgeCount(); edge++) {
      int far =
          sums.tree.minutes(graph.from(edge)) > sums.tree.minutes(graph.to(edge))
              ? graph.from(edge)
              : graph.to(edge);
      int project = projectOf[edge - firstLink];
      if (passing[far] > 0
          && sums.tree.arrival(far) == edge
          && !hasUsed(sums.tree, sums.tree.before(far), project)) {
        sums.onProject[project] += passing[far];
      }
    }
  }

  private boolean hasUsed(PathTree tree, int end, int project) {
    for (int node = end; tree.arrival(node) != PathTree.NONE; node = tree.before(node)) {
      if (tree.arrival(node) >= firstLink && projectOf[tree.arrival(node) - firstLink] == project) {
        return true;
      }
    }
    return false;
  }
}
