package linkplan.format.gml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import linkplan.Program;
import linkplan.format.read.Upload;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmlWriterTest {
  private static SimpleFeatureCollection layer(int epsg, String type, String coordinates) {
    return Upload.readText(
        "links",
        """
        {"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:%d"}},
         "features":[{"type":"Feature","properties":{"rank":1,"to name":"<b> & Łódź\\u0001"},
          "geometry":{"type":"%s","coordinates":%s}}]}"""
            .formatted(epsg, type, coordinates));
  }

  /** EPSG:4326 and EPSG:3035 put north first, and EPSG:32632 does not. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4326  | LineString      | [[8.5,47.25],[9,48]]                | LINESTRING (8.5 47.25,9 48)
          3035  | MultiLineString | [[[4200000,2700000],[4200001,2700001]]] | MULTILINESTRING ((4200000 2700000,4200001 2700001))
          32632 | Point           | [463000.5,5240000.25]               | POINT (463000.5 5240000.25)
          """)
  void gdalReadsEveryVersionInTheRightPlace(
      int epsg, String type, String coordinates, String wkt, @TempDir Path folder)
      throws IOException {
    for (GmlWriter version : GmlWriter.values()) {
      Path file = folder.resolve(version + ".gml");
      Files.write(file, version.write(layer(epsg, type, coordinates)));
      String read =
          Program.output(
              "ogrinfo",
              "-al",
              "-oo",
              "DOWNLOAD_SCHEMA=NO",
              "-oo",
              "FORCE_SRS_DETECTION=YES",
              file);

      assertThat(read)
          .as(version.name())
          .contains(wkt, "ID[\"EPSG\"," + epsg + "]]", "rank (Integer) = 1", "= <b> & Łódź\uFFFD");
    }
  }

  @Test
  void noDigitIsLostAndNoExponentIsUsed() {
    byte[] gml = GmlWriter.GML_2.write(layer(3857, "Point", "[12345678.123456789,1.25e-7]"));

    assertThat(new String(gml, UTF_8)).contains(">12345678.12345679,0.000000125<");
  }
}
