package linkplan.format;

import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.column;
import static linkplan.format.Layers.epsg;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.roads;
import static linkplan.format.Layers.save;
import static linkplan.format.Layers.text;
import static linkplan.format.Layers.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import linkplan.Needs;
import linkplan.Program;
import linkplan.format.read.Source;
import linkplan.layer.geo.LonLat;
import org.geotools.api.filter.Filter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Each format against our own reader, and against GDAL in both directions. */
class RoundTripTest {
  private static final List<String> WRITTEN = List.of("geojson", "shp", "zip", "gpkg", "csv");

  @TempDir Path folder;

  private static List<Coordinate> points(SimpleFeatureCollection layer) {
    return features(layer).stream()
        .flatMap(feature -> Stream.of(((Geometry) feature.getDefaultGeometry()).getCoordinates()))
        .toList();
  }

  private static String forGdal(Path file) {
    return (file.toString().endsWith(".zip") ? "/vsizip/" : "") + file;
  }

  private static SimpleFeatureCollection byGdal(Path file, String... options) {
    Stream<Object> start = Stream.of("-f", "GeoJSON", "/vsistdout/", forGdal(file));
    return text(Program.output("ogr2ogr", Stream.concat(start, Stream.of(options)).toArray()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "shp", "SHP", "zip", "gpkg", "csv", "tsv"})
  void losesNoDigitAndNoLetter(String extension) {
    SimpleFeatureCollection back =
        Source.of(save(roads(), folder.resolve("roads." + extension))).read();
    assertThat(points(back)).isEqualTo(points(roads()));
    assertThat(epsg(back)).isEqualTo(4326);
    assertThat(warnings(back)).isEmpty();
    for (String name : List.of("road", "lanes", "toll")) {
      assertThat(column(back, name)).isEqualTo(column(roads(), name));
    }
  }

  @Test
  void gdalReadsTheAttributesAndAnEmptyLayer() {
    SimpleFeatureCollection empty = roads().subCollection(Filter.EXCLUDE);
    for (String extension : WRITTEN) {
      SimpleFeatureCollection back = byGdal(save(roads(), folder.resolve("roads." + extension)));
      for (String name : List.of("road", "lanes", "toll")) {
        assertThat(column(back, name)).as(extension).isEqualTo(column(roads(), name));
      }
      Path none = save(empty, folder.resolve("none." + extension));
      assertThat(byGdal(none).size()).isZero();
      assertThat(Source.of(none).read().size()).isZero();
    }
  }

  /**
   * Once from an EPSG code and once from Esri's .prj, which has none. GDAL must find the same place
   * on Earth.
   */
  @ParameterizedTest
  @CsvSource({
    "3857,8.5,47.4",
    "3547,-84.5,38",
    "3035,10,52",
    "2056,8,47",
    "28992,5,52",
    "5514,15,50",
    "27572,2,47",
    "2053,29,-26",
    "3413,-45,70"
  })
  void gdalFindsEveryOutputInTheRightPlace(int code, double lon, double lat) throws IOException {
    Path degrees = save(text("lon,lat\n" + lon + "," + lat), folder.resolve("degrees.geojson"));
    Path esri = folder.resolve("esri.shp");
    Program.output("ogr2ogr", "-t_srs", "EPSG:" + code, esri, degrees);
    Coordinate truth = new Coordinate(lon, lat);
    for (SimpleFeatureCollection layer :
        List.of(byGdal(degrees, "-t_srs", "EPSG:" + code), Source.of(esri).read())) {
      Coordinate ours = points(LonLat.of(layer, null)).get(0);
      assertThat(ours.distance(truth)).isLessThan(1e-4);
      // The formats differ only in where the same text goes, so one system tries them all.
      for (String extension : code == 3547 ? WRITTEN : List.of("shp")) {
        Path file =
            save(layer, Files.createTempDirectory(folder, "out").resolve("out." + extension));
        assertThat(points(byGdal(file, "-t_srs", "EPSG:4326")).get(0).distance(truth))
            .as(extension)
            .isLessThan(1e-4);
        assertThat(Source.of(file).read().getSchema().getCoordinateReferenceSystem()).isNotNull();
      }
    }
  }

  @Test
  void passesAPrjThroughUnchanged() {
    Path streets = Path.of("sample-shapefiles", "town-streets.shp");
    save(Source.of(streets).read(), folder.resolve("copy.shp"));
    assertThat(folder.resolve("copy.prj"))
        .hasSameBinaryContentAs(streets.resolveSibling("town-streets.prj"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"XYZ", "XYM", "XYZM"})
  void dropsZAndMFromAShapefile(String dimensions) {
    Path file = folder.resolve("z.shp");
    Program.output(
        "ogr2ogr", "-dim", dimensions, file, save(roads(), folder.resolve("roads.gpkg")));
    assertThat(points(Source.of(file).read())).isEqualTo(points(roads()));
  }

  @Test
  void theContentOutranksAWrongExtension() throws IOException {
    assertThat(
            Source.of(Files.writeString(folder.resolve("roads.shp"), Layers.ROADS)).read().size())
        .isEqualTo(2);
    assertRefused(
        () ->
            Source.of(Files.write(folder.resolve("roads.bin"), new byte[] {1, 0, 0, 0, 0})).read(),
        "not in a format");
    assertRefused(
        () -> Source.of(Files.createFile(folder.resolve("roads.gpkg"))).read(), "is empty");
  }

  @ParameterizedTest
  @CsvSource({
    "moscow-metro-lines.geojson,440,name,Филёвская линия",
    "moscow-metro-stations.csv,199,name_ru,Бульвар Рокоссовского",
    "ky4-pipes.geojson,1156,start_node_name,J-1",
    "ky4-pipes-with-gaps.geojson,1156,name,P-1",
    "chicago-cycle.geojson,1061,STREET,W FULLERTON AVE",
    "europe-power.geojson,11213,bus1,11",
    "montpellier-cycle.zip,319,,",
    "montpellier-roads.zip,8011,,Place de la Célette",
    "montpellier-water.zip,841,,Fossé",
    "montpellier-parks.zip,624,,",
    "finland-power.shp,398,,",
    "sea-lanes.gpkg,9847,,",
    "aleppo-roads.gpkg,78908,,",
  })
  void readsRealLayersAsGdalDoes(String name, int count, String attribute, String firstValue) {
    Path file = Needs.shared("data/real/" + name);
    SimpleFeatureCollection layer = Source.of(file).read();
    assertThat(layer.size()).isEqualTo(count);
    assertThat(layer.getSchema().getCoordinateReferenceSystem()).isNotNull();
    if (firstValue != null) {
      assertThat(
              attribute == null
                  ? features(layer).get(0).getAttributes()
                  : column(layer, attribute).subList(0, 1))
          .contains(firstValue);
    }
    List<Geometry> all =
        features(layer).stream()
            .map(feature -> (Geometry) feature.getDefaultGeometry())
            .filter(g -> g != null)
            .toList();
    if (!name.endsWith(".csv")) {
      String sql =
          "SELECT sum(ST_NPoints(%1$s)), sum(ST_Area(%1$s)) FROM \"%2$s\""
              .formatted(
                  name.startsWith("aleppo") ? "geom" : "geometry", layer.getSchema().getTypeName());
      String[] gdal =
          Program.output(
                  "ogr2ogr",
                  "-f",
                  "CSV",
                  "/vsistdout/",
                  forGdal(file),
                  "-dialect",
                  "sqlite",
                  "-sql",
                  sql)
              .lines()
              .toList()
              .get(1)
              .replace("\"", "")
              .split(",", -1);
      assertThat(all.stream().mapToInt(Geometry::getNumPoints).sum())
          .isEqualTo(Integer.parseInt(gdal[0]));
      assertThat(all.stream().mapToDouble(Geometry::getArea).sum())
          .isCloseTo(Double.parseDouble(gdal[1]), within(1.0));
    }
  }
}
