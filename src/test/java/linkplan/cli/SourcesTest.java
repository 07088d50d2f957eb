package linkplan.cli;

import static linkplan.cli.Commands.BACKBONE;
import static linkplan.cli.Commands.assertRefused;
import static linkplan.cli.Commands.linkplan;
import static linkplan.cli.Commands.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkplan.Postgis;
import linkplan.Program;
import linkplan.format.read.Upload;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line on layers that other programs wrote. */
class SourcesTest {
  @TempDir Path folder;

  private static List<List<Object>> plan(Object network) {
    String links =
        linkplan("plan", network, "--budget", "2%", "--effort", "0.02", "-o", "-")
            .succeeded()
            .out();
    List<List<Object>> rows = new ArrayList<>();
    for (SimpleFeature link : DataUtilities.list(Upload.readText("links", links))) {
      rows.add(
          List.of(
              link.getDefaultGeometry().toString(),
              link.getAttribute("from_name"),
              link.getAttribute("to_name"),
              link.getAttribute("gain")));
    }
    return rows;
  }

  private Path converted(Path layer, String name, String... options) {
    Path file = folder.resolve(name);
    Program.output("ogr2ogr", Stream.concat(Stream.of(file, layer), Stream.of(options)).toArray());
    return file;
  }

  @Test
  void oneNetworkInSixFormatsGivesOnePlan() {
    Path shapefile = converted(sample("town-streets"), "a.shp", "-a_srs", "EPSG:32632");
    Postgis db = Postgis.newDatabase();
    db.load(shapefile, "streets");
    List<List<Object>> expected = plan(shapefile);
    assertThat(expected).hasSizeGreaterThan(3);
    for (Object other :
        List.of(
            converted(shapefile, "b.geojson"),
            converted(shapefile, "c.gpkg"),
            converted(shapefile, "d.gml"),
            converted(shapefile, "e.csv", "-lco", "GEOMETRY=AS_WKT", "-lco", "CREATE_CSVT=YES"),
            db.url("streets"))) {
      List<List<Object>> found = plan(other);
      assertThat(found).as("%s", other).hasSameSizeAs(expected);
      for (int i = 0; i < found.size(); i++) {
        assertThat(found.get(i).subList(0, 3))
            .as("%s", other)
            .isEqualTo(expected.get(i).subList(0, 3));
        assertThat((Double) found.get(i).get(3))
            .isCloseTo((Double) expected.get(i).get(3), within(1e-9));
      }
    }
  }

  @Test
  void anotherCrsGivesTheSameGraphAndStartingScore() {
    SummaryReader expected = start(sample("town-streets"));
    for (Path other :
        List.of(
            converted(sample("town-streets"), "degrees.gml", "-t_srs", "EPSG:4326"),
            converted(sample("town-streets"), "north-first.gml", "-t_srs", "EPSG:3035"),
            converted(sample("town-streets"), "web.shp", "-t_srs", "EPSG:3857"))) {
      SummaryReader found = start(other);
      assertThat(found.count("nodes")).isEqualTo(expected.count("nodes"));
      assertThat(found.count("edges")).isEqualTo(expected.count("edges"));
      assertThat(found.number("lengthMetres"))
          .isCloseTo(expected.number("lengthMetres"), within(0.1));
      assertThat(found.number("before")).isCloseTo(expected.number("before"), within(1e-6));
    }
  }

  private static SummaryReader start(Path network) {
    return SummaryReader.parse(
        linkplan("plan", network, "--method", "min-cost", "--summary", "-").succeeded().out());
  }

  @Test
  void thePasswordComesFromTheEnvironmentOrPgpassAndIsNeverShown() throws IOException {
    Postgis db = Postgis.newDatabase();
    db.load(BACKBONE, "backbone");
    db.sql("CREATE ROLE guarded SUPERUSER LOGIN PASSWORD 's3cr@t/x'");
    String url = db.url().replace("planner", "guarded");
    Path pgpass = Files.writeString(folder.resolve(".pgpass"), "*:*:*:guarded:s3cr@t/x\n");
    for (Map<String, String> variable :
        List.of(
            Map.of("PGPASSWORD", "s3cr@t/x"),
            Map.of("PGPASSFILE", pgpass.toString()),
            Map.of("HOME", folder.toString()))) {
      ProcessBuilder command = Program.java(Main.class, "inspect", url + "?table=backbone");
      command.environment().remove("PGPASSWORD");
      command.environment().putAll(variable);
      assertThat(Program.run(command).succeeded().out()).contains("54 nodes");
    }

    String inline = url.replace("guarded", "guarded:s3cr@t/x");
    Path report = folder.resolve("report.html");
    Program written =
        linkplan(
                "plan",
                inline,
                "--method",
                "min-cost",
                "-o",
                inline + "?table=links",
                "--report",
                report,
                "--summary",
                "-")
            .succeeded();
    assertThat(db.sql("SELECT count(*) FROM links"))
        .containsExactly(SummaryReader.parse(written.out()).text("links"));
    Program wrong = linkplan("inspect", inline.replace("/x", "/y"));
    assertRefused(wrong, "PGPASSWORD");
    assertThat(
            List.of(
                written,
                wrong,
                linkplan("inspect", BACKBONE, inline),
                linkplan("inspect", url + "?password=s3cr&x=1"),
                Files.readString(report)))
        .noneMatch(shown -> shown.toString().contains("s3cr"));
  }
}
