package linkplan.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.cli.Commands.BACKBONE;
import static linkplan.cli.Commands.assertRefused;
import static linkplan.cli.Commands.linkplan;
import static linkplan.cli.Commands.sample;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import linkplan.Program;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchCommandTest {
  /** A U, whose open end takes a link of 983 m. */
  private static final Path U = Path.of("src/test/resources/linkplan/release/u.geojson");

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void layOut() throws IOException {
    out = folder.resolve("out");
    Files.copy(U, folder.resolve("u.geojson"));
  }

  private Program batch(String table, Object... flags) throws IOException {
    return batch(table.getBytes(UTF_8), flags);
  }

  private Program batch(byte[] table, Object... flags) throws IOException {
    Stream<Object> start =
        Stream.of(
            "batch",
            Files.write(folder.resolve("table.csv"), table),
            "-o",
            out,
            "--effort",
            "0.02");
    return linkplan(Stream.concat(start, Stream.of(flags)).toArray());
  }

  private List<Map<String, String>> results() throws IOException {
    String text = Files.readString(out.resolve("results.csv")).replace("\uFEFF", "");
    return CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(text)).stream()
        .map(CSVRecord::toMap)
        .toList();
  }

  private List<String> column(String name) throws IOException {
    return results().stream().map(row -> row.get(name)).toList();
  }

  private static JsonNode figures(Path summary) throws IOException {
    return ((ObjectNode) new ObjectMapper().readTree(summary.toFile()))
        .remove(List.of("seconds", "batchSeal"));
  }

  @Test
  void eachScenarioGetsThePlanThatPlanGives() throws IOException {
    Path lines = sample("metro-lines");
    Path stations = sample("metro-stations");
    batch(
            "name,network,nodes,Weight field,--cost-per-km,budget,objective\na,,,,,,\nb,,,,2,900,link-failure\nc,%s,%s,population,,5km,\n"
                .formatted(lines, stations),
            "--network",
            BACKBONE,
            "--budget",
            "4%",
            "--threads",
            3)
        .succeeded();

    assertIsThePlanOf("a", BACKBONE, "--budget", "4%");
    assertIsThePlanOf(
        "b", BACKBONE, "--budget", 900, "--cost-per-km", 2, "--objective", "link-failure");
    assertIsThePlanOf(
        "c", lines, "--nodes", stations, "--weight-field", "population", "--budget", "5km");
    assertThat(column("status")).containsExactly("ok", "ok", "ok");
    assertThat(column("input_budget")).containsExactly("4%", "900", "5km");
    for (String figure : List.of("before", "after", "spent")) {
      assertThat(Double.parseDouble(column(figure).get(1)))
          .isEqualTo(figures(out.resolve("b.json")).get(figure).asDouble());
    }
  }

  private void assertIsThePlanOf(String name, Object... arguments) throws IOException {
    Path links = folder.resolve(name + ".geojson");
    Path summary = folder.resolve(name + ".json");
    Stream<Object> start = Stream.of("plan", "--effort", "0.02", "-o", links, "--summary", summary);
    linkplan(Stream.concat(start, Stream.of(arguments)).toArray()).succeeded();
    assertThat(links).content().contains("LineString");
    assertThat(out.resolve(name + ".geojson")).hasSameBinaryContentAs(links);
    assertThat(figures(out.resolve(name + ".json"))).isEqualTo(figures(summary));
  }

  @Test
  void varyMultipliesOutAndNeedsNoTable() throws IOException {
    batch("name,network\nbase,u.geojson\n", "--vary", "budget=1km,5%", "--vary", "max-links=0, 1")
        .succeeded();
    assertThat(column("name"))
        .containsExactly(
            "base_budget-1km_maxLinks-0",
            "base_budget-1km_maxLinks-1",
            "base_budget-5pct_maxLinks-0",
            "base_budget-5pct_maxLinks-1");
    assertThat(column("links")).containsExactly("0", "1", "0", "0");

    linkplan("batch", "--vary", "network=" + U + "," + BACKBONE, "--method", "min-cost", "-o", out)
        .succeeded();
    assertThat(column("name")).containsExactly("network-u", "network-backbone");
    assertRefused(
        batch("name,network,budget\na,u.geojson,1km\n", "--vary", "budget=2km"), "one place");
    assertRefused(
        batch("name,network\na,u.geojson\n", "--vary", "colour=red"), "--vary budget=1km,2km");
  }

  @Test
  void townsThatAFilterPicksFromOneLayerEachHaveTheirOwnShares() throws IOException {
    String line = "%s,\"LINESTRING (%2$d.5 47.33, %2$d.5 47.3, %2$d.513 47.3, %2$d.513 47.33)\"\n";
    Files.writeString(
        folder.resolve("towns.csv"),
        "town,WKT\n" + line.formatted("west", 8) + line.formatted("east", 9));
    batch(
            "name,network,where,budget\nw,towns.csv,town = 'west',1km\ne,towns.csv,town = 'east',1km\n")
        .succeeded();
    JsonNode consensus = new ObjectMapper().readTree(out.resolve("consensus.geojson").toFile());
    assertThat(consensus.findValuesAsText("chosen_by")).containsExactly("w", "e");
    assertThat(consensus.findValuesAsText("share")).containsExactly("1.0", "1.0");
  }

  @Test
  void aTableIsReadAsASpreadsheetSavesIt() throws IOException {
    String table =
        "Our study;;;;;\r\n\r\nName;Network;Budget;Cost per km;No crossing;# why\r\n1.10;u.geojson;2,5;2,5;TRUE;x\r\nŁódź;u.geojson;2,4;2,5;;\r\n;;;;;\r\n";
    batch(table.getBytes(UTF_16)).succeeded();
    assertThat(column("name")).containsExactly("1.10", "Łódź");
    assertThat(column("links")).containsExactly("1", "0");
    assertRefused(batch("name,network,budgte\na,u.geojson,1km\n"), "\"budgte\"", "budget");
  }

  @Test
  void aBadRowFailsAloneWithItsCauseAndLeavesNoOldPlanBehind() throws IOException {
    String table =
        "name,network,budget\ngood,u.geojson,1km\ntypo,u.geojson,2km\nlost,u.geojson,1km\nblank,u.geojson,1km\n";
    batch(table).succeeded();
    Program run =
        batch(
            table
                .replace("2km", "lots")
                .replace("lost,u", "lost,absent")
                .replace("blank,u.geojson", "blank,"));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("Failed: typo:", "Failed: lost:");
    assertThat(column("status")).containsExactly("ok", "failed", "failed", "failed");
    assertThat(column("error").toString())
        .contains("budget is \"lots\"", "absent.geojson does not exist", "network is missing");
    assertThat(out.toFile().list((parent, name) -> name.endsWith("json")))
        .containsExactlyInAnyOrder("good.geojson", "good.json", "consensus.geojson");
    assertThat(out.resolve("consensus.geojson")).content().contains("\"share\":1.0");
  }

  @Test
  void onlyWhatChangedOrIsDamagedRunsAgain() throws IOException {
    Files.copy(U, folder.resolve("other.geojson"));
    String table =
        "name,network,budget\nsame,u.geojson,1km\ncell,u.geojson,1km\nfile,other.geojson,1km\ncut,u.geojson,1km\ngone,u.geojson,1km\n";
    batch(table).succeeded();
    String same = Files.readString(out.resolve("same.json"));
    assertThat(batch(table).succeeded().err()).contains("Resuming: 5 of 5").doesNotContain("Ran");

    Files.writeString(
        folder.resolve("other.geojson"), Files.readString(U).replace("8.513", "8.512"));
    Files.writeString(out.resolve("cut.geojson"), "{\"type\":");
    Files.delete(out.resolve("gone.json"));
    assertThat(batch(table.replace("cell,u.geojson,1km", "cell,u.geojson,1m")).succeeded().err())
        .contains("Resuming: 1 of 5", "Ran 4 of 4");

    assertThat(out.resolve("same.json")).hasContent(same);
    assertThat(column("links")).containsExactly("1", "0", "1", "1", "1");
    assertThat(out.resolve("file.geojson")).content().contains("8.512");
    assertThat(out.resolve("cut.geojson")).hasSameBinaryContentAs(out.resolve("same.geojson"));
  }

  @Test
  void aBatchThatWasKilledResumesToTheSameFiles() throws Exception {
    Object[] arguments = {
      "batch",
      "--network",
      BACKBONE,
      "--effort",
      "0.05",
      "--threads",
      1,
      "--vary",
      "seed=1,2,3,4,5,6,7,8",
      "-o",
      out
    };
    Process killed =
        Program.java(Main.class, arguments)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (killed.isAlive() && !Files.exists(out.resolve("seed-2.json"))) {
      Thread.sleep(2);
    }
    killed.destroyForcibly().waitFor();
    assertThat(out.resolve("results.csv")).doesNotExist();

    assertThat(linkplan(arguments).succeeded().err()).containsPattern("Resuming: [2-7] of 8");
    Path whole = folder.resolve("whole");
    arguments[arguments.length - 1] = whole;
    linkplan(arguments).succeeded();
    assertThat(out.toFile().list()).containsExactlyInAnyOrder(whole.toFile().list());
    assertThat(out.resolve("consensus.geojson"))
        .hasSameBinaryContentAs(whole.resolve("consensus.geojson"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../up", "/root", "a\\b", "C:d", ".hidden", "Consensus", "nul", "FIRST", "first"})
  void aNameThatWouldClashOrLeaveTheFolderIsRefusedBeforeAnythingIsWritten(String name)
      throws IOException {
    assertRefused(batch("name,network\nfirst,u.geojson\n" + name + ",u.geojson\n"), "name");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("u.geojson", "table.csv");
  }

  @Test
  void noInputAndNoFileOfAnothersIsWrittenOver() throws IOException {
    out = folder;
    assertRefused(batch("name,network\nu,u.geojson\n", "--overwrite"), "one of the batch's inputs");
    assertRefused(
        batch("name,network,barriers\nu,u.geojson,absent.shp\n", "--overwrite"), "inputs");
    Files.writeString(folder.resolve("report.html"), "mine");
    assertRefused(batch("name,network\na,u.geojson\n"), "report.html", "--overwrite");
    assertThat(folder.resolve("report.html")).hasContent("mine");
    assertThat(folder.resolve("u.geojson")).hasSameBinaryContentAs(U);
    batch("name,network\na,u.geojson\n", "--overwrite").succeeded();
  }

  @Test
  void textStaysTextInASpreadsheetAndAPageAndNoPasswordIsShown() throws IOException {
    Files.writeString(
        folder.resolve("u.geojson"),
        Files.readString(U).replace("\"road\": \"West\"", "\"road\": \"<script>\""));
    batch(
        "name,network,budget\n=1+1,u.geojson,1km\n@a&b,u.geojson,<b>=2\nc,postgresql://me:invented@127.0.0.1:1/gis?table=t,-1km\n");
    assertThat(column("name")).containsExactly("'=1+1", "'@a&b", "c");
    assertThat(column("input_budget").get(2)).isEqualTo("'-1km");
    assertThat(out.resolve("results.csv")).content().doesNotContain("invented");
    assertThat(out.resolve("report.html"))
        .content(UTF_8)
        .contains("@a&amp;b", "&lt;b&gt;=2")
        .doesNotContain("<script", "<b>=", "invented");
  }

  @Test
  void theTimeLeftFollowsFromTheRunsSoFar() {
    StringWriter log = new StringWriter();
    AtomicLong clock = new AtomicLong();
    try (BatchProgress progress = new BatchProgress(new PrintWriter(log), clock::get)) {
      progress.starting(0, 11);
      for (int seconds : List.of(30, 1, 29)) {
        clock.addAndGet(Duration.ofSeconds(seconds).toNanos());
        progress.advance();
      }
    }
    assertThat(log.toString().lines())
        .containsExactly("Ran 1 of 11, about 5 min left.", "Ran 3 of 11, about 3 min left.");
  }
}
