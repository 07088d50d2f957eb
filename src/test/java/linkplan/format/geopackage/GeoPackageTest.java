package linkplan.format.geopackage;

import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.bytes;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.roads;
import static linkplan.format.Layers.save;
import static linkplan.format.Layers.wkt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Arrays;
import java.util.List;
import linkplan.Program;
import linkplan.format.read.Source;
import linkplan.format.write.Destination;
import linkplan.format.write.OutputCheck;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

class GeoPackageTest {
  @TempDir Path folder;

  private Path changed(String sql) throws Exception {
    Path file = save(roads(), folder.resolve("odd name #1?.gpkg"));
    try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + file.toUri())) {
      db.createStatement().executeUpdate(sql);
    }
    return file;
  }

  @Test
  void asksWhichLayerAndNeverReplacesTheOthers() throws Exception {
    Path file =
        changed(
            "CREATE TABLE rails AS SELECT * FROM layer LIMIT 1; INSERT INTO gpkg_geometry_columns VALUES ('rails', 'geom', 'LINESTRING', 4326, 0, 0)");
    assertRefused(() -> Source.of(file).read(), "2 layers: layer, rails");
    assertThat(Source.of(file).withLayer("RAILS").read().size()).isEqualTo(1);
    assertRefused(
        () ->
            Destination.of(file)
                .claim(List.of("links"), new OutputCheck(List.of(), OutputCheck.Existing.REPLACE)),
        "layer, rails");
  }

  @Test
  void featuresAreNumberedByTheirFid() throws Exception {
    assertThat(features(Source.of(changed("UPDATE layer SET fid = fid + 210")).read()))
        .extracting(SimpleFeature::getID)
        .containsExactly("layer.211", "layer.212");
  }

  @Test
  void readsCurvesAndMeasuredLines() throws IOException {
    Path csv =
        Files.writeString(
            folder.resolve("in.csv"),
            "id,WKT\n1,\"MULTICURVE (COMPOUNDCURVE ((-2 0, -1 0), CIRCULARSTRING (-1 0, 0 1, 1 0)))\"\n2,\"LINESTRING ZM (1 2 3 4, 5 6 7 8)\"\n");
    Path file = folder.resolve("curves.gpkg");
    Program.output("ogr2ogr", file, csv);
    SimpleFeatureCollection layer = Source.of(file).read();
    assertThat(((Geometry) features(layer).get(0).getDefaultGeometry()).getLength())
        .isCloseTo(1 + Math.PI, within(0.01));
    assertThat(wkt(layer)).endsWith("LINESTRING (1 2, 5 6)");
    assertThat(layer.getSchema().getCoordinateReferenceSystem()).isNull();
  }

  @Test
  void stopsAViewThatNeverEnds() throws Exception {
    Path file =
        changed(
            "DROP TABLE layer; CREATE VIEW layer AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT NULL AS geom FROM n WHERE i < 0");
    assertRefused(() -> Source.of(file).read(), "far more work");
  }

  @Test
  void faultsNameTheirCause() throws Exception {
    assertRefused(
        () ->
            Source.of(
                    changed(
                        "UPDATE layer SET geom = x'4750000000000000010200000000000070' WHERE fid = 2"))
                .read(),
        "Feature 2",
        "damaged");
    assertRefused(
        () -> Source.of(changed("DROP TABLE gpkg_geometry_columns")).read(), "not a GeoPackage");
    byte[] whole = Files.readAllBytes(changed("VACUUM"));
    assertRefused(() -> bytes("a", Arrays.copyOf(whole, whole.length / 2)), "truncated");
  }
}
