package linkplan.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import linkplan.network.BadInputException;
import linkplan.server.message.Allowance;
import linkplan.server.message.ElementReader;
import linkplan.server.message.Kvp;
import linkplan.server.message.OwsException;
import linkplan.server.message.Reply;
import linkplan.server.page.MapPage;
import linkplan.server.wps.Endpoint;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;

/** Sends each HTTP request to the endpoint or the map page, and each refusal back as a report. */
final class Router extends Handler.Abstract {
  /** GeoServer's paths work too, so that a client need only change the port. */
  private static final Set<String> WPS_PATHS =
      Set.of("/wps", "/wps/", "/ows", "/geoserver/wps", "/geoserver/ows");

  private final Endpoint endpoint;
  private final MapPage page;
  private final BrowserGuard guard;
  private final Allowance allowance;

  Router(Endpoint endpoint, MapPage page, BrowserGuard guard, Allowance allowance) {
    this.endpoint = endpoint;
    this.page = page;
    this.guard = guard;
    this.allowance = allowance;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    // A client that waits for a long job is not idle.
    request.addIdleTimeoutListener(timeout -> false);
    Reply reply;
    try (Allowance.Share memory = allowance.share()) {
      reply = route(request, response, memory);
    } catch (OwsException e) {
      reply = e.reply();
    } catch (BadInputException e) {
      reply = OwsException.of(400, String.valueOf(e.getMessage())).reply();
    } catch (IOException e) {
      reply = OwsException.of(400, "The request ended before all of it had arrived.").reply();
    } catch (RuntimeException | OutOfMemoryError e) {
      reply = OwsException.unexpected(e).reply();
    }
    send(reply, response, Callback.from(() -> drain(request, callback), callback::failed));
    return true;
  }

  static void send(Reply reply, Response response, Callback callback) {
    response.setStatus(reply.status());
    reply.headers().forEach(response.getHeaders()::put);
    response.write(true, reply.body(), callback);
  }

  /** A client that is still sending a refused body would see a reset, and not the reason. */
  private static void drain(Request request, Callback callback) {
    Content.Source.consumeAll(request, callback);
  }

  private Reply route(Request request, Response response, Allowance.Share memory)
      throws IOException {
    String path = Request.getPathInContext(request);
    String authority = request.getHttpURI().getAuthority();
    Endpoint.Call call =
        new Endpoint.Call(guard.root(authority) + "/wps", memory, () -> hasLeft(request, response));
    if (!path.equals("/")) {
      guard.requireOwnPage(request.getHeaders(), authority);
    }
    Kvp query = new Kvp(Objects.toString(request.getHttpURI().getQuery(), ""));
    String method = request.getMethod();
    if (method.equals("GET") || method.equals("HEAD")) {
      return WPS_PATHS.contains(path) ? endpoint.get(query, call) : page.get(path, query);
    }
    if (!method.equals("POST") || !(WPS_PATHS.contains(path) || path.equals(MapPage.PREVIEW))) {
      return OwsException.of(405, "Use GET, or POST to /wps.").reply().with("Allow", "GET, POST");
    }
    byte[] body = memory.read(Content.Source.asInputStream(request), request.getLength());
    if (path.equals(MapPage.PREVIEW)) {
      return page.preview(body, query);
    }
    return isForm(body)
        ? endpoint.get(new Kvp(new String(body, UTF_8)), call)
        : endpoint.post(ElementReader.read(body), call);
  }

  /** Jetty does not watch a connection while its request is being dealt with. */
  private static boolean hasLeft(Request request, Response response) {
    try {
      EndPoint socket = request.getConnectionMetaData().getConnection().getEndPoint();
      int read = socket.fill(BufferUtil.allocate(1));
      if (read > 0) {
        // That was the start of another request, which the client must now send again.
        response.getHeaders().put("Connection", "close");
      }
      return read < 0;
    } catch (IOException e) {
      return true;
    }
  }

  /** Told by content, since curl labels XML as a form unless it is told otherwise. */
  private static boolean isForm(byte[] body) {
    return new String(body, 0, Math.min(body.length, 32), UTF_8).matches("(?s)[A-Za-z]+=.*");
  }
}
