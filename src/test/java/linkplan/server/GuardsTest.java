package linkplan.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.server.Requests.U;
import static linkplan.server.Requests.binary;
import static linkplan.server.Requests.complex;
import static linkplan.server.Requests.input;
import static linkplan.server.Requests.named;
import static linkplan.server.Requests.network;
import static linkplan.server.Requests.plan;
import static linkplan.server.Requests.raw;
import static linkplan.server.Requests.reference;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import linkplan.process.LinkplanProcessFactory;
import linkplan.server.message.HttpLimits;
import linkplan.server.wps.Catalog;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the server refuses. Every address here is a loopback port that the test opened. */
class GuardsTest {
  private static final Host HOST =
      new Host(new LinkplanProcessFactory(), Catalog.samplesOnly(), HttpLimits.forRequestsOf(1));
  private static final String LINKS = raw("links", "");

  @AfterAll
  static void stop() {
    HOST.close();
  }

  @Test
  void nothingInARequestMakesTheServerFetch() throws IOException {
    AtomicInteger visits = new AtomicInteger();
    HttpServer mock =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    mock.createContext(
        "/",
        exchange -> {
          visits.incrementAndGet();
          exchange.close();
        });
    mock.start();
    try {
      String url = "http://127.0.0.1:" + mock.getAddress().getPort() + "/roads";
      String doctype = "<!DOCTYPE x SYSTEM '" + url + "' [<!ENTITY e SYSTEM '" + url + "'>]>";
      String bodyByReference =
          "<wps:Reference xlink:href='http://geoserver/wfs' method='POST'><wps:BodyReference xlink:href='%s'/></wps:Reference>";
      String kvp = Host.WPS + "Execute&identifier=linkplan:Plan&DataInputs=network=@xlink:href=";

      assertThat(HOST.post(plan(reference("network", url, ""), LINKS)).error())
          .contains("fetches no URL");
      assertThat(HOST.get(kvp + url).error()).contains("fetches no URL");
      assertThat(HOST.post(plan(input("network", bodyByReference.formatted(url)), LINKS)).status())
          .isEqualTo(400);
      assertThat(HOST.post(doctype + plan(complex("network", "&e;"), LINKS)).error())
          .contains("DOCTYPE");
      assertThat(HOST.post(plan(network(doctype + "<x>&e;</x>"), LINKS)).status()).isEqualTo(400);
      assertThat(HOST.post(plan(network(url), LINKS)).status()).isEqualTo(400);
      assertThat(visits).hasValue(0);
    } finally {
      mock.stop(0);
    }
  }

  @Test
  void noNameReachesAFileOutsideTheLayers(@TempDir Path folder) throws IOException {
    Path hidden = Files.writeString(folder.resolve("hidden.geojson"), U);
    try (Host host =
        Host.of(Catalog.of(Files.createDirectory(folder.resolve("open")).toString()))) {
      for (String name :
          List.of("../hidden", "../hidden.geojson", hidden.toString(), "sample:../x")) {
        assertThat(host.post(plan(named("network", name), LINKS)).error()).contains("no layer");
      }
      assertThat(host.post(plan(network(hidden.toString()), LINKS)).status()).isEqualTo(400);
      assertThat(host.get("samples/index.txt").status()).isEqualTo(404);
    }
  }

  @Test
  void aLargeBodyIsRefusedWhetherOrNotItsLengthIsDeclared() {
    byte[] body = new byte[3 << 20];
    for (Answer answer :
        List.of(
            HOST.post("wps", BodyPublishers.ofByteArray(body)),
            HOST.post("wps", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))),
            HOST.post("preview?name=x", BodyPublishers.ofByteArray(body)))) {
      assertThat(answer.status()).isEqualTo(413);
      assertThat(answer.error()).contains("larger than 1 MB", "--max-request");
    }
  }

  @Test
  void aLongUrlIsToldToUsePost() {
    assertThat(HOST.get("wps?x=" + "x".repeat(66_000)).error()).contains("64 kB", "POST");
  }

  @Test
  void aZipThatUnpacksTooFarIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("u.geojson"));
      zip.write((U + " ".repeat(5 << 20)).getBytes(UTF_8));
    }
    assertThat(HOST.post(plan(binary("network", bytes.toByteArray()), LINKS)).error())
        .contains("4 MB");
  }

  @Test
  void deepOrSprawlingDocumentsAreRefused() {
    String deep = "<a>".repeat(5000) + "</a>".repeat(5000);

    assertThat(HOST.post(deep).error()).contains("deeper than 64");
    assertThat(HOST.post(plan(complex("network", deep), LINKS)).error()).contains("deeper than 64");
    assertThat(HOST.post(plan(network(deep), LINKS)).error()).contains("64");
    assertThat(HOST.post(plan(network("{\"a\":".repeat(5000)), LINKS)).error()).contains("64");
    assertThat(HOST.post("<a>" + "<b/>".repeat(10_001) + "</a>").error())
        .contains("10000 elements");
  }

  @Test
  void brokenXmlIsRefusedWithItsPlace() {
    assertThat(HOST.post("<a>\n<b></a>").error()).contains("line 2");
    assertThat(HOST.post("").status()).isEqualTo(400);
  }

  @Test
  void pagesOnOtherSitesAreRefused() {
    String request = plan(network(U), LINKS);
    String own = "http://" + HOST.url().getAuthority();

    assertThat(HOST.post(request, "Origin", "http://other.example").status()).isEqualTo(403);
    assertThat(HOST.post(request, "Origin", "null").status()).isEqualTo(403);
    assertThat(HOST.get("layers.json", "Sec-Fetch-Site", "cross-site").status()).isEqualTo(403);
    assertThat(HOST.post(request, "Origin", own, "Sec-Fetch-Site", "same-origin").status())
        .isEqualTo(200);
    assertThat(HOST.get("", "Sec-Fetch-Site", "cross-site").header("Content-Security-Policy"))
        .as("a link to the map works, but it cannot be framed")
        .contains("frame-ancestors 'none'");
  }

  @Test
  void aStrangeHostNameIsRefused() throws IOException {
    assertThat(statusLineFor("other.example:80")).contains("403");
    assertThat(statusLineFor("127.0.0.1.other.example")).contains("403");
    assertThat(statusLineFor("localhost:1234")).contains("200");
    assertThat(statusLineFor("[::1]:1234")).contains("200");
  }

  @Test
  void aPublicUrlIsAnsweredToAndStandsInLinks() {
    BrowserGuard guard =
        new BrowserGuard("0.0.0.0", Optional.of(URI.create("https://gis.example/plan/")));

    assertThat(guard.root("gis.example")).isEqualTo("https://gis.example/plan");
  }

  private static String statusLineFor(String hostHeader) throws IOException {
    try (Socket socket = new Socket(HOST.url().getHost(), HOST.url().getPort())) {
      String request = "GET /layers.json HTTP/1.1\r\nHost: " + hostHeader + "\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(12), UTF_8);
    }
  }
}
