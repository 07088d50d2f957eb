package linkplan.format.table;

import static linkplan.format.Layers.column;
import static linkplan.format.Layers.epsg;
import static linkplan.format.Layers.length;
import static linkplan.format.Layers.taken;
import static linkplan.format.Layers.text;
import static linkplan.format.Layers.warnings;
import static linkplan.format.Layers.wkt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import linkplan.format.Layers;
import linkplan.format.core.Crs;
import linkplan.format.read.Source;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryColumnsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x1,y1,x2,y2\n\"431,200\",\"433,100\",\"432,200\",\"433,100\"",
        "x1;y1;x2;y2\n431.200;433.100;432.200;433.100",
        "x1;y1;x2;y2\n431 200;433 100;432 200;433 100"
      })
  void coordinatesHaveThousandsLikeOtherNumbers(String csv) {
    assertThat(wkt(text(csv))).containsExactly("LINESTRING (431200 433100, 432200 433100)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lon;lat\n10.125;50.250",
        "x;y\n10.125;50.250",
        "x,y\n\"10,125\",\"50,250\"",
        "name;Geo Point\nA;50.25, 10.125",
        "name,location\nA,\"(50.25,10.125)\"",
        "name,lonlat\nA,10.125 50.25",
        "station_lat,station_lon\n50.25,10.125",
        "GTFS Latitude,GTFS Longitude\n50.25,10.125",
        "XCOORD,YCOORD\n10.125,50.25",
        "id_x,id_y,centreX,centreY\n1,2,10.125,50.25",
        "WKT,lon,lat\n\"LINESTRING (1 2, 3 4)\",10.125,50.25"
      })
  void findsAPoint(String csv) {
    assertThat(wkt(taken("point", csv))).containsExactly("POINT (10.125 50.25)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,geometry\n's-Hertogenbosch,'LINESTRING (1 2, 3 4)'",
        "name,tags,geometry\n's-Hertogenbosch,'\"a\", \"b\"','LINESTRING (1 2, 3 4)'",
        "name;geo_shape\n's-Hertogenbosch;\"{\"\"coordinates\"\": [[1, 2], [3, 4]], \"\"type\"\": \"\"LineString\"\"}\"",
        "name,mid,route\n's-Hertogenbosch,POINT (2 3),\"LINESTRING (1 2, 3 4)\"",
        "name,shape,from_lon,from_lat,to_lon,to_lat\n's-Hertogenbosch,,1,2,3,4",
        "name,lat,lon,Origin Lat,Origin Lon,Destination Lat,Destination Lon\n's-Hertogenbosch,0,0,2,1,4,3"
      })
  void findsALine(String csv) {
    assertThat(wkt(taken("line", csv))).containsExactly("LINESTRING (1 2, 3 4)");
    assertThat(column(taken("line", csv), "name")).containsExactly("'s-Hertogenbosch");
  }

  @Test
  void aPairOfUnknownOrderIsWarnedAbout() {
    SimpleFeatureCollection layer = text("name;coordinates\nA;10, 50\nB;120, 30");
    assertThat(wkt(layer)).containsExactly("POINT (10 50)", "POINT (120 30)");
    assertThat(warnings(layer)).contains("latitude, so the second");
  }

  @Test
  void arcsBecomeShortPieces() {
    assertThat(
            length(
                Layers.shapes(
                    "COMPOUNDCURVE ((-200 0, -100 0), CIRCULARSTRING (-100 0, 0 100, 100 0))")))
        .isCloseTo(100 + 100 * Math.PI, within(0.5));
    assertThat(
            length(
                Layers.shapes(
                    "CURVEPOLYGON Z (CIRCULARSTRING Z (-1 0 5, 0 1 5, 1 0 5, 0 -1 5, -1 0 5))")))
        .isCloseTo(2 * Math.PI, within(0.01));
  }

  @Test
  void aShapefileOfTheSameNameKeepsItsPrjToItself() throws IOException {
    Path shapes = Files.createFile(folder.resolve("stops.shp"));
    Files.writeString(
        shapes.resolveSibling("stops.prj"), Crs.named("EPSG:25832", warning -> {}).wkt());
    Path table = folder.resolve("stops.csv");
    assertThat(epsg(Source.of(Files.writeString(table, "lon,lat\n10,50")).read())).isEqualTo(4326);
    assertThat(epsg(Source.of(Files.writeString(table, "x,y\n10,50")).read())).isNull();
    SimpleFeatureCollection metres =
        Source.of(Files.writeString(table, "x,y\n500000,5500000")).read();
    assertThat(epsg(metres)).isEqualTo(25832);
    assertThat(warnings(metres)).contains("shapefile of the same name");
  }
}
