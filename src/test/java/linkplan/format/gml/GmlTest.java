package linkplan.format.gml;

import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.bytes;
import static linkplan.format.Layers.column;
import static linkplan.format.Layers.epsg;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.save;
import static linkplan.format.Layers.shapes;
import static linkplan.format.Layers.text;
import static linkplan.format.Layers.wkt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.Needs;
import linkplan.Program;
import linkplan.format.read.Source;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;

class GmlTest {
  @TempDir Path folder;

  private static String gml(String... geometries) {
    return Stream.of(geometries)
        .map(
            geometry ->
                "<gml:featureMember><x:road><x:geom>"
                    + geometry
                    + "</x:geom><x:w>2.5</x:w></x:road></gml:featureMember>")
        .collect(Collectors.joining("", "<wfs:FeatureCollection>", "</wfs:FeatureCollection>"));
  }

  private static String line(String srs, String numbers) {
    return "<gml:LineString srsName=\""
        + srs
        + "\"><gml:posList>"
        + numbers
        + "</gml:posList></gml:LineString>";
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, 8 47 9 48",
    "http://www.opengis.net/gml/srs/epsg.xml#4326, 8 47 9 48",
    "urn:ogc:def:crs:OGC:1.3:CRS84, 8 47 9 48",
    "urn:ogc:def:crs:EPSG::4326, 47 8 48 9",
    "urn:x-ogc:def:crs:EPSG:6.9:4326, 47 8 48 9",
    "http://www.opengis.net/def/crs/EPSG/0/4258, 47 8 48 9",
    "urn:ogc:def:crs:EPSG::31467, 47 8 48 9",
    "urn:ogc:def:crs:EPSG::32632, 8 47 9 48",
  })
  void theSpellingOfTheCrsGivesTheAxisOrder(String srs, String numbers) {
    assertThat(wkt(text(gml(line(srs, numbers))))).containsExactly("LINESTRING (8 47, 9 48)");
  }

  @ParameterizedTest
  @CsvSource({"GML2,XY", "GML3,XY", "GML3.2,XYZ"})
  void readsWhatOgrWrites(String version, String dimensions) throws IOException {
    SimpleFeatureCollection original =
        shapes(
            "LINESTRING (8 47, 9 48)",
            "MULTILINESTRING ((1 2, 3 4), (5 6, 7 8))",
            "POINT (1 2)",
            "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 8 4, 8 1, 5 1)))");
    Path file = folder.resolve("out.gml");
    Program.output(
        "ogr2ogr",
        "-f",
        "GML",
        "-dsco",
        "FORMAT=" + version,
        "-dim",
        dimensions,
        file,
        save(original, folder.resolve("in.geojson")));
    assertThat(wkt(Source.of(file).read())).isEqualTo(wkt(original));
    assertThat(epsg(Source.of(file).read())).isEqualTo(4326);
  }

  @Test
  void readsWhatGeoServerWrote() {
    SimpleFeatureCollection layer = Source.of(Needs.shared("wps/output-gml3.response.xml")).read();
    assertThat(wkt(layer)).startsWith("LINESTRING (8.512346 47.312346, 8.56 47.36)");
    assertThat(column(layer, "label")).startsWith("Zürich Łódź");
  }

  @Test
  void aGeometryTakesTheCrsOfTheEnvelope() {
    String document =
        gml("<gml:LineString><gml:pos>47 8</gml:pos><gml:pos>48 9</gml:pos></gml:LineString>")
            .replaceFirst(
                ">",
                "><gml:boundedBy><gml:Envelope srsName=\"urn:ogc:def:crs:EPSG::4326\"/></gml:boundedBy>");
    assertThat(wkt(text(document))).containsExactly("LINESTRING (8 47, 9 48)");
  }

  @Test
  void followsCurves() {
    String curve =
        "<gml:Curve><gml:segments><gml:LineStringSegment><gml:posList>-2 0 -1 0</gml:posList></gml:LineStringSegment>"
            + "<gml:Arc><gml:posList>-1 0 0 1 1 0</gml:posList></gml:Arc></gml:segments></gml:Curve>";
    assertThat(((Geometry) features(text(gml(curve))).get(0).getDefaultGeometry()).getLength())
        .isCloseTo(1 + Math.PI, within(0.01));
  }

  @Test
  void honoursTheDeclaredEncoding() {
    String document =
        "<?xml version=\"1.0\" encoding=\"ISO-8859-2\"?>" + gml("").replace("2.5", "Łódź");
    assertThat(column(bytes("a", document.getBytes(Charset.forName("ISO-8859-2"))), "w"))
        .containsExactly("Łódź");
    assertThat(column(text(document), "w")).containsExactly("Łódź");
  }

  @Test
  void resolvesNoEntity() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    String doctype =
        "<?xml version=\"1.0\"?><!-- a --><!DOCTYPE a [<!ENTITY e SYSTEM \""
            + other.toUri()
            + "\">]>";
    assertRefused(() -> text(doctype + gml("").replace("2.5", "&e;")), "DOCTYPE");
  }

  @Test
  void faultsNameTheirCause() {
    String line = line("EPSG:4326", "1 2 3 4");
    assertRefused(() -> text(gml(line).substring(0, 90)), "truncated");
    assertRefused(() -> text(gml(line, line("EPSG:4326", "1 2 3"))), "Feature 2", "3 numbers");
    assertRefused(() -> text(gml(line, line("EPSG:3857", "1 2 3 4"))), "Feature 2", "EPSG:3857");
    assertRefused(() -> text(gml("<a>".repeat(10_000))), "64 levels");
    assertRefused(() -> text("<svg><path/></svg>"), "not a GML feature collection");
    assertRefused(
        () -> text(gml(line, line).replaceFirst("x:road(.*?)x:road", "x:rail$1x:rail")),
        "2 layers: rail, road");
  }
}
