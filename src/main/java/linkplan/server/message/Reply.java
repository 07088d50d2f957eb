package linkplan.server.message;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** An HTTP response. */
public record Reply(int status, Map<String, String> headers, ByteBuffer body) {
  /** Whatever a client's data went into can run no script, and can load nothing. */
  private static final String INERT =
      "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

  public static Reply of(String contentType, byte[] body) {
    return new Reply(200, Map.of("Content-Type", contentType), ByteBuffer.wrap(body))
        .with("Content-Security-Policy", INERT)
        .with("X-Content-Type-Options", "nosniff")
        .with("Cache-Control", "no-store");
  }

  public static Reply xml(byte[] body) {
    return of("text/xml; charset=UTF-8", body);
  }

  public Reply withStatus(int other) {
    return new Reply(other, headers, body);
  }

  public Reply with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Reply(status, more, body);
  }
}
