package linkplan.objective.trips;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import linkplan.network.GrowingNetwork;
import linkplan.network.Link;
import linkplan.network.Network;
import linkplan.network.PathSearch;
import linkplan.objective.model.StepAllowance;

/**
 * Where the trips go once some links are built. All the trips of a pair take its quickest route.
 */
public final class Traffic {
  /** One part of the sums over origins. */
  private final class Sums {
    final PathSearch search = new PathSearch(new GrowingNetwork(graph));
    final int[] settled = new int[graph.nodeCount()];
    final int[] arrival = new int[graph.nodeCount()];
    final double[] onEdge = new double[graph.edgeCount()];
    final double[] onProject = new double[projectCount];
    final double[] minutesTo = new double[trips.size()];
    final double[] tripsTo = new double[trips.size()];
    double straight;
  }

  private static final int NONE = -1;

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
    int reached = growTree(sums, trips.node(place));
    double[] count = new double[trips.size()];
    double[] passing = new double[graph.nodeCount()];
    trips.from(place, count);
    for (int other = 0; other < count.length; other++) {
      sums.tripsTo[other] += count[other];
      if (count[other] > 0 && other != place) {
        double metres = travel.ways().positions().distance(trips.node(place), trips.node(other));
        double route = sums.search.distance(trips.node(other)) - boarding;
        passing[trips.node(other)] = route <= travel.otherMinutes(metres) ? count[other] : 0;
        sums.minutesTo[other] += count[other] * Math.min(route, travel.otherMinutes(metres));
        sums.straight += count[other] * metres;
      }
    }
    for (int k = reached - 1; k > 0; k--) {
      int node = sums.settled[k];
      int edge = sums.arrival[node];
      passing[before(sums, node)] += passing[node];
      sums.onEdge[edge] += passing[node];
      if (edge >= firstLink
          && passing[node] > 0
          && !hasUsed(sums, before(sums, node), projectOf[edge - firstLink])) {
        sums.onProject[projectOf[edge - firstLink]] += passing[node];
      }
    }
  }

  /** Lists the nodes nearest first, with the edge that each is reached by, and returns how many. */
  private int growTree(Sums sums, int origin) {
    PathSearch search = sums.search;
    int reached = 0;
    search.start(origin, Double.POSITIVE_INFINITY);
    sums.arrival[origin] = NONE;
    for (int node = search.next(); node != PathSearch.DONE; node = search.next()) {
      sums.settled[reached++] = node;
      search.expand(node, sums.arrival);
    }
    return reached;
  }

  private int before(Sums sums, int node) {
    return graph.from(sums.arrival[node]) + graph.to(sums.arrival[node]) - node;
  }

  private boolean hasUsed(Sums sums, int end, int project) {
    for (int node = end; sums.arrival[node] != NONE; node = before(sums, node)) {
      if (sums.arrival[node] >= firstLink && projectOf[sums.arrival[node] - firstLink] == project) {
        return true;
      }
    }
    return false;
  }
}
