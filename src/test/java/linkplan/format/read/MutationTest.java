package linkplan.format.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.format.Layers.bytes;
import static linkplan.format.Layers.roads;
import static linkplan.format.Layers.save;
import static linkplan.format.Layers.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import linkplan.format.Layers;
import linkplan.format.SampleFiles;
import linkplan.format.core.Content;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Table;
import linkplan.format.core.Wanted;
import linkplan.format.shapefile.ShapefileWriter;
import linkplan.format.write.Download;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file is read or refused in one line. Nothing else may come of it. */
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 400);
  private static final List<String> SPLINTERS =
      List.of(
          "[",
          "]",
          "{",
          "}",
          "\"",
          ",",
          ";",
          "<",
          ">",
          "</",
          "&",
          "null",
          "1e999",
          "-",
          "\n",
          "(",
          "[[[[",
          " ",
          "\"coordinates\":",
          "\"crs\":",
          "\"geometries\":");
  private static final int[] COUNTS = {
    0, -1, 1, Integer.MAX_VALUE, Integer.MIN_VALUE, 0xFFFFFF7F, 1 << 24, 0x00FFFF00
  };

  private static final String GML =
      """
      <?xml version="1.0" encoding="UTF-8"?><c:FeatureCollection><gml:boundedBy><gml:Envelope srsName="EPSG:4326"/></gml:boundedBy>
      <gml:featureMember><c:a><c:g><gml:MultiCurve><gml:curveMember><gml:Curve><gml:segments><gml:Arc><gml:posList srsDimension="2">0 0 1 1 2 0</gml:posList></gml:Arc></gml:segments></gml:Curve></gml:curveMember></gml:MultiCurve></c:g><c:n>é</c:n></c:a></gml:featureMember>
      <gml:featureMember><c:a><c:g><gml:Polygon><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates cs="," ts=" ">0,0 1,0 1,1 0,0</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs></gml:Polygon></c:g></c:a></gml:featureMember></c:FeatureCollection>
      """;
  private static final String CSV =
      """
      Title
      name;load;WKT
      "Nord; old";1.234,5;LINESTRING Z (1 2 3, 4 5 6)
      Süd;7;"SRID=4326;GEOMETRYCOLLECTION (POLYGON ((0 0, 1 0, 1 1, 0 0)), MULTIPOINT ((1 2)))"
      Ost;;01020000000200000000000000000000000000000000000000000000000000F03F000000000000F03F
      """;

  @TempDir Path folder;

  private interface Reading {
    SimpleFeatureCollection of(byte[] mutant) throws IOException;
  }

  private static SimpleFeatureCollection polygons() {
    return text(
        """
        {"crs":{"type":"name","properties":{"name":"EPSG:4326"}},"features":[{"id":1,"properties":{"a":"é","b":1.5,"c":true},
        "geometry":{"type":"Polygon","coordinates":[[[0,0],[9,0],[9,9],[0,0]],[[5,1],[8,1],[8,4],[5,1]]]}}]}
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "gml", "csv", "zip", "gpkg"})
  void wholeFiles(String extension) throws IOException {
    byte[] original =
        switch (extension) {
          case "geojson" ->
              (Layers.ROADS + new String(Download.geoJson(polygons()), UTF_8)).getBytes(UTF_8);
          case "gml" -> GML.getBytes(UTF_8);
          case "csv" -> CSV.getBytes(UTF_8);
          default -> Files.readAllBytes(save(roads(), folder.resolve("roads." + extension)));
        };
    survives(original, mutant -> bytes("mutant." + extension, mutant));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "shx", "dbf", "prj", "cpg"})
  void shapefileParts(String extension) throws IOException {
    for (SimpleFeatureCollection layer : List.of(roads(), polygons())) {
      Map<String, byte[]> parts = ShapefileWriter.write(Table.of(layer));
      parts.put("prj", Files.readAllBytes(Path.of("sample-shapefiles", "town-streets.prj")));
      survives(
          parts.get(extension),
          mutant -> {
            parts.put(extension, mutant);
            Content content =
                Content.of(
                    "mutant.shp", parts.get("shp"), part -> Optional.ofNullable(parts.get(part)));
            return Formats.read(content, new ReadOptions(null, null, 0, Wanted.ANY_GEOMETRY));
          });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kml", "esrijson", "fgb", "dbf", "csv"})
  void filesThatAreOnlyRead(String extension) throws Exception {
    byte[] original =
        switch (extension) {
          case "kml" -> SampleFiles.kml(2);
          case "esrijson" -> SampleFiles.esriJson(2);
          case "dbf" -> ShapefileWriter.write(Table.of(roads())).get("dbf");
          case "csv" ->
              "'from','to',WKT\n1.10,12E3,'COMPOUNDCURVE ((0 0, 1 0), CIRCULARSTRING (1 0, 2 1, 3 0))'\n2,3,\"{\"\"type\"\":\"\"Point\"\",\"\"coordinates\"\":[1,2]}\""
                  .getBytes(UTF_8);
          default ->
              Files.readAllBytes(
                  Layers.convert(
                      save(roads(), folder.resolve("roads.geojson")), folder.resolve("roads.fgb")));
        };
    survives(original, mutant -> Layers.taken("table,line", "mutant." + extension, mutant));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stops.txt",
        "stop_times.txt",
        "trips.txt",
        "shapes.txt",
        "xl/workbook.xml",
        "xl/worksheets/sheet1.xml"
      })
  void partsOfFeedsAndWorkbooks(String part) throws IOException {
    Map<String, byte[]> parts =
        part.startsWith("xl") ? SampleFiles.workbook(2) : SampleFiles.feed(2);
    survives(
        parts.get(part),
        mutant -> {
          parts.put(part, mutant);
          return bytes("mutant", Layers.zip(parts));
        });
  }

  private static void survives(byte[] original, Reading reading) throws IOException {
    assertThat(reading.of(original).size()).isPositive();
    for (int seed = 0; seed < MUTANTS; seed++) {
      Random random = new Random(seed * 7919L);
      byte[] mutant = original;
      for (int i = random.nextInt(3); i >= 0; i--) {
        mutant = mutate(mutant, random);
      }
      try {
        reading.of(mutant);
      } catch (BadInputException e) {
        assertThat(e.getMessage())
            .as("seed %d", seed)
            .contains("mutant")
            .doesNotContain("\n", "Exception");
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }

  private static byte[] mutate(byte[] bytes, Random random) {
    if (bytes.length < 5) {
      return bytes;
    }
    int at = random.nextInt(bytes.length - 4);
    // Most of a database page is unused zeros.
    for (int tries = 0; tries < 20 && bytes.length > 4096 && bytes[at] == 0; tries++) {
      at = random.nextInt(bytes.length - 4);
    }
    int end = Math.min(bytes.length, at + 1 + random.nextInt(30));
    String text = new String(bytes, ISO_8859_1);
    return switch (random.nextInt(7)) {
      case 0 -> Arrays.copyOf(bytes, at);
      case 1 -> (text.substring(0, at) + text.substring(end)).getBytes(ISO_8859_1);
      case 2 -> (text.substring(0, end) + text.substring(at)).getBytes(ISO_8859_1);
      case 3 ->
          (text.substring(0, at)
                  + SPLINTERS.get(random.nextInt(SPLINTERS.size()))
                  + text.substring(at))
              .getBytes(ISO_8859_1);
      case 4 ->
          ByteBuffer.wrap(bytes.clone())
              .putInt(at & ~3, COUNTS[random.nextInt(COUNTS.length)])
              .array();
      default ->
          ByteBuffer.wrap(bytes.clone())
              .put(at, (byte) (bytes[at] ^ (1 << random.nextInt(8))))
              .array();
    };
  }
}
