package linkplan.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static linkplan.format.Layers.column;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.taken;
import static linkplan.format.Layers.text;
import static linkplan.format.Layers.warnings;
import static linkplan.format.Layers.wkt;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import linkplan.format.core.Table;
import linkplan.format.read.Source;
import linkplan.format.shapefile.ShapefileWriter;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.Monitor;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** What every format must keep or tell. */
class KeptAndToldTest {
  private static final String FEATURES =
      "\"features\":[{\"geometry\":{\"type\":\"Point\",\"coordinates\":[1,2]}}]";

  private static List<String> misread(String content) {
    Warnings warnings = new Warnings();
    Layer.read("network", text(content), warnings, Monitor.NONE);
    return warnings.atLeast(Warnings.Rank.MISREAD);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"exceededTransferLimit\":true,%s}",
        "{%s,\"properties\":{\"exceededTransferLimit\":true}}",
        "{\"numberMatched\":4120,%s}",
        "{%s,\"totalFeatures\":2}",
        "{%s,\"links\":[{\"rel\": \"next\"}]}",
        "<FeatureCollection numberMatched='2'><member><a/></member></FeatureCollection>",
        "<FeatureCollection numberMatched='unknown' next='more'><member><a/></member></FeatureCollection>"
      })
  void aDownloadThatWasCutShortIsAMisread(String form) {
    assertThat(misread(form.replace("%s", FEATURES)))
        .singleElement()
        .asString()
        .contains("incomplete", "Fetch the rest");
  }

  @Test
  void allThePagesOfADownloadAreWhole() {
    assertThat(misread("{\"numberMatched\":2,%s}".formatted(FEATURES).repeat(2))).isEmpty();
    assertThat(misread("{\"exceededTransferLimit\":true,%1$s}{%1$s}".formatted(FEATURES)))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"type\":\"Point\",\"coordinates\":[null,null]}",
        "{\"type\":\"Point\",\"coordinates\":[\"\",\"\"]}",
        "WKT\nPOINT (nan nan)",
        "<FeatureCollection><member><a><g><Point><pos>NaN NaN</pos></Point></g></a></member></FeatureCollection>"
      })
  void aPointWithNoPlaceIsEmpty(String content) {
    assertThat(wkt(text(content))).containsExactly("POINT EMPTY");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"type\":\"LineString\",\"coordinates\":[[1,2,7],[3,4,8]]}",
        "WKT\n\"LINESTRING ZM (1 2 7 0, 3 4 8 0)\"",
        "<FeatureCollection><member><a><g><LineString srsDimension='3'><posList>1 2 7 3 4 8</posList></LineString></g></a></member></FeatureCollection>",
        "geom\n01EA03000002000000000000000000F03F00000000000000400000000000001C40000000000000084000000000000010400000000000002040"
      })
  void heightsAreKept(String content) {
    assertThat(heights(text(content))).containsExactly(7, 8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "gpkg"})
  void aMeasureIsNoHeight(String extension, @TempDir Path folder) throws Exception {
    for (String line : List.of("Z (1 2 7, 3 4 8)", "M (1 2 7, 3 4 8)")) {
      Path source =
          Files.writeString(folder.resolve("in.csv"), "id,WKT\n1,\"LINESTRING " + line + "\"\n");
      Path file = folder.resolve(line.charAt(0) + "." + extension);
      Layers.convert(source, file, "-dim", "XY" + line.charAt(0));
      double[] expected =
          line.startsWith("Z") ? new double[] {7, 8} : new double[] {Double.NaN, Double.NaN};
      assertThat(heights(Source.of(file).read())).isEqualTo(expected);
      assertThat(heights(Source.of(source).read())).isEqualTo(expected);
    }
  }

  private static double[] heights(SimpleFeatureCollection layer) {
    return Stream.of(((Geometry) features(layer).get(0).getDefaultGeometry()).getCoordinates())
        .mapToDouble(Coordinate::getZ)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(bytes = {0, 3, 0x57})
  void aWritersDefaultCodePageIsNotBelieved(byte codePage) {
    String street = "Улица Ольховая";
    byte[] dbf =
        ShapefileWriter.write(
                Table.of(text("road,x,y\n" + "a".repeat(street.length()) + "b,1,2\n")))
            .get("dbf");
    String raw = new String(street.getBytes(Charset.forName("windows-1251")), ISO_8859_1);
    dbf =
        new String(dbf, ISO_8859_1)
            .replace("a".repeat(street.length()) + "b", raw + " ")
            .getBytes(ISO_8859_1);
    dbf[29] = codePage;
    assertThat(column(taken("table", "a.dbf", dbf), "road")).containsExactly(street);
    assertThat(warnings(taken("table", "a.dbf", dbf))).contains("windows-1251");
  }
}
