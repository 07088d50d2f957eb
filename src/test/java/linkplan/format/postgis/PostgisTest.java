package linkplan.format.postgis;

import static linkplan.format.Layers.assertRefused;
import static linkplan.format.Layers.column;
import static linkplan.format.Layers.columns;
import static linkplan.format.Layers.epsg;
import static linkplan.format.Layers.features;
import static linkplan.format.Layers.roads;
import static linkplan.format.Layers.save;
import static linkplan.format.Layers.shapes;
import static linkplan.format.Layers.wkt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import linkplan.Postgis;
import linkplan.format.core.Wanted;
import linkplan.format.read.Source;
import linkplan.format.write.Destination;
import linkplan.format.write.OutputCheck;
import linkplan.format.write.OutputTransaction;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

class PostgisTest {
  private final Postgis db = Postgis.newDatabase();

  @Test
  void writesATableWithItsSridAndAnIndexAndReadsItBack() {
    db.sql("CREATE SCHEMA \"My Plans\"");
    String url = db.url("My Plans.New \"links\"; DROP TABLE x");
    save(roads(), url);
    SimpleFeatureCollection back = Source.of(url).read();
    assertThat(wkt(back)).isEqualTo(wkt(roads()));
    assertThat(epsg(back)).isEqualTo(4326);
    for (String name : List.of("road", "lanes", "toll", "lit")) {
      assertThat(column(back, name)).isEqualTo(column(roads(), name));
    }
    assertThat(db.sql("SELECT indexdef FROM pg_indexes WHERE schemaname = 'My Plans'"))
        .anyMatch(index -> index.contains("gist"));
    assertThat(db.sql("SELECT type || srid FROM geometry_columns"))
        .containsExactly("LINESTRING4326");
  }

  @Test
  void aPrjWithoutACodeGetsOneSridOfItsOwn() {
    SimpleFeatureCollection streets =
        Source.of(Path.of("sample-shapefiles", "town-streets.shp")).read();
    save(streets, db.url("a"));
    save(Source.of(db.url("a")).read(), db.url("b"));
    assertThat(db.sql("SELECT DISTINCT srid FROM geometry_columns")).hasSize(1);
    assertThat(
            db.sql("SELECT round(ST_Y(ST_Centroid(ST_Transform(ST_Collect(geom), 4326)))) FROM b"))
        .containsExactly("53");
  }

  @Test
  void readsQueriesGeographyAndCurves() {
    db.sql(
        "CREATE TABLE roads (gid int, w numeric, built date, g geography); INSERT INTO roads VALUES"
            + " (212, 2.50, '2020-05-17', 'LINESTRING Z (1 2 3, 4 5 6)'), (213, NULL, NULL, NULL)");
    SimpleFeatureCollection roads = Source.of(db.url() + "#ROADS").read();
    assertThat(wkt(roads)).containsExactly("LINESTRING (1 2, 4 5)", "null");
    assertThat(features(roads).get(0).getAttributes()).contains(2.5, "2020-05-17");
    assertThat(features(roads).get(0).getID()).isEqualTo("roads.212");
    assertThat(
            Source.of(
                    db.url() + "?query=SELECT * FROM roads WHERE g && g AND built::text LIKE '2%';")
                .read()
                .size())
        .isEqualTo(1);
    SimpleFeatureCollection arc =
        Source.of(db.url())
            .withQuery("SELECT 'SRID=2154;CIRCULARSTRING (-1 0, 0 1, 1 0)'::geometry")
            .read();
    assertThat(epsg(arc)).isEqualTo(2154);
    assertThat(((Geometry) features(arc).get(0).getDefaultGeometry()).getLength())
        .isCloseTo(Math.PI, within(0.01));
  }

  @Test
  void readsPlainTablesAndTheGeometryColumnThatIsWanted() {
    db.sql(
        "CREATE TABLE trips AS SELECT '01'::text AS origin, '02'::text AS destination; CREATE TABLE staff AS SELECT 1 AS pay, 2 AS grade;"
            + " CREATE TABLE roads AS SELECT 'POINT (0 0)'::geometry AS label, 'LINESTRING (1 2, 3 4)'::geometry AS axis");
    Wanted table = Wanted.of("table,line");
    assertThat(columns(Source.of(db.url("trips")).wanting(table).read()))
        .containsExactly("origin", "destination");
    assertThat(columns(Source.of(db.url()).withQuery("SELECT 1 a, 2 b").wanting(table).read()))
        .containsExactly("a", "b");
    assertThat(Source.list(db.url(), table)).containsOnlyKeys("roads", "trips");
    assertThat(wkt(Source.of(db.url()).wanting(Wanted.of("line")).read()))
        .containsExactly("LINESTRING (1 2, 3 4)");
  }

  @Test
  void streamsRows() {
    // Fetched all at once, the division in the last row would fail before the second is seen.
    String query =
        "SELECT ST_SetSRID(ST_Point(1, 2), 4325 + i), 1 / (9000 - i) FROM generate_series(1, 9000) i";
    assertRefused(() -> Source.of(db.url()).withQuery(query).read(), "Feature 2", "SRID 4327");
  }

  @Test
  void faultsNameTheirCause() {
    save(roads(), db.url("roads"));
    save(roads(), db.url("rails"));
    assertThat(Source.list(db.url())).containsOnlyKeys("rails", "roads");
    assertRefused(() -> Source.of(db.url()).read(), "rails, roads");
    assertRefused(() -> Source.of(db.url("paths")).read(), "no layer \"paths\"");
    assertRefused(
        () -> Source.of(db.url()).withQuery("SELECT nope FROM roads").read(),
        "\"nope\" does not exist");
    assertRefused(
        () -> Source.of(db.url()).withQuery("SELECT road FROM roads").read(), "no geometry");
    assertRefused(
        () -> Source.of(db.url()).withQuery("DELETE FROM roads RETURNING *").read(), "read-only");
    assertRefused(() -> Source.of(db.url() + "x").read(), "Cannot connect", "does not exist");
  }

  @Test
  void anExistingTableIsKeptAndAnInputAlways() {
    save(roads(), db.url("roads"));
    Destination table = Destination.of(db.url("public.roads"));
    List<String> links = List.of("links");
    assertRefused(
        () -> table.claim(links, new OutputCheck(List.of(), OutputCheck.Existing.KEEP)),
        "--overwrite");
    for (Source input :
        List.of(Source.of(db.url("roads")), Source.of(db.url()).withQuery("SELECT * FROM Roads"))) {
      assertRefused(
          () -> table.claim(links, new OutputCheck(List.of(input), OutputCheck.Existing.REPLACE)),
          "is an input");
    }
  }

  @Test
  void aDroppedConnectionLeavesTheEarlierResultWhole(@TempDir Path folder) {
    save(roads(), db.url("links"));
    try (OutputTransaction delivery = new OutputTransaction()) {
      delivery.add(
          Destination.of(db.url("links")), List.of(shapes("POINT (1 2)"), shapes("POINT (3 4)")));
      delivery.add(folder.resolve("summary.json"), new byte[1]);
      assertThat(
              db.sql(
                  "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'linkplan'"))
          .contains("t");
      assertThatThrownBy(delivery::commit)
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("connection was lost");
    }
    assertThat(wkt(Source.of(db.url("links")).read())).isEqualTo(wkt(roads()));
    assertThat(Source.list(db.url())).containsOnlyKeys("links");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void takesWhatTheUrlLeavesOutFromThePgVariables() {
    Map<String, String> variables =
        Map.of(
            "PGHOST",
            "127.0.0.1",
            "PGPORT",
            "" + db.port(),
            "PGUSER",
            "planner",
            "PGDATABASE",
            "other");
    Database database = new Database("postgresql:///" + db.name(), variables);
    assertThat(database).hasToString(db.url());
    assertThat(PostgisReader.layers(database, Wanted.ANY_GEOMETRY)).isEmpty();
  }
}
