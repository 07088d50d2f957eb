package linkplan.server;

import static linkplan.server.Requests.U;
import static linkplan.server.Requests.literal;
import static linkplan.server.Requests.network;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import linkplan.Needs;
import linkplan.format.read.Upload;
import linkplan.server.wps.Catalog;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The requests that were recorded against GeoServer, with linkplan's names put in. */
class RecordedRequestsTest {
  private static final String BUDGET = literal("budget", "1.5km") + "</wps:DataInputs>";
  private static Host host;

  @BeforeAll
  static void start(@TempDir Path layers) throws IOException {
    Files.writeString(layers.resolve("roads.geojson"), U);
    Files.writeString(layers.resolve("roads_utm.geojson"), U);
    host = Host.of(Catalog.of(layers.toString()));
  }

  @AfterAll
  static void stop() {
    host.close();
  }

  private static String recorded(String name) throws IOException {
    return Files.readString(Needs.shared("wps/" + name)).strip();
  }

  /** A recorded Execute as a Plan of the U's one link. */
  private static String asPlan(String name) throws IOException {
    return recorded(name + ".request.xml")
        .replaceAll("spike:(Plan|Edges|Slow|Fail)", "linkplan:Plan")
        .replaceAll(">(result|edges|nodes)<", ">links<")
        .replace(">chart<", ">summary<")
        .replace(">n<", ">maxLinks<")
        .replace("</wps:DataInputs>", BUDGET);
  }

  private static String recordedGet(String name) throws IOException {
    return recorded(name + ".request.txt").replaceFirst("GET http://[^/]*", "");
  }

  @ParameterizedTest
  @CsvSource({
    "input-geojson, 2, 2541",
    "input-gml2, 1, 13442",
    "input-gml3-urn-latlon, 1, 13442",
    "input-layer-wfs11, 3, 7003",
    "input-shapezip-roads_utm, 2, 3416"
  })
  void layersAreRead(String name, int edges, double metres) throws IOException {
    String request =
        recorded(name + ".request.xml")
            .replace("spike:", "linkplan:")
            .replace(">result<", ">summary<");
    JsonNode summary = host.post(request).json();

    assertThat(summary.get("edges").asInt()).isEqualTo(edges);
    assertThat(summary.get("lengthMetres").asDouble()).isBetween(0.995 * metres, 1.005 * metres);
  }

  @ParameterizedTest
  @CsvSource({
    "output-default, <gml:coordinates>",
    "output-gml3, <gml:posList>",
    "output-geojson-utm, LineString"
  })
  void linksAreWritten(String name, String sign) throws IOException {
    String links = host.post(asPlan(name)).text();

    assertThat(links).contains(sign, "32632");
    EndpointTest.assertIsTheLink(Upload.readText("links", links));
  }

  @Test
  void allOutputsComeInlineWithoutAResponseForm() throws IOException {
    Answer answer = host.post(asPlan("execute-sync-all-outputs"));

    assertThat(answer.at("count(//ProcessOutputs/Output)")).isEqualTo("5");
    assertThat(answer.at("//Output[2]/Identifier")).isEqualTo("summary");
    assertThat(answer.at("//Output[3]/Identifier")).isEqualTo("report");
    assertThat(answer.at("//Output[1]//ComplexData/@mimeType"))
        .isEqualTo("text/xml; subtype=wfs-collection/1.0");
    assertThat(answer.at("//featureMember//rank")).isEqualTo("1");
  }

  @Test
  void referencesLookLikeGeoServers() throws IOException {
    Answer answer = host.post(asPlan("execute-sync-references"));
    String zip = answer.at("//Output[2]/Reference/@href");

    assertThat(answer.reference("links"))
        .matches(
            ".*request=GetExecutionResult&executionId=[-0-9a-f]{36}&outputId=links.json&mimetype=application%2Fjson");
    EndpointTest.assertIsTheLink(
        Upload.readText("links", host.get(answer.reference("links")).text()));
    EndpointTest.assertIsTheLink(Upload.read("links", host.get(zip).bytes(), null, 1 << 20));
    assertThat(host.get(answer.reference("report")).header("Content-Type")).startsWith("text/html");
  }

  @Test
  void aStoredJobIsPolledAndDismissed() throws IOException {
    String request =
        asPlan("execute-async").replace(">seconds<", ">seed<").replace(BUDGET, network(U) + BUDGET);
    Answer accepted = host.post(request);
    host.await(accepted);
    String id = accepted.statusLocation().replaceFirst(".*=", "=");

    for (String name : List.of("status-started", "status-failed", "status-succeeded-references")) {
      assertThat(host.get(recordedGet(name).replaceFirst("=[^=]*$", id)).at("//rank"))
          .isEqualTo("1");
    }
    assertThat(host.get(recordedGet("dismiss").replaceFirst("=[^=]*$", id)).error())
        .isSubstringOf(recorded("dismiss.response.xml"))
        .isNotEmpty();
  }

  @Test
  void everyMimeTypeOfGeoServerIsOfferedInItsOrder() throws IOException {
    Answer ours = host.get(recordedGet("describe-hand-plan").replace("hand:", "linkplan:"));
    List<String> theirs = mimeTypes(recorded("describe-hand-plan.response.xml"));

    assertThat(mimeTypes(ours.text())).startsWith(theirs.subList(0, 9).toArray(String[]::new));
    assertThat(mimeTypes(ours.text())).containsAll(theirs);
  }

  private static List<String> mimeTypes(String xml) {
    return Pattern.compile("(?<=<MimeType>)[^<]*")
        .matcher(xml)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  @Test
  void executeWorksByGet() throws IOException {
    String layer =
        "network=@xlink:href=http://geoserver/wfs%3Frequest=GetFeature%26typeName=demo:roads";
    String request =
        recordedGet("execute-kvp")
            .replace("spike:Params", "linkplan:Plan")
            .replace("tags=a;tags=b;budget=0.3", layer + ";budget=1.5km")
            .replace("=result", "=links");

    EndpointTest.assertIsTheLink(Upload.readText("links", host.get(request).text()));
  }

  @Test
  void errorsHaveTheSameShape() throws IOException {
    Answer failed =
        host.post(
            asPlan("error-process")
                .replace(">kind<", ">method<")
                .replace(BUDGET, network(U) + BUDGET));
    Answer unknown = host.post(recorded("error-unknown-process.request.xml"));

    assertThat(failed.state()).isEqualTo("ProcessFailed");
    assertThat(failed.error()).contains("method", "process");
    assertThat(unknown.at("/ExceptionReport//ExceptionText"))
        .contains("Unknown process", "spike:Nope");
  }

  @Test
  void publishingIsGeoServersAlone() throws IOException {
    assertThat(host.post(asPlan("import-chain-multi-document")).error())
        .contains("Unknown process", "gs:Import");
  }

  @Test
  void theQgisWpsPluginGetsAZippedShapefileByReference() throws IOException {
    String request =
        recorded("qgis-wps-plugin.request.xml")
            .replace("net:Plan", "linkplan:Plan")
            .replace(">detour<", ">reach<")
            .replace(">maxCandidates<", ">maxLinks<")
            .replace(">2026-12-20<", ">3<")
            .replace(">label<", ">nameField<")
            .replace(">ranged<", ">effort<")
            .replace(">goal<", ">objective<")
            .replace(">COST<", ">efficiency<");
    Answer done = host.await(host.post(request));

    assertThat(done.at("//Output[1]/Reference/@mimeType"))
        .as(done.text())
        .isEqualTo("application/zip");
    byte[] zip = host.get(done.reference("links")).bytes();
    assertThat(Upload.read("links", zip, null, 1 << 20).getSchema().getDescriptor("rank"))
        .isNotNull();
    assertThat(host.get(done.reference("summary")).json().get("lengthMetres").asDouble())
        .isBetween(1410.0, 1420.0);
  }
}
