package linkplan.format.gtfs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import linkplan.format.core.Archive;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.ReadOptions;
import linkplan.network.BadInputException;
import org.locationtech.jts.geom.Coordinate;

/**
 * What a feed says of its stations, routes, trips and shapes. Calendars are not read: every trip
 * counts once.
 */
final class Feed {
  /** A stop, or the parent station that stands for several. */
  record Station(String id, String name, Coordinate place) {}

  /** The mode is such as "metro" or "bus". */
  record Route(String id, String name, String mode) {}

  private record Stop(Station station, String parent) {}

  private record ShapePoint(double sequence, Coordinate place) {}

  private static final List<String> MODES =
      List.of(
          "tram",
          "metro",
          "rail",
          "bus",
          "ferry",
          "tram",
          "cable car",
          "funicular",
          "",
          "",
          "",
          "bus",
          "metro");

  /** The extended types, by their hundreds. */
  private static final List<String> EXTENDED_MODES =
      List.of(
          "",
          "rail",
          "bus",
          "rail",
          "metro",
          "metro",
          "metro",
          "bus",
          "bus",
          "tram",
          "ferry",
          "air",
          "ferry",
          "cable car",
          "funicular");

  private static final int BYTES_PER_RECORD = 240;

  final List<Station> stations = new ArrayList<>();
  final Map<String, Route> routes = new HashMap<>();
  final Map<String, FeedTrip> trips = new HashMap<>();
  private final Map<String, Integer> stationByStop = new HashMap<>();
  private final Map<String, List<ShapePoint>> shapes = new HashMap<>();
  private final LayerBuilder layer;
  private long strayCalls;

  Feed(Archive files, ReadOptions options, LayerBuilder layer) throws IOException {
    this.layer = layer;
    Map<String, Stop> stops = new TreeMap<>();
    require(files, "stops.txt", options, row -> stop(row, stops));
    mergePlatforms(stops);
    require(files, "routes.txt", options, this::route);
    require(files, "trips.txt", options, this::trip);
    require(files, "stop_times.txt", options, this::call);
    FeedTable.read(files, "shapes.txt", options, layer, this::shapePoint);
    shapes
        .values()
        .forEach(points -> points.sort(Comparator.comparingDouble(ShapePoint::sequence)));
    if (strayCalls > 0) {
      layer.caution(
          "%d of its stop times name a trip or a stop that the feed lacks, or a stop with no place, and were passed over."
              .formatted(strayCalls));
    }
  }

  private void require(Archive files, String file, ReadOptions options, Consumer<FeedTable> rows)
      throws IOException {
    if (!FeedTable.read(files, file, options, layer, rows)) {
      throw new BadInputException(
          layer.origin() + " is a GTFS feed with no " + file + ". Download the whole feed.");
    }
  }

  private void stop(FeedTable row, Map<String, Stop> stops) {
    layer.charge(BYTES_PER_RECORD);
    boolean placed = !row.text("stop_lon").isEmpty() || !row.text("stop_lat").isEmpty();
    Coordinate place =
        placed
            ? layer.vertex(row.number("stop_lon"), row.number("stop_lat"), Double.NaN)
            : new Coordinate(0, 0);
    if (Math.abs(place.y) > 90 || Math.abs(place.x) > 360) {
      throw new Malformed("has a stop_lat or stop_lon that is not in degrees");
    }
    String id = row.required("stop_id");
    stops.put(
        id, new Stop(new Station(id, row.text("stop_name"), place), row.text("parent_station")));
  }

  /**
   * A boarding area's parent is a platform, and a platform's a station. Feeds put an unknown place
   * at 0, 0.
   */
  private void mergePlatforms(Map<String, Stop> stops) {
    Map<String, Integer> numbers = new HashMap<>();
    stops.forEach(
        (id, stop) -> {
          Stop top = stop;
          for (int level = 0; level < 2; level++) {
            Stop parent = stops.get(top.parent);
            top = parent != null && isPlaced(parent) ? parent : top;
          }
          if (isPlaced(top)) {
            if (numbers.putIfAbsent(top.station.id, stations.size()) == null) {
              stations.add(top.station);
            }
            stationByStop.put(id, numbers.get(top.station.id));
          }
        });
  }

  private static boolean isPlaced(Stop stop) {
    return stop.station.place.x != 0 || stop.station.place.y != 0;
  }

  private void route(FeedTable row) {
    layer.charge(BYTES_PER_RECORD);
    String id = row.required("route_id");
    String name =
        Stream.of(row.text("route_short_name"), row.text("route_long_name"))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse(id);
    int type =
        row.text("route_type").matches("\\d{1,4}") ? Integer.parseInt(row.text("route_type")) : 99;
    String mode =
        type < MODES.size()
            ? MODES.get(type)
            : type / 100 < EXTENDED_MODES.size() ? EXTENDED_MODES.get(type / 100) : "";
    routes.put(id, new Route(id, name, mode));
  }

  private void trip(FeedTable row) {
    layer.charge(BYTES_PER_RECORD);
    Route route = routes.computeIfAbsent(row.required("route_id"), id -> new Route(id, id, ""));
    trips.put(row.required("trip_id"), new FeedTrip(route.id, row.text("shape_id")));
  }

  private void call(FeedTable row) {
    FeedTrip trip = trips.get(row.required("trip_id"));
    Integer station = stationByStop.get(row.text("stop_id"));
    if (trip == null || station == null) {
      strayCalls++;
      return;
    }
    layer.charge(FeedTrip.BYTES_PER_CALL);
    trip.add(
        (int) row.number("stop_sequence"),
        station,
        row.time("arrival_time"),
        row.time("departure_time"));
  }

  private void shapePoint(FeedTable row) {
    Coordinate place =
        layer.vertex(row.number("shape_pt_lon"), row.number("shape_pt_lat"), Double.NaN);
    shapes
        .computeIfAbsent(row.required("shape_id"), id -> new ArrayList<>())
        .add(new ShapePoint(row.number("shape_pt_sequence"), place));
  }

  /** Empty when the feed does not draw it. */
  List<Coordinate> shape(String id) {
    return shapes.getOrDefault(id, List.of()).stream().map(ShapePoint::place).toList();
  }
}
