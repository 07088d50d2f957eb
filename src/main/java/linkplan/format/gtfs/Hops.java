package linkplan.format.gtfs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import linkplan.format.core.LayerBuilder;
import linkplan.format.geometry.Shapes;
import linkplan.layer.geo.Geodesy;
import org.locationtech.jts.geom.Coordinate;

/**
 * The stretches between neighbouring stops of each route, in both directions as one, with their
 * running times.
 */
final class Hops {
  /** Timetables in whole minutes give no time to a short hop, but no vehicle takes less. */
  private static final double LEAST_SECONDS = 20;

  /** A hop that no trip gives a time is run at a town bus's speed. */
  private static final double ASSUMED_METRES_PER_SECOND = 20 / 3.6;

  private static final int DAY_SECONDS = 86_400;
  private static final int BYTES_PER_HOP = 400;

  /** The stations' numbers are in rising order. */
  private record Key(String route, int low, int high) {}

  /** What the trips along one stretch have in common, and how the first of them draws it. */
  private static final class Hop {
    final Map<Integer, Integer> tripsBySeconds = new TreeMap<>();
    List<Coordinate> line = List.of();
    boolean drawn;
    int from;
    int to;
    long trips;
  }

  private final Feed feed;
  private final LayerBuilder layer;
  private final Map<Key, Hop> hops = new LinkedHashMap<>();

  Hops(Feed feed, LayerBuilder layer) {
    this.feed = feed;
    this.layer = layer;
    // By their ids, so that the order of a feed's rows changes nothing.
    new TreeMap<>(feed.trips).values().forEach(this::add);
  }

  private void add(FeedTrip trip) {
    List<FeedTrip.Call> calls = trip.calls();
    List<Coordinate> stops =
        calls.stream().map(call -> feed.stations.get(call.station()).place()).toList();
    double[] seconds = seconds(calls, stops);
    ShapeCutter cutter = null;
    for (int i = 0; i + 1 < calls.size(); i++) {
      int from = calls.get(i).station();
      int to = calls.get(i + 1).station();
      Hop hop =
          hops.computeIfAbsent(
              new Key(trip.route, Math.min(from, to), Math.max(from, to)), key -> new Hop());
      if (hop.trips++ == 0 || (!hop.drawn && !trip.shape.isEmpty())) {
        cutter = cutter != null ? cutter : new ShapeCutter(feed.shape(trip.shape), stops);
        hop.line = cutter.after(i);
        hop.drawn = !trip.shape.isEmpty();
        hop.from = from;
        hop.to = to;
        layer.charge(BYTES_PER_HOP);
      }
      if (!Double.isNaN(seconds[i])) {
        hop.tripsBySeconds.merge((int) Math.round(seconds[i]), 1, Integer::sum);
      }
    }
  }

  /**
   * From departure to arrival. Between timed stops the time is shared by distance. NaN where
   * nothing tells.
   */
  private static double[] seconds(List<FeedTrip.Call> calls, List<Coordinate> stops) {
    double[] seconds = new double[calls.size()];
    Arrays.fill(seconds, Double.NaN);
    int start = -1;
    for (int end = 0; end < calls.size(); end++) {
      FeedTrip.Call call = calls.get(end);
      if (call.arrival() == FeedTrip.NO_TIME) {
        continue;
      }
      if (start >= 0) {
        int running = Math.floorMod(call.arrival() - calls.get(start).departure(), DAY_SECONDS);
        double whole = metres(stops.subList(start, end + 1));
        for (int i = start; i < end && running < DAY_SECONDS / 2; i++) {
          seconds[i] =
              running
                  * (end - start == 1 || whole == 0
                      ? 1.0 / (end - start)
                      : metres(stops.subList(i, i + 2)) / whole);
        }
      }
      start = end;
    }
    return seconds;
  }

  private static double metres(List<Coordinate> line) {
    return IntStream.range(1, line.size())
        .mapToDouble(
            i -> Geodesy.metres(line.get(i - 1).x, line.get(i - 1).y, line.get(i).x, line.get(i).y))
        .sum();
  }

  /** Adds a feature for each stretch, and returns the stations that they end at. */
  BitSet addTo(LayerBuilder lines) {
    BitSet served = new BitSet();
    int untimed = 0;
    for (Map.Entry<Key, Hop> entry : hops.entrySet()) {
      Hop hop = entry.getValue();
      Feed.Route route = Objects.requireNonNull(feed.routes.get(entry.getKey().route()));
      untimed += hop.tripsBySeconds.isEmpty() ? 1 : 0;
      double seconds =
          hop.tripsBySeconds.isEmpty()
              ? metres(hop.line) / ASSUMED_METRES_PER_SECOND
              : median(hop.tripsBySeconds);
      lines.set(lines.column("line"), route.name());
      lines.set(
          lines.column("minutes"),
          Math.round(Math.max(LEAST_SECONDS, seconds) / 60 * 1000) / 1000.0);
      lines.set(lines.column("mode"), route.mode());
      lines.set(lines.column("route_id"), route.id());
      lines.set(lines.column(GtfsFormat.FROM), feed.stations.get(hop.from).id());
      lines.set(lines.column(GtfsFormat.TO), feed.stations.get(hop.to).id());
      lines.set(lines.column("runs"), hop.trips);
      lines.countVertices(hop.line.size());
      lines.add(lines.size() + 1L, Shapes.line(hop.line));
      served.set(hop.from);
      served.set(hop.to);
    }
    if (untimed > 0) {
      lines.caution(
          "%d stretches have no times, so they were given those of 20 km/h.".formatted(untimed));
    }
    return served;
  }

  private static double median(Map<Integer, Integer> counts) {
    int[] all =
        counts.entrySet().stream()
            .flatMapToInt(entry -> IntStream.range(0, entry.getValue()).map(i -> entry.getKey()))
            .toArray();
    return (all[(all.length - 1) / 2] + all[all.length / 2]) / 2.0;
  }
}
