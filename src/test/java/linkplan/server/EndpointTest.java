package linkplan.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.server.Requests.MARKUP;
import static linkplan.server.Requests.STORED;
import static linkplan.server.Requests.U;
import static linkplan.server.Requests.binary;
import static linkplan.server.Requests.complex;
import static linkplan.server.Requests.document;
import static linkplan.server.Requests.execute;
import static linkplan.server.Requests.literal;
import static linkplan.server.Requests.network;
import static linkplan.server.Requests.output;
import static linkplan.server.Requests.plan;
import static linkplan.server.Requests.raw;
import static linkplan.server.Requests.reference;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import linkplan.format.read.Upload;
import linkplan.format.write.Download;
import linkplan.process.LinkplanProcessFactory;
import linkplan.server.wps.OutputFormat;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The real processes over WPS. {@link Host} validates each response against the OGC's schemas. */
class EndpointTest {
  private static final Host HOST = Host.plain();
  private static final Coordinate A = new Coordinate(463000.123456789, 5243000.5);
  private static final Coordinate D = new Coordinate(464000, 5243000);

  @AfterAll
  static void stop() {
    HOST.close();
  }

  @Test
  void capabilitiesListTheProcessesByGetAndByPost() {
    for (Answer answer :
        List.of(
            HOST.get("wps?SERVICE=wps&REQUEST=getcapabilities"),
            HOST.post("service=WPS&request=GetCapabilities"),
            HOST.post(
                "<GetCapabilities xmlns='http://www.opengis.net/wps/1.0.0' service='WPS'/>"))) {
      assertThat(answer.at("count(//ProcessOfferings/Process)")).isEqualTo("4");
      assertThat(answer.text()).contains("linkplan:Plan", "\"" + HOST.url() + "wps\"");
    }
  }

  @Test
  void descriptionsFollowTheTableOfInputs() {
    Answer all = HOST.get(Host.WPS + "DescribeProcess&identifier=ALL");
    String plan = "//ProcessDescription[Identifier='linkplan:Plan']";
    int inputs = new LinkplanProcessFactory().getParameterInfo(LinkplanProcessFactory.PLAN).size();

    assertThat(all.at("count(//ProcessDescription)")).isEqualTo("4");
    assertThat(all.at("count(" + plan + "//Input)")).isEqualTo(String.valueOf(inputs));
    assertThat(all.at("count(" + plan + "//Input[@minOccurs=1])")).isEqualTo("1");
    assertThat(all.at(plan + "//Input[Identifier='budget']//DefaultValue")).isEqualTo("10%");
    assertThat(all.at(plan + "//Input[Identifier='objective']//Value[2]")).isEqualTo("robustness");
    assertThat(all.at(plan + "//Output[Identifier='report']//MimeType")).isEqualTo("text/html");
  }

  static List<String> layerFormats() {
    return OutputFormat.LAYERS.stream()
        .map(OutputFormat::mimeType)
        .filter(t -> !t.contains("geo+"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("layerFormats")
  void linksEndExactlyOnTheirNodesInEveryFormat(String mimeType) {
    Answer links = HOST.post(plan(network(U), raw("links", mimeType)));

    assertThat(links.header("Content-Type")).isEqualTo(mimeType);
    assertIsTheLink(Upload.read("links", links.bytes(), null, 1 << 20));
  }

  @ParameterizedTest
  @MethodSource("layerFormats")
  void aLayerThatTheServerWroteCanBeSentBack(String mimeType) {
    Answer edges = HOST.post(execute("linkplan:Inspect", network(U), raw("edges", mimeType)));
    String layer =
        mimeType.contains("zip")
            ? binary("network", edges.bytes())
            : mimeType.contains("csv")
                ? network(edges.text()) + literal("crs", "32632")
                : complex("network", edges.text().replaceFirst("<\\?xml.*?>", ""));

    assertIsTheLink(Upload.readText("links", HOST.post(plan(layer, raw("links", ""))).text()));
  }

  @Test
  void geoJsonByItsOwnMimeTypeIsInLongitudeAndLatitude() throws IOException {
    JsonNode links = HOST.post(plan(network(U), raw("links", "application/geo+json"))).json();

    assertThat(links.has("crs")).isFalse();
    assertThat(links.at("/features/0/geometry/coordinates/0/0").asDouble()).isBetween(8.50, 8.53);
    assertThat(links.at("/features/0/geometry/coordinates/0/1").asDouble()).isBetween(47.33, 47.35);
  }

  @Test
  void aRawOutputIsTheOneThatWasAskedFor() throws IOException {
    assertThat(HOST.post(plan(network(U), raw("summary", ""))).json().get("links").asInt()).isOne();
  }

  @Test
  void outputsComeInlineOrByReferenceAndTheInputsCanBeRepeated() throws IOException {
    String form =
        document(
            "lineage='true'",
            output("links", "mimeType='application/zip'"),
            output("summary", ""),
            output("report", "asReference='true'"));
    Answer answer = HOST.post(plan(network(U), form));

    byte[] zip = Base64.getDecoder().decode(answer.inline("links"));
    assertIsTheLink(Upload.read("links", zip, null, 1 << 20));
    assertThat(new ObjectMapper().readTree(answer.inline("summary")).get("nodes").asInt())
        .isEqualTo(4);
    assertThat(answer.at("//DataInputs/Input[Identifier='budget']/Data")).isEqualTo("1.5km");
    Answer report = HOST.get(answer.reference("report"));
    assertThat(report.text()).contains("<svg");
    assertThat(report.header("Content-Security-Policy")).startsWith("sandbox; default-src 'none'");
  }

  @Test
  void executeWorksInAQueryStringHoweverItIsEscaped() {
    String start = Host.WPS + "Execute&identifier=linkplan:Plan&RawDataOutput=links&DataInputs=";
    String zip =
        Base64.getEncoder().encodeToString(Download.zippedShapefile(Upload.readText("u", U)));
    for (String inputs :
        List.of(
            "network=" + encode(U) + "@mimeType=application/json;budget=1.5km",
            "budget=20%25;network=" + encode(zip) + "@encoding=base64;",
            encode("network=" + U + "@mimeType=text/xml; subtype=gml/3.1.1;budget=20%"))) {
      assertIsTheLink(Upload.readText("links", HOST.get(start + inputs).text()));
    }
  }

  @Test
  void oneProcessCanFeedAnother() throws IOException {
    String planned = reference("links", "http://geoserver/wps", plan(network(U), raw("links", "")));
    JsonNode scores =
        HOST.post(execute("linkplan:Evaluate", network(U) + planned, raw("summary", ""))).json();

    assertThat(scores.get("links").asInt()).isOne();
    assertThat(scores.get("after").asDouble()).isGreaterThan(scores.get("before").asDouble());
  }

  @Test
  void markupInANameStaysText() throws IOException {
    String named = U.replace("\"A\"", new ObjectMapper().writeValueAsString(MARKUP));
    String inputs = network(named) + literal("fromField", "from") + literal("toField", "to");
    Answer answer = HOST.post(plan(inputs, ""));

    assertThat(List.of(answer.at("//from_name"), answer.at("//to_name"))).contains(MARKUP);
    assertThat(answer.at("count(//img)")).isEqualTo("0");
    assertThat(answer.inline("report")).contains("&lt;img").doesNotContain("<img");
  }

  @Test
  void aFailureNamesItsCauseEscapedOnceAndIsNoRawOutput() {
    String inputs = network(U) + literal("objective", "&lt;best&gt;");
    Answer raw = HOST.post(plan(inputs, raw("links", "application/zip")));
    Answer stored = HOST.await(HOST.post(plan(inputs, STORED)));

    assertThat(raw.status()).isEqualTo(400);
    assertThat(stored.state()).isEqualTo("ProcessFailed");
    assertThat(stored.error()).isEqualTo(raw.error()).contains("<best>", "robustness");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                        | MissingParameterValue    | request
          request=GetMap                            | OperationNotSupported    | GetMap
          request=GetCapabilities&service=WMS       | InvalidParameterValue    | WPS
          request=GetCapabilities&AcceptVersions=2  | VersionNegotiationFailed | 1.0.0
          request=DescribeProcess&version=2.0.0     | InvalidParameterValue    | 1.0.0
          request=DescribeProcess                   | MissingParameterValue    | identifier
          request=DescribeProcess&identifier=Plan   | InvalidParameterValue    | linkplan:Plan
          request=GetExecutionStatus&executionId=7  | InvalidParameterValue    | Run the job again
          PLAN                                      | MissingParameterValue    | network
          PLAN&DataInputs=network=x;bugdet=1        | InvalidParameterValue    | no input "bugdet"
          PLAN&DataInputs=network=x;seed=1;seed=2   | InvalidParameterValue    | twice
          PLAN&DataInputs=network=x&RawDataOutput=y | InvalidParameterValue    | no output "y"
          PLAN&DataInputs=network=x&RawDataOutput=links@mimeType=image/png | InvalidParameterValue | application/zip
          PLAN&DataInputs=network=x&RawDataOutput=links&storeExecuteResponse=true | InvalidParameterValue | ResponseDocument
          PLAN&DataInputs=network=A@encoding=base64&RawDataOutput=links | NoApplicableCode | base64
          """)
  void aWrongRequestIsToldWhatToMend(String query, String code, String words) {
    Answer answer =
        HOST.get("wps?" + query.replace("PLAN", "request=Execute&identifier=linkplan:Plan"));

    assertThat(answer.status()).isBetween(400, 404);
    assertThat(answer.code()).isEqualTo(code);
    assertThat(answer.error()).contains(words);
  }

  @Test
  void twentyJobsAtOnceEachGetTheirOwnAnswer() {
    List<CompletableFuture<Answer>> jobs =
        IntStream.range(0, 20)
            .mapToObj(
                i -> {
                  String own = network(U.replace("\"A\"", "\"Town " + i + ".\""));
                  String request = plan(own, i % 2 == 0 ? raw("links", "application/zip") : STORED);
                  return CompletableFuture.supplyAsync(
                      () -> HOST.post(request), task -> new Thread(task).start());
                })
            .toList();

    assertThat(HOST.get(Host.WPS + "GetCapabilities").status()).isEqualTo(200);
    for (int i = 0; i < jobs.size(); i++) {
      Answer first = jobs.get(i).join();
      Answer zip = i % 2 == 0 ? first : HOST.get(HOST.await(first).reference("links"));
      SimpleFeature link = assertIsTheLink(Upload.read("links", zip.bytes(), null, 1 << 20));
      assertThat(link.getAttributes()).contains("Town " + i + ".");
    }
  }

  static SimpleFeature assertIsTheLink(SimpleFeatureCollection links) {
    assertThat(links.size()).isOne();
    SimpleFeature link = (SimpleFeature) links.toArray()[0];
    assertThat(((Geometry) link.getDefaultGeometry()).getCoordinates())
        .containsExactlyInAnyOrder(A, D);
    return link;
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
