package linkplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.cli.Commands.BACKBONE;
import static linkplan.cli.Commands.assertRefused;
import static linkplan.cli.Commands.linkplan;
import static linkplan.cli.Commands.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkplan.Program;
import linkplan.format.read.Source;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanCommandTest {
  @TempDir Path folder;

  private static Program plan(Object network, Object... options) {
    return linkplan(
        Stream.concat(Stream.of("plan", network, "--method", "greedy-cs"), Stream.of(options))
            .toArray());
  }

  private Path out() {
    return folder.resolve("links.geojson");
  }

  @Test
  void endsWithTheScoreTheSpendingTheTopLinksAndWhereTheyWent() throws IOException {
    Path json = folder.resolve("summary.json");
    Program run = plan(BACKBONE, "--space", "ground", "-o", out(), "--summary", json).succeeded();
    SummaryReader summary = SummaryReader.parse(Files.readString(json));
    List<SimpleFeature> links = DataUtilities.list(Source.of(out()).read());
    assertThat(links).hasSize((int) summary.count("links")).isNotEmpty();
    assertThat(run.out())
        .contains("54 nodes, 58 edges", "of the budget", "Wrote the links to " + out())
        .contains(
            "1. "
                + links.get(0).getAttribute("from_name")
                + " - "
                + links.get(0).getAttribute("to_name"));
    Matcher score = Pattern.compile("Efficiency: +(\\S+) -> (\\S+)").matcher(run.out());
    assertThat(score.find()).isTrue();
    assertThat(Double.parseDouble(score.group(1)))
        .isCloseTo(summary.number("before"), within(1e-4));
    assertThat(Double.parseDouble(score.group(2))).isCloseTo(summary.number("after"), within(1e-4));
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aTinyBudgetGivesAnEmptyLayerAndTheReason() {
    Path shapefile = folder.resolve("links.shp");
    Program run =
        plan(BACKBONE, "--budget", "1m", "-o", shapefile, "--report", folder.resolve("r.html"))
            .succeeded();
    assertThat(Source.of(shapefile).read().size()).isZero();
    assertThat(run.out()).contains("cheapest", "budget");
    assertThat(folder.resolve("r.html")).content(UTF_8).contains("No link is proposed", "cheapest");
  }

  @Test
  void standardOutputHoldsOnlyTheData() throws IOException {
    Program run = plan(BACKBONE, "-o", "-").succeeded();
    assertThat(Source.of(Files.writeString(out(), run.out())).read().size()).isPositive();
    assertThat(run.err()).contains("Efficiency:");
    assertThat(SummaryReader.parse(plan(BACKBONE, "--summary", "-").out()).count("nodes"))
        .isEqualTo(54);
  }

  @Test
  void badFilesGiveOneMessageAndNoOutput(@TempDir Path inputs) throws IOException {
    Path truncated =
        Files.write(inputs.resolve("cut.shp"), Arrays.copyOf(Files.readAllBytes(BACKBONE), 700));
    Path metres =
        Files.writeString(
            inputs.resolve("metres.geojson"),
            "{\"type\":\"LineString\",\"coordinates\":[[561000,5868000],[562000,5869000]]}");
    assertRefused(plan("nowhere.shp", "-o", out()), "nowhere.shp does not exist");
    assertRefused(plan(truncated, "-o", out()), "cut.shp", "truncated");
    assertRefused(plan(sample("metro-stations"), "-o", out()), "line");
    assertRefused(plan(metres, "-o", out()), "--crs");
    assertRefused(plan(BACKBONE, "--barriers", "nowhere.gpkg", "-o", out()), "nowhere.gpkg");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "--budget,-5%,--budget",
    "--budget,5000,--cost-per-km",
    "--objective,speed,efficiency",
    "--seed,2.7,--seed",
    "--threads,0,--threads",
    "--threads,many,--threads",
    "--bugdet,5km,Unknown option",
    "--encoding,klingon,klingon",
    "--query,SELECT 1,postgresql://",
    "--weight-field,nope,nope",
    "--summary,no/such/folder.json,folder does not exist",
    "-o,links.docx,.geojson",
  })
  void aBadOptionGivesOneMessageAndNoOutput(String flag, String value, String words) {
    assertRefused(plan(BACKBONE, "-o", out(), flag, value), words);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-o", "--summary", "--report"})
  void anExistingFileIsReplacedOnlyWhenAsked(String flag) throws IOException {
    Files.writeString(out(), "mine");
    assertRefused(plan("not even read.shp", flag, out()), "already exists", "--overwrite");
    assertRefused(plan("nowhere.shp", flag, out(), "--overwrite"), "does not exist");
    assertThat(out()).hasContent("mine");
    plan(BACKBONE, flag, out(), "--overwrite").succeeded();
    assertThat(out()).content(UTF_8).contains(flag.equals("-o") ? "rank" : "efficiency");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    plan(BACKBONE, "-o", out()).succeeded();
    String before = Files.readString(out());
    assertRefused(plan(out(), "-o", out(), "--overwrite"), "is an input");
    assertRefused(
        plan(BACKBONE, "--barriers", out(), "--summary", out(), "--overwrite"), "is an input");
    assertThat(out()).hasContent(before);
  }

  @Test
  void aFlagWithoutAValueDoesNotSwallowTheNetwork() {
    Program run =
        linkplan("plan", "--method", "min-cost", "--no-crossing", BACKBONE, "--summary", "-")
            .succeeded();
    assertThat(SummaryReader.parse(run.out()).part("options").text("noCrossing")).isEqualTo("true");
  }

  @Test
  void everyInputIsAFlag() {
    assertThat(linkplan("plan", "--help").succeeded().out())
        .contains(
            new LinkplanProcessFactory()
                .getParameterInfo(LinkplanProcessFactory.PLAN).keySet().stream()
                    .skip(1)
                    .map(InputFlags::flag)
                    .toList());
  }

  @Test
  void theReportsCommandRepeatsTheRun() throws IOException {
    Path report = folder.resolve("report.html");
    plan(
            sample("metro-lines"),
            "--nodes",
            sample("metro-stations"),
            "--weight-field",
            "population",
            "--budget",
            "9000000",
            "--cost-per-km",
            "1000000",
            "-o",
            out(),
            "--report",
            report)
        .succeeded();
    String command =
        Files.readString(report)
            .replaceFirst("(?s).*<pre>linkplan (.*)</pre>.*", "$1")
            .replaceAll("</?span>", "");
    Map<String, Object> layers =
        Map.of("NETWORK", sample("metro-lines"), "NODES", sample("metro-stations"));
    Object[] words =
        Stream.of((command + " -o -").split(" ", -1))
            .map(word -> layers.getOrDefault(word, word))
            .toArray();
    assertThat(linkplan(words).succeeded().out()).isEqualTo(Files.readString(out()));
  }

  @Test
  void evaluateAgreesWithPlanAndInspectWritesThreeLayers() {
    SummaryReader planned =
        SummaryReader.parse(plan(BACKBONE, "-o", out(), "--summary", "-").succeeded().out());
    Program evaluated =
        linkplan("evaluate", BACKBONE, "--links", out(), "--summary", "-").succeeded();
    assertThat(SummaryReader.parse(evaluated.out()).number("after"))
        .isCloseTo(planned.number("after"), within(1e-9));
    assertThat(evaluated.err())
        .contains("Efficiency:", "Robustness:", "Directness:", "Link-failure:", "Random-failure:");

    linkplan("inspect", BACKBONE, "-o", folder.resolve("seen.gpkg")).succeeded();
    linkplan("inspect", BACKBONE, "-o", folder.resolve("seen.shp")).succeeded();
    assertThat(Source.list(folder.toString()))
        .containsOnlyKeys(
            "links", "edges", "nodes", "problems", "seen", "seen-nodes", "seen-problems");
    assertThat(Source.of(folder.resolve("seen.gpkg") + "#nodes").read().size()).isEqualTo(54);
  }

  @Test
  void theMapPagesListOfSamplesIsWhole() throws IOException {
    assertThat(Files.readAllLines(Path.of("src/main/resources/samples/index.txt")))
        .containsExactlyInAnyOrder(
            BACKBONE.getParent().toFile().list((parent, name) -> !name.equals("README.md")));
  }
}
