package linkplan.format.postgis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/**
 * A postgresql:// URL, as psql takes it, plus {@code table} or {@code query}. What it leaves out
 * comes from the PG variables, and the driver reads .pgpass. No message shows the password.
 */
public final class Database {
  private static final Pattern SCHEME = Pattern.compile("(?i)postgres(ql)?://");

  /** The user part runs to the last @ before the host, so a password needs no escaping. */
  private static final Pattern URL =
      Pattern.compile(
          "(?is)postgres(?:ql)?://(?:(?<user>[^:@/?]*)(?::(?<password>(?:(?![?&]\\w+=).)*))?@)?"
              + "(?<host>\\[[^]]*]|[^:/?#@]*)(?::(?<port>\\d{1,5}))?(?:/(?<dbname>[^?#@]*))?"
              + "(?:\\?(?<parameters>.*)|#(?<table>.*))?");

  private static final int LONGEST_START = 1000;

  /** Each has its variable: PGHOST for host, and so on. */
  private static final List<String> SETTINGS =
      List.of(
          "connect_timeout dbname host options password port sslmode sslrootcert user".split(" "));

  private static final List<String> PASSED_ON =
      List.of("user", "password", "sslmode", "sslrootcert", "options");

  private final Map<String, String> settings = new HashMap<>();

  public static boolean isUrl(String location) {
    return SCHEME.matcher(location).lookingAt();
  }

  public Database(String url) {
    this(url, System.getenv());
  }

  Database(String url, Map<String, String> environment) {
    Matcher parts = URL.matcher(url);
    int query = url.indexOf("query=");
    if ((query < 0 ? url.length() : query) > LONGEST_START || !parts.matches()) {
      throw new BadInputException(
          "The database URL is not understood. Write it as postgresql://user@host:5432/database?table=schema.name");
    }
    for (String key : SETTINGS) {
      put(key, environment.get("PG" + key.replace("dbname", "database").toUpperCase(Locale.ROOT)));
    }
    for (String key : List.of("user", "password", "host", "port", "dbname", "table")) {
      put(key, parts.group(key) == null ? null : decoded(parts.group(key)));
    }
    // Only an & before another name= divides, so that a query may hold PostGIS's && operator.
    for (String pair :
        Objects.requireNonNullElse(parts.group("parameters"), "").split("&(?=\\w+=)", -1)) {
      parameter(pair);
    }
    settings.putIfAbsent("user", System.getProperty("user.name"));
    settings.putIfAbsent("dbname", setting("user"));
    settings.putIfAbsent("port", "5432");
    // The driver has no Unix sockets, but the same server nearly always listens on loopback.
    settings.compute(
        "host", (key, host) -> host == null || host.startsWith("/") ? "localhost" : host);
  }

  private void parameter(String pair) {
    String[] sides = pair.split("=", 2);
    if ((SETTINGS.contains(sides[0]) || sides[0].matches("table|query")) && sides.length == 2) {
      put(sides[0], decoded(sides[1]));
    } else if (!pair.isEmpty()) {
      throw new BadInputException(
          "The database URL has an unknown parameter. It takes table, query, "
              + String.join(", ", SETTINGS)
              + ".");
    }
  }

  private void put(String key, @Nullable String value) {
    if (value != null && !value.isEmpty()) {
      settings.put(key, value);
    }
  }

  /** A plus stays a plus, and so does a % that begins no escape, as in LIKE 'A%'. */
  private static String decoded(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  private String setting(String key) {
    return settings.getOrDefault(key, "");
  }

  public @Nullable String table() {
    return settings.get("table");
  }

  public @Nullable String query() {
    return settings.get("query");
  }

  /** A connection with a transaction begun. */
  public Connection connect() {
    findPgpassUnderHome();
    Properties properties = new Properties();
    PASSED_ON.stream()
        .filter(settings::containsKey)
        .forEach(key -> properties.put(key, setting(key)));
    properties.put("ApplicationName", "linkplan");
    properties.put("loginTimeout", settings.getOrDefault("connect_timeout", "15"));
    properties.put("tcpKeepAlive", "true");
    String name = URLEncoder.encode(setting("dbname"), UTF_8);
    String url = "jdbc:postgresql://%s:%s/%s".formatted(setting("host"), setting("port"), name);
    try {
      Connection db = new Driver().connect(url, properties);
      if (db == null) {
        throw new SQLException("the host or port is not valid");
      }
      db.setAutoCommit(false);
      return db;
    } catch (SQLException e) {
      boolean password =
          String.valueOf(e.getSQLState()).startsWith("28") || reason(e).contains("password");
      String advice =
          password
              ? "Give the password in PGPASSWORD or ~/.pgpass."
              : "Check the host, port and database name.";
      throw new BadInputException(
          "Cannot connect to %s: %s. %s".formatted(this, reason(e), advice), e);
    }
  }

  /**
   * psql looks under $HOME, and the driver under the account's own home, which may be elsewhere.
   */
  private static void findPgpassUnderHome() {
    String home = System.getenv("HOME");
    if (home != null
        && System.getenv("PGPASSFILE") == null
        && Files.exists(Path.of(home, ".pgpass"))) {
      System.getProperties()
          .putIfAbsent("org.postgresql.pgpassfile", Path.of(home, ".pgpass").toString());
    }
  }

  /** A lost connection or a failing server is not the user's fault; a refused statement is. */
  public RuntimeException failure(String doing, SQLException e) {
    String state = Objects.requireNonNullElse(e.getSQLState(), "08");
    if (state.matches("(08|53|57|58|XX).*")) {
      String message =
          "The database %s failed or the connection was lost while %s: %s."
              .formatted(this, doing, reason(e));
      return new UncheckedIOException(message, new IOException(e));
    }
    return new BadInputException(this + " refused while " + doing + ": " + reason(e) + ".", e);
  }

  private static String reason(SQLException e) {
    SQLException first = e.getNextException() != null ? e.getNextException() : e;
    ServerErrorMessage server =
        first instanceof PSQLException fault ? fault.getServerErrorMessage() : null;
    String message = String.valueOf(server != null ? server.getMessage() : first.getMessage());
    return message.replaceFirst("(?s)(\\. |\\.$|\n).*", "");
  }

  @Override
  public String toString() {
    return "postgresql://%s@%s:%s/%s"
        .formatted(setting("user"), setting("host"), setting("port"), setting("dbname"));
  }
}
