package linkplan.format.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.column;
import static linkplan.format.Layers.convert;
import static linkplan.format.Layers.epsg;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.length;
import static linkplan.format.Layers.roads;
import static linkplan.format.Layers.save;
import static linkplan.format.Layers.taken;
import static linkplan.format.Layers.text;
import static linkplan.format.Layers.texts;
import static linkplan.format.Layers.warnings;
import static linkplan.format.Layers.wkt;
import static linkplan.format.Layers.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import linkplan.format.SampleFiles;
import linkplan.format.core.Wanted;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherFormatsTest {
  @TempDir Path folder;

  private Path byGdal(String name, String... options) throws Exception {
    return convert(save(roads(), folder.resolve("roads.geojson")), folder.resolve(name), options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kml", "kmz", "fgb"})
  void anUploadOfWhatGdalWritesIsKnownByItsContent(String extension) throws Exception {
    SimpleFeatureCollection layer =
        taken("line", "upload", Files.readAllBytes(byGdal("roads." + extension)));
    assertThat(length(layer)).isCloseTo(length(roads()), within(1e-9));
    assertThat(texts(layer, "road")).containsExactlyInAnyOrderElementsOf(texts(roads(), "road"));
    assertThat(texts(layer, "lanes")).containsExactlyInAnyOrder("2", "-1");
    assertThat(epsg(layer)).isEqualTo(4326);
  }

  @Test
  void aMapOfPinsAndLinesGivesEachInputItsOwn() {
    String kml =
        "<kml><Folder><name>A</name><Placemark><Point><coordinates>1, 2</coordinates></Point></Placemark></Folder><Folder><name>B</name><Placemark>"
            + "<description><![CDATA[<table><tr><td>DIAM</td><td>150</td></tr></table>]]></description><MultiGeometry><Point><coordinates>3,4</coordinates></Point>"
            + "<LineString><coordinates>1,2,9\n3,4,9</coordinates></LineString></MultiGeometry></Placemark></Folder></kml>";
    assertThat(wkt(taken("line", kml))).containsExactly("LINESTRING (1 2, 3 4)");
    assertThat(features(taken("line", kml)).get(0).getAttribute("DIAM")).isEqualTo("150");
    assertThat(wkt(taken("point", kml))).containsExactly("POINT (1 2)", "POINT (3 4)");
    assertThat(column(Upload.read("map", kml.getBytes(UTF_8), "; layer=B", 0), "folder"))
        .containsExactly("B");
    assertRefused(() -> taken("polygon", kml), "is a polygon");
    assertRefused(
        () -> taken("line", kml.replace("1,2,9\n", "1,5,2,5\n")), "Placemark 2", "1,5,2,5");
    assertRefused(() -> text("<kml><NetworkLink/></kml>"), "not fetched");
  }

  @Test
  void esriJsonHasItsOwnCodesRingsAndLimit() {
    SimpleFeatureCollection layer =
        text(
            "{\"features\":[{\"attributes\":{\"type\":\"Feature\"},\"geometry\":{\"rings\":[[[0,0],[0,9],[9,9],[0,0]],[[1,5],[2,8],[1,8],[1,5]]]}},{\"geometry\":{\"x\":\"NaN\",\"y\":null}}],\"spatialReference\":{\"wkid\":102100},\"exceededTransferLimit\":true}");
    assertThat(wkt(layer))
        .containsExactly(
            "MULTIPOLYGON (((0 0, 0 9, 9 9, 0 0), (1 5, 2 8, 1 8, 1 5)))", "POINT EMPTY");
    assertThat(epsg(layer)).isEqualTo(3857);
    assertThat(warnings(layer)).contains("incomplete");
    assertRefused(() -> text("{\"error\":{\"message\":\"Token Required\"}}"), "Token Required");
    assertThat(text("{\"features\":[{\"properties\":{\"paths\":1},\"geometry\":null}]}").size())
        .isOne();
  }

  @Test
  void aWorkbookGivesEachInputItsSheet() throws IOException {
    byte[] book =
        zip(
            SampleFiles.workbook(
                "Notes",
                "Stations\n\nid|x|y\n007|431.125|433.375",
                "from|to|trips\n007|8|0.30000000000000004\n8|007|1.3000000000000003"));
    assertThat(wkt(taken("point", "upload", book))).containsExactly("POINT (431.125 433.375)");
    assertThat(features(taken("point", "upload", book)).get(0).getID()).endsWith(".4");
    SimpleFeatureCollection trips =
        Upload.read("trips", book, "; layer=Sheet3", 1 << 20, Wanted.of("table,line"));
    assertThat(texts(trips, "from")).containsExactly("007", "8");
    assertThat(texts(trips, "trips")).endsWith("1.3");
    assertRefused(() -> Upload.read("book", book, null, 200), "over the limit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gdb", "tab", "dxf"})
  void onlyTheCommandLineHasGdalConvert(String extension) throws Exception {
    Path file =
        byGdal(
            "roads." + extension,
            "-f",
            Map.of("gdb", "OpenFileGDB", "tab", "MapInfo File", "dxf", "DXF").get(extension),
            "-select",
            "");
    assertThat(length(Source.of(file).wanting(Wanted.of("line")).readOrConvert()))
        .isCloseTo(length(roads()), within(1e-4));
    assertRefused(() -> Source.of(file).read(), "ogr2ogr layer.gpkg roads." + extension);
    assertThat(Source.list(folder.toString())).containsOnlyKeys("roads");
  }

  @Test
  void aFileThatOnlyHasAForeignNameIsNotGivenToGdal() throws IOException {
    Path file = Files.writeString(folder.resolve("roads.dxf"), "Not a drawing");
    assertRefused(() -> Source.of(file).readOrConvert(), "a DXF drawing");
    assertRefused(
        () -> text("<?xml version='1.0'?>\n<osm version='0.6'/>"), "OpenStreetMap", "ogr2ogr");
  }
}
