package linkplan.format.table;

import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.column;
import static linkplan.format.Layers.columns;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.roads;
import static linkplan.format.Layers.save;
import static linkplan.format.Layers.taken;
import static linkplan.format.Layers.texts;
import static linkplan.format.Layers.wkt;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import linkplan.format.core.Table;
import linkplan.format.core.Wanted;
import linkplan.format.read.Source;
import linkplan.format.shapefile.ShapefileWriter;
import linkplan.format.sql.Sql;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.Monitor;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with no geometry. */
class PlainTableTest {
  @TempDir Path folder;

  private static SimpleFeatureCollection trips(String content) {
    return taken("table,line", content);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,trips\n007,1.10,2.5\n7,1.1,40\n",
        "Trips, by station, in May\nfrom,to,trips\n007,1.10,2.5\n7,1.1,40\n",
        "Trips;;\n\nfrom;to;trips\r\n007;1.10;2,5\r\n7;1.1;40\r\n",
        "sep=;\nfrom;to;trips\n007;1.10;2,5\n7;1.1;40",
        "'from','to','trips'\n'007','1.10',2.5\n'7','1.1',40\n",
        "from\tto\ttrips\tlon\tlat\n007\t1.10\t2.5\t1\t2\n7\t1.1\t40\t3\t4\n"
      })
  void idsKeepTheirSpellingAndCountsAreNumbers(String csv) {
    SimpleFeatureCollection table = trips(csv);
    assertThat(table.getSchema().getGeometryDescriptor()).isNull();
    assertThat(texts(table, "from")).containsExactly("007", "7");
    assertThat(texts(table, "to")).containsExactly("1.10", "1.1");
    assertThat(column(table, "trips")).containsExactly(2.5, 40.0);
  }

  @Test
  void aNumberThatIsSpelledOddlyIsStillAnAmount() {
    Layer layer =
        Layer.read(
            "trips", trips("id;n\n12E3;1.234,50\n120E2;2\n5.0;3"), new Warnings(), Monitor.NONE);
    assertThat(layer.amount(0, layer.field("n", "n"), "n")).isEqualTo(1234.5);
    assertThat(texts(trips("id,n\n12E3,1\n120E2,2\n5.0,3\n9E999,1"), "id"))
        .containsExactly("12E3", "120E2", "5", "9E999");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Morning peak\n,10,02,3\n10,0,1,2\n02,3,0,4\n3,5,6,0\n",
        "Morning peak;;;\n;10;02;3\n10;0;1,5;2,5\n02;3,5;0;4,5\n3;5,5;6,5;0\n",
        "Morning peak\n,10,02,3\n10,,,\n02,3,,\n3,5,6,\n"
      })
  void aMatrixKeepsItsLabelsAndRowNumbers(String csv) {
    SimpleFeatureCollection matrix = trips(csv);
    assertThat(columns(matrix)).containsExactly("field_1", "10", "02", "3");
    assertThat(texts(matrix, "field_1")).containsExactly("10", "02", "3");
    assertThat(features(matrix))
        .extracting(SimpleFeature::getID)
        .containsExactly("layer.3", "layer.4", "layer.5");
  }

  @Test
  void desireLinesKeepTheirGeometry() {
    assertThat(wkt(trips("o_lon,o_lat,d_lon,d_lat,trips\n1,2,3,4,9\n")))
        .containsExactly("LINESTRING (1 2, 3 4)");
  }

  @Test
  void featuresWithNoGeometryAreATable() {
    String json = "{\"features\":[{\"geometry\":null,\"properties\":{\"from\":\"01\",\"to\":2}}]}";
    String gml =
        "<FeatureCollection><member><t><from>01</from><to>2</to></t></member></FeatureCollection>";
    for (String text : List.of(json, gml)) {
      assertThat(columns(trips(text))).containsExactly("from", "to");
      assertThat(texts(trips(text), "from")).containsExactly("01");
    }
  }

  @Test
  void aDbfIsATableOnlyWhereOneWillDo() {
    byte[] dbf = ShapefileWriter.write(Table.of(roads())).get("dbf");
    assertThat(columns(taken("table", "upload", dbf)))
        .containsExactly("road", "lanes", "toll", "lit");
    assertRefused(() -> taken("line", "roads.dbf", dbf), "no geometry", ".shp");
  }

  @Test
  void aGeoPackageGivesItsTableOrItsLinesAsWanted() throws SQLException {
    Path file = save(roads(), folder.resolve("city.gpkg"));
    try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + file)) {
      Sql.update(db, "CREATE TABLE trips (fid INTEGER PRIMARY KEY, o TEXT, d TEXT)");
      Sql.update(db, "INSERT INTO trips VALUES (7, '01', '02')");
      Sql.update(
          db, "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('trips', 'attributes')");
    }
    SimpleFeatureCollection table = Source.of(file).wanting(Wanted.of("table,line")).read();
    assertThat(columns(table)).containsExactly("o", "d");
    assertThat(features(table).get(0).getID()).isEqualTo("trips.7");
    assertThat(Source.of(file).wanting(Wanted.of("line,table")).read().size()).isEqualTo(2);
    assertThat(Source.of(file).read().size()).isEqualTo(2);
  }

  @Test
  void linksWithNoGeometryAreRefusedWithAdvice() {
    assertRefused(
        () -> taken("line", "link_id,from_node_id,to_node_id\n1,1,2\n"),
        "no geometry",
        "`fromField`",
        "`nodes`");
  }
}
