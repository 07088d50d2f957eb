package linkplan.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import linkplan.process.Limits;
import linkplan.process.LinkplanProcessFactory;
import linkplan.server.message.HttpLimits;
import linkplan.server.wps.Catalog;
import org.geotools.process.ProcessFactory;

/** A server on a loopback port, and a client that validates every WPS document it gets. */
final class Host implements AutoCloseable {
  static final String WPS = "wps?service=WPS&version=1.0.0&request=";
  static final HttpLimits LIMITS = HttpLimits.forRequestsOf(64);

  private final WpsServer server;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Host(ProcessFactory factory, Catalog catalog, HttpLimits limits) {
    server =
        WpsServer.start(
            factory, catalog, limits, new WpsServer.Address("127.0.0.1", 0, Optional.empty()));
  }

  static Host of(Catalog catalog) {
    return new Host(new LinkplanProcessFactory(Limits.wholeMachine()), catalog, LIMITS);
  }

  static Host plain() {
    return of(Catalog.samplesOnly());
  }

  URI url() {
    return server.url();
  }

  Answer get(String path, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(url().resolve(path));
    return send(headers.length == 0 ? request : request.headers(headers));
  }

  Answer post(String body, String... headers) {
    return post("wps", HttpRequest.BodyPublishers.ofString(body, UTF_8), headers);
  }

  Answer post(String path, HttpRequest.BodyPublisher body, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(url().resolve(path)).POST(body);
    return send(headers.length == 0 ? request : request.headers(headers));
  }

  /** Polls a stored job until it has ended. */
  Answer await(Answer accepted) {
    return await(accepted, now -> now.state().matches("ProcessSucceeded|ProcessFailed"));
  }

  Answer await(Answer accepted, Predicate<Answer> reached) {
    for (int polls = 0; polls < 6000; polls++) {
      Answer now = get(accepted.statusLocation());
      if (reached.test(now)) {
        return now;
      }
      LockSupport.parkNanos(20_000_000);
    }
    throw new AssertionError("The job never got there: " + get(accepted.statusLocation()).text());
  }

  private Answer send(HttpRequest.Builder request) {
    try {
      Answer answer =
          new Answer(
              http.send(
                  request.timeout(Duration.ofMinutes(3)).build(),
                  HttpResponse.BodyHandlers.ofByteArray()));
      if (answer.text().matches("(?s)<\\?xml[^>]*>\\s*<(wps|ows):.*")) {
        OgcSchemas.validate(answer.text());
      }
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
