package linkplan.objective.trips;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import linkplan.network.GrowingNetwork;
import linkplan.network.Link;
import linkplan.network.PathSearch;
import linkplan.objective.model.Curve;
import linkplan.objective.model.Samples;
import linkplan.objective.model.StepAllowance;

/**
 * The reported travel time of a plan, in doubles. Each place is searched once, and the search is
 * resumed as each link is built.
 */
final class TripCurve {
  private final Travel travel;
  private final TripGraph routes;
  private final List<Link> plan;
  private final List<Integer> counts;
  private final int[] placeAt;
  private final PathSearch[] searches = new PathSearch[Origins.PARTS];

  /** For each part, the time that each group of links saves. */
  private final double[][] saved;

  /** From each place: the time of its trips in straight lines, before the plan and after it. */
  private final double[] ideal;

  private final double[] before;
  private final double[] after;

  TripCurve(Travel travel, TripGraph routes, List<Link> links, List<Integer> counts) {
    this.counts = counts;
    this.travel = travel;
    this.routes = routes;
    plan = links.stream().map(routes::placed).toList();
    GrowingNetwork graph = new GrowingNetwork(routes.graph);
    plan.forEach(link -> graph.add(link.from(), link.to(), link.length()));
    Arrays.setAll(searches, part -> new PathSearch(graph));
    int places = travel.trips().size();
    placeAt = new int[routes.graph.nodeCount()];
    Arrays.fill(placeAt, -1);
    IntStream.range(0, places).forEach(place -> placeAt[travel.trips().node(place)] = place);
    saved = new double[Origins.PARTS][counts.size()];
    ideal = new double[places];
    before = new double[places];
    after = new double[places];
  }

  Curve compute(StepAllowance resources) {
    int[] done = Origins.visit(ideal.length, placeAt.length, resources, this::walk);
    double straight = Arrays.stream(done).mapToDouble(place -> ideal[place]).sum();
    double first = Arrays.stream(done).mapToDouble(place -> before[place]).sum();
    double last = first;
    List<Double> scores = new ArrayList<>();
    for (int k = 0; k < counts.size(); k++) {
      for (double[] part : saved) {
        last -= part[k];
      }
      scores.add(last > 0 ? straight / last : 1);
    }
    double score = first > 0 ? straight / first : 1;
    if (done.length == ideal.length || last <= 0) {
      return new Curve(score, scores, 0, 0, 0, false);
    }
    IntToDoubleFunction was = residual(done, before, straight, first);
    IntToDoubleFunction is = residual(done, after, straight, last);
    double unsampled = Math.sqrt(1 - (double) done.length / ideal.length);
    return new Curve(
        score,
        scores,
        done.length,
        unsampled * Samples.standardError(done.length, is),
        unsampled
            * Samples.standardError(done.length, k -> is.applyAsDouble(k) - was.applyAsDouble(k)),
        false);
  }

  /** A sampled place's part in the error of a ratio of sums. */
  private IntToDoubleFunction residual(int[] done, double[] time, double straight, double total) {
    return k -> (ideal[done[k]] - straight / total * time[done[k]]) * done.length / total;
  }

  private void walk(int part, int place) {
    Trips trips = travel.trips();
    double[] count = new double[trips.size()];
    double[] taken = new double[trips.size()];
    trips.from(place, count);
    PathSearch search = searches[part];
    search.start(trips.node(place), Double.POSITIVE_INFINITY);
    search.useLinks(0);
    for (int node = search.next(); node != PathSearch.DONE; node = search.next()) {
      search.expand(node);
    }
    for (int other = 0; other < count.length; other++) {
      if (count[other] > 0 && other != place) {
        double metres = travel.ways().positions().distance(trips.node(place), trips.node(other));
        taken[other] =
            Math.min(
                travel.otherMinutes(metres), search.distance(trips.node(other)) - routes.boarding);
        ideal[place] += count[other] * metres / travel.topSpeed();
        before[place] += count[other] * taken[other];
      }
    }
    after[place] = before[place];
    for (int k = 0; k < counts.size(); k++) {
      search.useLinks(counts.get(k));
      for (Link link : plan.subList(k == 0 ? 0 : counts.get(k - 1), counts.get(k))) {
        search.offer(link.to(), search.distance(link.from()) + link.length());
        search.offer(link.from(), search.distance(link.to()) + link.length());
      }
      double saving = 0;
      for (int node = search.next(); node != PathSearch.DONE; node = search.next()) {
        int other = placeAt[node];
        double now = search.distance(node) - routes.boarding;
        if (other >= 0 && now < taken[other]) {
          saving += count[other] * (taken[other] - now);
          taken[other] = now;
        }
        search.expand(node);
      }
      saved[part][k] += saving;
      after[place] -= saving;
    }
  }
}
