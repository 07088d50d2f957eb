package linkplan.format.gtfs;

import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.column;
import static linkplan.format.Layers.taken;
import static linkplan.format.Layers.text;
import static linkplan.format.Layers.wkt;
import static linkplan.format.Layers.zip;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkplan.format.SampleFiles;
import linkplan.format.read.Source;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;

class GtfsTest {
  /** A to C by way of B, there and back, with a bend before B and two platforms at it. */
  private static final Map<String, byte[]> FEED =
      SampleFiles.files(
          "feed/routes.txt",
              "\uFEFFroute_id,route_short_name,route_long_name,route_type\nR,,Red,1\nX,9,,3\n",
          "feed/trips.txt", "route_id,trip_id,shape_id\nR,1,S\nR,2,\nR,3,\nX,4,\n",
          "feed/stops.txt",
              "stop_id,stop_name,stop_lat,stop_lon,parent_station\nA,Alder,50,10,\nB,Birch,50,10.02,\nB1,Birch 1,50.0001,10.02,B\nB2,Birch 2,49.9999,10.02,B\nC,Cedar,50,10.06,\nD,Unserved,51,11,\nE,Stairs,,,B\n",
          "feed/stop_times.txt",
              """
          trip_id,arrival_time,departure_time,stop_id,stop_sequence
          1,24:04:00,24:04:30,B1,2
          1,,23:59:00,A,1
          1,24:08:30,,C,10
          2,8:00:00,8:00:00,C,1
          2,,,B2,2
          2,8:06:00,8:06:00,A,3
          3,9:00:00,9:00:00,A,1
          3,9:03:00,9:03:00,B1,2
          4,9:00:00,9:00:00,B,1
          4,9:00:00,9:00:00,C,2
          """,
          "feed/shapes.txt",
              "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\nS,50,10,1\nS,50.005,10.01,2\nS,50,10.02,3\nS,50,10.06,4\n");

  @Test
  void eachStretchOfEachRouteHasItsLineAndUsualTime() throws IOException {
    SimpleFeatureCollection routes = taken("line", "feed", zip(FEED));
    assertThat(wkt(routes))
        .containsExactly(
            "LINESTRING (10 50, 10.01 50.005, 10.02 50)",
            "LINESTRING (10.02 50, 10.06 50)",
            "LINESTRING (10.02 50, 10.06 50)");
    assertThat(column(routes, "line")).containsExactly("Red", "Red", "9");
    assertThat(column(routes, "minutes")).containsExactly(3.0, 4.0, 0.333);
    assertThat(column(routes, "mode")).containsExactly("metro", "metro", "bus");
    SimpleFeatureCollection stops = taken("point", "feed", zip(FEED));
    assertThat(column(stops, "stop_id")).containsExactly("A", "B", "C");
    assertThat(column(stops, "name")).containsExactly("Alder", "Birch", "Cedar");
  }

  @Test
  void aFeedBringsTheStopsOfTheRoutesThatAreKept() throws IOException {
    assertThat(stations(Map.of())).containsExactlyInAnyOrder("Alder", "Birch", "Cedar");
    assertThat(stations(Map.of("where", "mode = 'bus'")))
        .containsExactlyInAnyOrder("Birch", "Cedar");
    assertThat(stations(Map.of("nodes", text("name,lon,lat\nWest,10,50\nEast,10.06,50"))))
        .contains("West", "East")
        .doesNotContain("Birch");
  }

  private static List<Object> stations(Map<String, Object> options) throws IOException {
    Map<String, Object> inputs = new HashMap<>(options);
    inputs.put("network", taken("line", "feed", zip(FEED)));
    Object nodes =
        new LinkplanProcessFactory()
            .create(new NameImpl("linkplan", "Inspect"))
            .execute(inputs, null)
            .get("nodes");
    return column((SimpleFeatureCollection) nodes, "node_name");
  }

  @Test
  void aLoopIsCutInTheOrderOfItsStops() {
    List<Coordinate> loop =
        List.of(
            new Coordinate(0, 0),
            new Coordinate(0.01, 0),
            new Coordinate(0.01, 0.01),
            new Coordinate(0, 0.01),
            new Coordinate(0, 0.00001));
    Coordinate start = new Coordinate(0, 0.00002);
    ShapeCutter cutter = new ShapeCutter(loop, List.of(start, loop.get(2), start));
    assertThat(cutter.after(0)).contains(loop.get(1)).doesNotContain(loop.get(3));
    assertThat(cutter.after(1)).contains(loop.get(3)).doesNotContain(loop.get(1));
  }

  @Test
  void aFolderIsAFeedTooAndFaultsNameTheirRow(@TempDir Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : SampleFiles.feed(2).entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
    assertThat(Source.of(folder).read().size()).isEqualTo(2);
    Files.writeString(
        folder.resolve("stop_times.txt"),
        "trip_id,arrival_time,stop_id,stop_sequence\nT,noon,1,1\n");
    assertRefused(() -> Source.of(folder).read(), "Row 2 of stop_times.txt", "noon");
  }
}
