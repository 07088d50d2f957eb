package linkplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.cli.Commands.assertRefused;
import static linkplan.cli.Commands.linkplan;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import linkplan.Needs;
import linkplan.Program;
import linkplan.process.LinkplanProcessFactory;
import linkplan.server.WpsServer;
import linkplan.server.message.HttpLimits;
import linkplan.server.wps.Catalog;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class ServeAndCheckTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final WpsServer SERVER =
      WpsServer.start(
          new LinkplanProcessFactory(),
          Catalog.samplesOnly(),
          HttpLimits.forRequestsOf(1),
          new WpsServer.Address("127.0.0.1", 0, Optional.empty()));

  @AfterAll
  static void stop() {
    SERVER.close();
  }

  @Test
  void aWorkingInstallationPassesEvenByItsCapabilitiesLink() {
    Program run = linkplan("check", SERVER.url() + "wps?service=WPS&request=GetCapabilities");

    assertThat(run.succeeded().out()).doesNotContain("FAILED").contains("The installation works.");
  }

  @Test
  void anInstallationThatDamagesItsAnswersFails() throws IOException {
    assertFails(checkMock(relay(text -> text.replace("Łódź", "?ód?"))), "names came back damaged");
    assertFails(checkMock(relay(text -> text.replace(".125,", ".1,"))), "does not end on");
    assertFails(
        checkMock(relay(text -> text.replace("linkplan:Inspect", "gs:Other"))),
        "linkplan:Inspect",
        "WEB-INF/lib");
    assertFails(checkMock(relay(text -> text.replace(">barriers<", ">old<"))), "lacks barriers");
  }

  @Test
  void geoServersFailuresAreReadDespiteStatus200AndDoubleEscaping() throws IOException {
    String failure = Files.readString(Needs.shared("wps/error-process.response.xml"));
    Program run = checkMock(relay(text -> text.contains("LineString") ? failure : text));

    assertFails(run, "Process failed during execution: budget: must be <= 1 & positive");
  }

  @Test
  void anAddressThatIsNotWpsIsToldApart() throws IOException {
    assertFails(linkplan("check", SERVER.url()), "should end in /wps");
    assertFails(checkMock(answering(401)), "--user");
    assertFails(checkMock(answering(404)), "HTTP 404");
    assertFails(checkMock(exchange -> exchange.close()), "No answer");
    assertRefused(linkplan("check", "localhost/wps"), "http://");
  }

  @Test
  void aLoginIsSentWithEveryRequest() throws IOException {
    HttpHandler guarded =
        exchange -> {
          String login = exchange.getRequestHeaders().getFirst("Authorization");
          ("Basic YW5uOnB3".equals(login) ? relay(text -> text) : answering(401)).handle(exchange);
        };
    Program run =
        withMock(
            guarded,
            url -> {
              ProcessBuilder check = Program.java(Main.class, "check", url, "--user", "ann");
              check.environment().put("LINKPLAN_PASSWORD", "pw");
              return Program.run(check);
            });

    assertThat(run.succeeded().out()).contains("The installation works.");
  }

  @Test
  void serveRefusesWhatItCannotDo() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
      assertRefused(linkplan("serve", "--port", taken.getLocalPort()), "Cannot listen", "--port");
    }
    assertRefused(linkplan("serve", "--port", 70_000), "--port", "65535");
    assertRefused(linkplan("serve", "--port", 0, "--layers", "no-such-folder"), "no-such-folder");
  }

  private static void assertFails(Program run, String... words) {
    assertThat(run.out()).contains("FAILED", "The installation does not work.").contains(words);
    assertThat(run.exit()).isOne();
  }

  private static Program checkMock(HttpHandler handler) throws IOException {
    return withMock(handler, url -> linkplan("check", url));
  }

  private static Program withMock(HttpHandler handler, Function<String, Program> client)
      throws IOException {
    HttpServer mock = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
    mock.createContext("/", handler);
    mock.start();
    try {
      return client.apply("http://127.0.0.1:" + mock.getAddress().getPort() + "/wps");
    } finally {
      mock.stop(0);
    }
  }

  private static HttpHandler answering(int status) {
    return exchange -> {
      exchange.sendResponseHeaders(status, -1);
      exchange.close();
    };
  }

  /** Passes requests to the real server, and alters its answers. They all get status 200. */
  private static HttpHandler relay(UnaryOperator<String> alter) {
    HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    return exchange -> {
      URI target = SERVER.url().resolve(exchange.getRequestURI());
      HttpRequest.BodyPublisher body =
          HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes());
      HttpRequest request =
          HttpRequest.newBuilder(target).method(exchange.getRequestMethod(), body).build();
      String answer = http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join().body();
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(alter.apply(answer).getBytes(UTF_8));
      exchange.close();
    };
  }
}
