package linkplan.server;

import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import linkplan.server.message.OwsException;
import org.eclipse.jetty.http.HttpFields;

/**
 * Keeps other sites' pages, open in the user's browser, away from the server. Such a page can aim a
 * request here, which the browser marks with its origin, or can point its own host name here, which
 * shows in the Host header. This is not authentication: any program that can connect is served.
 */
final class BrowserGuard {
  /** An address, unlike a name, cannot be pointed somewhere else. */
  private static final Pattern ADDRESS = Pattern.compile("[0-9.]+|\\[[0-9a-f:.]+]");

  private static final Set<String> OWN_REQUESTS = Set.of("same-origin", "none");

  private final String boundTo;
  private final Optional<URI> publicUrl;

  BrowserGuard(String boundTo, Optional<URI> publicUrl) {
    this.boundTo = boundTo;
    this.publicUrl = publicUrl;
  }

  /** The server's root, with no final slash, for a client that gave this Host header. */
  String root(String authority) {
    String host = authority.toLowerCase(Locale.ROOT).replaceFirst(":[0-9]*$", "");
    boolean known =
        host.equals("localhost")
            || ADDRESS.matcher(host).matches()
            || host.equalsIgnoreCase(boundTo)
            || publicUrl.filter(url -> host.equalsIgnoreCase(url.getHost())).isPresent();
    if (!known) {
      throw OwsException.of(
          403,
          "This server does not answer to the name %s. Use its address, or start it with --public-url."
              .formatted(OwsException.quote(host)));
    }
    return publicUrl
        .map(url -> url.toString().replaceFirst("/+$", ""))
        .orElse("http://" + authority);
  }

  void requireOwnPage(HttpFields headers, String authority) {
    String origin = headers.get("Origin");
    String site = headers.get("Sec-Fetch-Site");
    String direct = "http://" + authority;
    String proxied =
        publicUrl.map(url -> url.getScheme() + "://" + url.getAuthority()).orElse(direct);
    boolean ownOrigin =
        origin == null || origin.equalsIgnoreCase(direct) || origin.equalsIgnoreCase(proxied);
    if (!ownOrigin || (site != null && !OWN_REQUESTS.contains(site))) {
      throw OwsException.of(403, "Pages on other sites may not use this server.");
    }
  }
}
