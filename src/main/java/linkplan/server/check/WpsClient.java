package linkplan.server.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import linkplan.format.xml.XmlWriter;
import linkplan.server.message.Element;
import linkplan.server.message.ElementReader;
import linkplan.server.message.OwsException;

/**
 * Talks to a WPS server, GeoServer or embedded. It calls only the URL that it was given: of a link
 * in a response it takes the query alone, so that a password goes nowhere else.
 */
final class WpsClient {
  /** What went wrong, in words for whoever runs the server. */
  static class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Failure(String message) {
      super(message);
    }
  }

  /** The server answered with an exception report. */
  static final class Refusal extends Failure {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
      super(message);
    }
  }

  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String WPS = "service=WPS&version=1.0.0&request=";

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();
  private final String address;
  private final List<String> ownParameters;
  private final Optional<String> authorization;

  WpsClient(URI url, Optional<String> authorization) {
    this.address = url.getScheme() + "://" + url.getRawAuthority() + url.getRawPath();
    this.authorization = authorization;
    // People paste a GetCapabilities link. Its other parameters, such as a key, must stay.
    this.ownParameters =
        Arrays.stream(Optional.ofNullable(url.getRawQuery()).orElse("").split("&", -1))
            .filter(pair -> !pair.matches("(?i)|(service|request|version|acceptVersions)=.*"))
            .toList();
  }

  Element get(String request) {
    return parse(send(builder(WPS + request).build()));
  }

  /** The content at a link from a response. */
  byte[] follow(String href) {
    return send(builder(href.substring(href.indexOf('?') + 1)).build());
  }

  byte[] post(XmlWriter request) {
    return send(
        builder("")
            .header("Content-Type", "text/xml; charset=UTF-8")
            .POST(HttpRequest.BodyPublishers.ofByteArray(request.document()))
            .build());
  }

  /** Posts a request for a stored response, and returns its status location. */
  String start(XmlWriter request) {
    String location = parse(post(request)).attribute("statusLocation");
    if (location.isEmpty()) {
      throw new Failure("The server gave no status location for an asynchronous job.");
    }
    return location;
  }

  /** The response of a job once it has succeeded. */
  Element await(String statusLocation) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (Instant.now().isBefore(deadline)) {
      Element response = parse(follow(statusLocation));
      if (response.find("Status", "ProcessSucceeded").isPresent()) {
        return response;
      }
      try {
        Thread.sleep(200);
      } catch (InterruptedException e) {
        throw interrupted();
      }
    }
    throw new Failure("The job did not end in two minutes. Is the server's queue full?");
  }

  /** Reads XML, and throws the exception that it reports, if any. */
  static Element parse(byte[] xml) {
    Element root;
    try {
      root = ElementReader.read(xml);
    } catch (OwsException e) {
      throw new Failure("The answer is not WPS. The URL should end in /wps or /ows.");
    }
    Optional<Element> report =
        root.name().equals("ExceptionReport")
            ? Optional.of(root)
            : root.find("Status", "ProcessFailed", "ExceptionReport");
    if (report.isPresent()) {
      throw new Refusal(
          report.get().all("Exception", "ExceptionText").stream()
              .map(text -> unescape(text.text().strip()).replaceAll("\\s*\n\\s*", ": "))
              .collect(Collectors.joining(" ")));
    }
    return root;
  }

  /** GeoServer escapes its messages twice. */
  private static String unescape(String text) {
    return text.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&apos;", "'")
        .replace("&amp;", "&");
  }

  private HttpRequest.Builder builder(String query) {
    String all = (String.join("&", ownParameters) + "&" + query).replaceAll("^&|&$", "");
    HttpRequest.Builder builder =
        HttpRequest.newBuilder(URI.create(address + (all.isEmpty() ? "" : "?" + all)));
    authorization.ifPresent(value -> builder.header("Authorization", value));
    return builder.timeout(PATIENCE);
  }

  private byte[] send(HttpRequest request) {
    HttpResponse<byte[]> response;
    try {
      response = http.send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException e) {
      String why = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
      throw new Failure("No answer from " + address + why + ". Is the server running?");
    } catch (InterruptedException e) {
      throw interrupted();
    }
    byte[] body = response.body();
    // GeoServer reports failures with status 200, even in place of a raw output.
    String start = new String(body, 0, Math.min(body.length, 4096), UTF_8);
    if (start.startsWith("<") && start.contains("ExceptionReport")) {
      parse(body);
    }
    int status = response.statusCode();
    if (status == 401 || status == 403) {
      throw new Failure("The server wants a valid login (HTTP " + status + "). Give --user.");
    }
    if (status != 200) {
      Optional<String> other = response.headers().firstValue("Location");
      String advice =
          other
              .map("It points to %s instead."::formatted)
              .orElse("The URL should end in /wps or /ows.");
      throw new Failure("The server answered with HTTP " + status + ". " + advice);
    }
    return body;
  }

  private static Failure interrupted() {
    Thread.currentThread().interrupt();
    return new Failure("The check was interrupted.");
  }
}
