package linkplan.server;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.UnresolvedAddressException;
import java.util.Objects;
import java.util.Optional;
import linkplan.network.BadInputException;
import linkplan.server.message.Allowance;
import linkplan.server.message.HttpLimits;
import linkplan.server.message.OwsException;
import linkplan.server.page.MapPage;
import linkplan.server.wps.Catalog;
import linkplan.server.wps.Endpoint;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.geotools.process.ProcessFactory;

/** The embedded server: a factory's processes over WPS at {@code /wps}, and the map at the root. */
public final class WpsServer implements AutoCloseable {
  /**
   * Where the server listens.
   *
   * @param port 0 takes any free one
   * @param publicUrl the address that clients use, where that is a proxy's or a host name
   */
  public record Address(String host, int port, Optional<URI> publicUrl) {}

  /** Each request holds a thread, so this is well above the jobs that may run and wait. */
  private static final int MOST_CONNECTIONS = 100;

  private final Server jetty = new Server(new QueuedThreadPool(MOST_CONNECTIONS, 4));
  private final ServerConnector connector;
  private final Endpoint endpoint;
  private final Address address;

  private WpsServer(ProcessFactory factory, Catalog catalog, HttpLimits limits, Address address) {
    this.address = address;
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(HttpLimits.HEADER_BYTES);
    connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost(address.host);
    connector.setPort(address.port);
    jetty.addConnector(connector);
    endpoint = new Endpoint(factory, catalog, limits);
    jetty.setHandler(
        new Router(
            endpoint,
            new MapPage(factory, catalog, limits),
            new BrowserGuard(address.host, address.publicUrl),
            new Allowance(limits)));
    jetty.setErrorHandler(
        (request, response, callback) -> {
          int status = response.getStatus();
          String text =
              status == 414 || status == 431
                  ? "The URL and headers are longer than %d kB. Send the request by POST."
                      .formatted(HttpLimits.HEADER_BYTES >> 10)
                  : "The request was not understood: "
                      + request.getAttribute(ErrorHandler.ERROR_MESSAGE);
          Router.send(OwsException.of(status, text).reply(), response, callback);
          return true;
        });
  }

  /** Returns once the server answers. */
  public static WpsServer start(
      ProcessFactory factory, Catalog catalog, HttpLimits limits, Address address) {
    WpsServer server = new WpsServer(factory, catalog, limits, address);
    try {
      server.jetty.start();
      return server;
    } catch (IOException | UnresolvedAddressException e) {
      server.close();
      Throwable cause = e.getCause() == null ? e : e.getCause();
      String why = Objects.requireNonNullElse(cause.getMessage(), "no such host");
      String text = "Cannot listen on %s, port %d: %s. Choose another --port or --host.";
      throw new BadInputException(text.formatted(address.host, address.port, why), e);
    } catch (Exception e) {
      server.close();
      throw new IllegalStateException("The server did not start.", e);
    }
  }

  /** The map page's address, which ends in a slash. */
  public URI url() {
    String host = address.host.matches("0\\.0\\.0\\.0|::") ? "127.0.0.1" : address.host;
    String bracketed = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    return address
        .publicUrl
        .map(url -> URI.create(url.toString().replaceFirst("/*$", "/")))
        .orElse(URI.create("http://" + bracketed + ":" + connector.getLocalPort() + "/"));
  }

  /** Waits until the server is closed. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  /** Dismisses every job, and stops listening. */
  @Override
  public void close() {
    endpoint.close();
    try {
      jetty.stop();
    } catch (Exception e) {
      throw new IllegalStateException("The server did not stop.", e);
    }
  }
}
