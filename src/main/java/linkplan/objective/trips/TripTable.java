package linkplan.objective.trips;

import java.util.Arrays;
import java.util.Optional;
import linkplan.network.Links;
import linkplan.network.Monitor;
import linkplan.network.Network;
import linkplan.objective.model.Workers;

/**
 * What the evaluators of one search share: the trips between places, and the times as things stand.
 */
final class TripTable {
  final Network graph;
  final double boarding;
  final int[] places;

  /** Each link as an edge of the graph. */
  final Links links;

  /** Between every two places: their share of all trips, and the most that a trip takes. */
  final float[][] share;

  final float[][] longest;

  /** Each place's share of all trips. */
  final double[] shareFrom;

  /** From each place to every node. */
  final float[][] minutes;

  /** The mean trip, in a straight line at the top speed. */
  double ideal;

  /** Whether nearby places were merged. */
  boolean zoned;

  private TripTable(TripGraph routes, Trips trips, Links offered) {
    graph = routes.graph;
    boarding = routes.boarding;
    places = trips.nodes;
    links = offered.map(routes::placed);
    share = new float[places.length][];
    longest = new float[places.length][];
    shareFrom = new double[places.length];
    minutes = new float[places.length][];
  }

  /** None when time runs out. */
  static Optional<TripTable> build(
      Travel travel, TripGraph routes, Trips trips, Links links, Workers workers, Monitor monitor) {
    TripTable table = new TripTable(routes, trips, links);
    table.zoned = trips.size() < travel.trips().size();
    int count = trips.size();
    PathRepair[] searches = new PathRepair[workers.count()];
    Arcs arcs = new Arcs(routes.graph);
    Arrays.setAll(searches, worker -> new PathRepair(arcs));
    double heaviest = Arrays.stream(trips.weight).max().orElse(1);
    double[] straight = new double[count];
    workers.forEach(
        count,
        (worker, place) -> {
          if (monitor.expired()) {
            return;
          }
          if (worker == 0) {
            monitor.progress((double) place / count, "Measuring travel times");
          }
          table.minutes[place] = searches[worker].from(table.places[place]);
          straight[place] = table.addTrips(travel, trips, place, heaviest);
        });
    if (monitor.expired()) {
      return Optional.empty();
    }
    double all = Math.max(Double.MIN_NORMAL, Arrays.stream(table.shareFrom).sum());
    for (int place = 0; place < count; place++) {
      table.shareFrom[place] /= all;
      for (int other = 0; other < count; other++) {
        table.share[place][other] = (float) (table.share[place][other] / all);
      }
    }
    table.ideal = Arrays.stream(straight).sum() / all / travel.topSpeed();
    return Optional.of(table);
  }

  /** Returns Σ trips × straight line. The unit keeps products of weights within a float's range. */
  private double addTrips(Travel travel, Trips trips, int place, double unit) {
    double[] row = new double[places.length];
    trips.from(place, row);
    share[place] = new float[row.length];
    longest[place] = new float[row.length];
    double straight = 0;
    for (int other = 0; other < row.length; other++) {
      if (row[other] > 0 && other != place) {
        double metres = travel.ways().positions().distance(places[place], places[other]);
        share[place][other] = (float) (row[other] / unit);
        longest[place][other] = (float) (travel.otherMinutes(metres) + boarding);
        shareFrom[place] += share[place][other];
        straight += share[place][other] * metres;
      }
    }
    return straight;
  }
}
