package linkplan.server;

import static linkplan.server.Requests.U;
import static linkplan.server.Requests.named;
import static linkplan.server.Requests.plan;
import static linkplan.server.Requests.raw;
import static linkplan.server.Requests.reference;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import linkplan.Postgis;
import linkplan.format.read.Upload;
import linkplan.server.wps.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Layers that a request names in the way that GeoServer's are named. */
class CatalogTest {
  private static final String LINKS = raw("links", "");

  @TempDir Path folder;

  private static Answer getFeature(Host host, String attributes, String query) {
    String body = "<wfs:GetFeature " + attributes + ">" + query + "</wfs:GetFeature>";
    return host.post(plan(reference("network", "http://geoserver/wfs", body), LINKS));
  }

  private static void assertPlanned(Answer answer) {
    EndpointTest.assertIsTheLink(Upload.readText("links", answer.text()));
  }

  @Test
  void aFolderIsReadAfreshForEachJob() throws IOException {
    try (Host host = Host.of(Catalog.of(folder.toString()))) {
      assertThat(host.post(plan(named("network", "roads"), LINKS)).error()).contains("--layers");
      Files.writeString(folder.resolve("roads.geojson"), U);

      assertPlanned(host.post(plan(named("network", "roads"), LINKS)));
      assertPlanned(getFeature(host, "count='3'", "<wfs:Query typeNames='any:roads'/>"));
      assertThat(host.post(plan(named("network", "rods"), LINKS)).error())
          .contains("offers: roads");
    }
  }

  @Test
  void aDatabaseOffersItsTables() throws IOException {
    Postgis database = Postgis.newDatabase();
    database.load(Files.writeString(folder.resolve("u.geojson"), U), "roads");
    try (Host host = Host.of(Catalog.of(database.url()))) {
      assertThat(host.get("layers.json").text()).contains("roads");
      assertPlanned(host.post(plan(named("network", "demo:roads"), LINKS)));
      assertThat(host.post(plan(named("network", "pg_authid"), LINKS)).error())
          .contains("no layer");
    }
  }

  @Test
  void aQueryForLessThanTheWholeLayerIsRefusedAndNotIgnored() throws IOException {
    Files.writeString(folder.resolve("roads.geojson"), U);
    try (Host host = Host.of(Catalog.of(folder.toString()))) {
      String filtered = "<wfs:Query typeName='roads'><Filter/></wfs:Query>";
      String moved = "<wfs:Query typeName='roads' srsName='EPSG:4326'/>";

      assertThat(getFeature(host, "", filtered).error()).contains("Leave out Filter");
      assertThat(getFeature(host, "", moved).error()).contains("Leave out srsName");
      assertThat(getFeature(host, "maxFeatures='2'", "<wfs:Query typeName='roads'/>").error())
          .contains("3 features", "maxFeatures");
    }
  }
}
