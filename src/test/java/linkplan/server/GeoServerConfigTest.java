package linkplan.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.validation.Schema;
import linkplan.Postgis;
import linkplan.format.read.Upload;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import linkplan.server.wps.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The styles, requests and limits in geoserver-config. */
class GeoServerConfigTest {
  private static final Path SAMPLES = Path.of("sample-shapefiles");
  private static final String TRANSFORMATION = "(?s)<Transformation>(.*?)</Transformation>";
  private static final Schema SLD = OgcSchemas.load("sld/1.0.0/StyledLayerDescriptor.xsd");
  private static final Schema WFS = OgcSchemas.load("wfs/1.0.0/WFS-basic.xsd");

  @ParameterizedTest
  @ValueSource(strings = {"uploaded-layer", "shapefile-store", "postgis-store", "publish"})
  void aRequestIsValidWithTheRequestsInsideIt(String name) throws IOException {
    OgcSchemas.validate(request(name));
    for (String inner : all("(?s)<wfs:GetFeature(.*?)</wfs:GetFeature>", request(name))) {
      OgcSchemas.validate(
          "<wfs:GetFeature xmlns:wfs='http://www.opengis.net/wfs' xmlns:demo='http://demo'%s</wfs:GetFeature>"
              .formatted(inner),
          WFS);
    }
  }

  @ParameterizedTest
  @CsvSource({"rank,LINKS", "gain,LINKS", "live,LINKS", "flows,FLOWS", "benefits,BENEFITS"})
  void aStyleIsValidAndUsesAttributesThatItsLayerHas(
      String name, linkplan.layer.result.Schema layer) throws IOException {
    String style = read("styles/linkplan-" + name + ".sld");
    // Transformation is GeoServer's own addition to SLD. What it holds is a standard function.
    OgcSchemas.validate(style.replaceAll(TRANSFORMATION, ""), SLD);
    for (String function : all(TRANSFORMATION, style)) {
      OgcSchemas.validate(
          function.replaceFirst(" name=", " xmlns:ogc='http://www.opengis.net/ogc' name="), SLD);
    }
    assertThat(all("<ogc:PropertyName>(.*?)<", style))
        .isNotEmpty()
        .isSubsetOf(layer.attributes().keySet());
  }

  @Test
  void theLiveStyleNamesInputsThatPlanTakes() throws IOException {
    assertThat(all("\"parameter\">\\s*<ogc:Literal>(.*?)<", read("styles/linkplan-live.sld")))
        .contains("network")
        .isSubsetOf(
            new LinkplanProcessFactory().getParameterInfo(LinkplanProcessFactory.PLAN).keySet());
  }

  @Test
  void anUploadedLayerIsPlanned() throws IOException {
    try (Host host = Host.plain()) {
      JsonNode links = host.post(request("uploaded-layer")).json().get("features");
      assertThat(links).isNotEmpty();
      assertThat(links.get(0).get("properties").toString()).contains("Bordeaux");
    }
  }

  @Test
  void shapefilesArePlanned() throws IOException {
    try (Host host = Host.of(Catalog.of(SAMPLES.toString()))) {
      Answer answer = host.post(request("shapefile-store"));
      JsonNode summary = host.get(answer.reference("summary")).json();
      byte[] zip = host.get(answer.reference("links")).bytes();

      assertThat(summary.get("spentMetres").asDouble()).isBetween(500.0, 1000.0);
      assertThat(Upload.read("links", zip, null, 1 << 20).size())
          .isEqualTo(summary.get("links").asInt());
      assertThat(host.get(answer.reference("report")).text()).contains("</html>");
    }
  }

  @Test
  void tablesArePlannedInTheBackground() throws IOException {
    Postgis database = Postgis.newDatabase();
    database.load(SAMPLES.resolve("metro-lines.shp"), "metro_lines");
    database.load(SAMPLES.resolve("metro-stations.shp"), "metro_stations");
    try (Host host = Host.of(Catalog.of(database.url()))) {
      Answer answer = host.await(host.post(request("postgis-store")));
      JsonNode summary = host.get(answer.reference("summary")).json();

      assertThat(summary.get("stations").asInt()).isEqualTo(48);
      assertThat(host.get(answer.reference("links")).json().get("features"))
          .isNotEmpty()
          .hasSize(summary.get("links").asInt());
    }
  }

  @Test
  void geoServerKillsNoJobBeforeItCanReturnItsBestPlan() throws IOException {
    long ours = Limits.configured().maxTime().toSeconds();
    assertThat(all("Time>(\\d+)<", read("wps-limits.xml")))
        .hasSize(4)
        .allSatisfy(seconds -> assertThat(Long.parseLong(seconds)).isGreaterThan(ours * 5 / 4));
  }

  private static String request(String name) throws IOException {
    return read("requests/" + name + ".xml");
  }

  private static String read(String path) throws IOException {
    return Files.readString(Path.of("geoserver-config", path));
  }

  private static List<String> all(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
