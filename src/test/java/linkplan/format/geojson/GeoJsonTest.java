package linkplan.format.geojson;

import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.bytes;
import static linkplan.format.Layers.column;
import static linkplan.format.Layers.epsg;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.text;
import static linkplan.format.Layers.warnings;
import static linkplan.format.Layers.wkt;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.stream.IntStream;
import linkplan.format.Layers;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeoJsonTest {
  private static final String LINE = "{\"type\":\"LineString\",\"coordinates\":[[1,2],[3,4]]}";

  private static String feature(String properties, String geometry) {
    return "{\"type\":\"Feature\",\"properties\":" + properties + ",\"geometry\":" + geometry + "}";
  }

  private static String collection(String... features) {
    return "{\"type\":\"FeatureCollection\",\"features\":[" + String.join(",", features) + "]}";
  }

  @Test
  void aColumnsTypeFollowsFromAllItsValues() {
    SimpleFeatureCollection layer =
        text(
            collection(
                feature("{\"w\":1,\"id\":7}", LINE),
                feature("{\"w\":2.5,\"id\":\"7b\",\"late\":[1]}", LINE)));
    assertThat(column(layer, "w")).containsExactly(1.0, 2.5);
    assertThat(column(layer, "id")).containsExactly("7", "7b");
    assertThat(column(layer, "late")).containsExactly(null, "[1]");
  }

  @Test
  void keepsPoorGeometriesForTheNetworkToCount() {
    String json =
        collection(
            feature("null", "null"),
            feature("{}", "{\"type\":\"LineString\",\"coordinates\":[]}"),
            feature("{}", "{\"type\":\"LineString\",\"coordinates\":[[1,2]]}"),
            feature(
                "{}", "{\"coordinates\":[[[1,2,30,4],[3,4,null]]],\"type\":\"MultiLineString\"}"),
            feature("{}", "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[1,1]]]}"));
    assertThat(wkt(text(json)))
        .containsExactly(
            "null",
            "LINESTRING EMPTY",
            "LINESTRING (1 2, 1 2)",
            "MULTILINESTRING ((1 2, 3 4))",
            "POLYGON ((0 0, 1 0, 1 1, 0 0))");
  }

  @Test
  void readsBareGeometriesArraysAndSequences() {
    assertThat(wkt(text(LINE))).containsExactly("LINESTRING (1 2, 3 4)");
    assertThat(text("[" + feature("{}", LINE) + "," + LINE + "]").size()).isEqualTo(2);
    assertThat(text("\u001E" + feature("{}", LINE) + "\n\u001E" + feature("{}", LINE)).size())
        .isEqualTo(2);
  }

  @Test
  void theCollectionsOwnPropertiesBelongToNoFeature() {
    String json = "{\"properties\":{\"name\":\"map\"},\"features\":[" + feature("{}", LINE) + "]}";
    assertThat(column(text(json), "name")).containsExactly((Object) null);
  }

  @ParameterizedTest
  @CsvSource({
    "urn:ogc:def:crs:EPSG::2154,2154",
    "EPSG:4326,4326",
    "urn:ogc:def:crs:OGC:1.3:CRS84,4326",
    "urn:ogc:def:crs:EPSG::4258,4258"
  })
  void honoursTheCrsMemberAndNeverSwapsAxes(String name, int code) {
    SimpleFeatureCollection layer =
        text(
            "{\"features\":["
                + LINE
                + "],\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\""
                + name
                + "\"}}}");
    assertThat(epsg(layer)).isEqualTo(code);
    assertThat(wkt(layer)).containsExactly("LINESTRING (1 2, 3 4)");
    assertThat(CRS.getAxisOrder(layer.getSchema().getCoordinateReferenceSystem()))
        .isEqualTo(CRS.AxisOrder.EAST_NORTH);
  }

  @Test
  void anUnknownCrsIsNotTakenForWgs84() {
    SimpleFeatureCollection layer =
        text("{\"crs\":{\"properties\":{\"name\":\"mine\"}},\"features\":[]}");
    assertThat(layer.getSchema().getCoordinateReferenceSystem()).isNull();
    assertThat(warnings(layer)).contains("\"mine\", is not understood");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsUnicodeWithOrWithoutAMark(String encoding) {
    Charset charset = Charset.forName(encoding);
    assertThat(column(bytes("a", ("\uFEFF" + Layers.ROADS).getBytes(charset)), "road"))
        .startsWith("Zürich – Łódź");
    assertThat(column(bytes("a", Layers.ROADS.getBytes(charset)), "road"))
        .startsWith("Zürich – Łódź");
  }

  @Test
  void faultsNameTheirCause() {
    assertRefused(() -> text(Layers.ROADS.substring(0, 200)), "truncated");
    assertRefused(() -> text("{\"features\":\n[oops]}"), "line 2", "oops");
    assertRefused(
        () -> text(collection(LINE, LINE.replace("3", "NaN"))), "Feature 2", "not a number");
    assertRefused(
        () -> text(collection(LINE.replace("LineString", "Point"))), "Feature 1", "nested");
    assertRefused(() -> text("{\"type\":\"Topology\",\"arcs\":[]}"), "TopoJSON");
    assertRefused(() -> text("{\"features\":[{\"geometry\":{\"arcs\":[]}}]}"), "not GeoJSON");
    assertRefused(() -> text("[".repeat(100_000)), "64 levels");
  }

  @Test
  void refusesEndlessNewAttributes() {
    String[] each =
        IntStream.range(0, 5000)
            .mapToObj(i -> feature("{\"a" + i + "\":1}", "null"))
            .toArray(String[]::new);
    assertRefused(() -> text(collection(each)), "4,000 attributes");
  }
}
