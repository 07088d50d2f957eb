package linkplan;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A new, empty PostGIS database. The first one starts a server from Debian's packages on a free
 * loopback port, which stops when the tests do. The user "planner" needs no password; any other
 * does.
 */
public final class Postgis {
  private static int serverPort;
  private static int databases;

  private final String name;

  private Postgis(String name) {
    this.name = name;
  }

  public static synchronized Postgis newDatabase() {
    Postgis template = new Postgis("template1");
    if (serverPort == 0) {
      serverPort = start();
      template.sql("CREATE EXTENSION postgis");
    }
    Postgis database = new Postgis("gis" + ++databases);
    template.sql("CREATE DATABASE " + database.name);
    return database;
  }

  public int port() {
    return serverPort;
  }

  public String name() {
    return name;
  }

  public String url() {
    return "postgresql://planner@127.0.0.1:" + serverPort + "/" + name;
  }

  public String url(String table) {
    return url() + "?table=" + table;
  }

  /** Copies a file into a table with GDAL. */
  public void load(Path file, String table) {
    Program.output(
        "ogr2ogr",
        "-f",
        "PostgreSQL",
        "PG:host=127.0.0.1 user=planner port=" + serverPort + " dbname=" + name,
        file,
        "-nln",
        table,
        "-nlt",
        "GEOMETRY",
        "-lco",
        "PRECISION=NO");
  }

  /** Runs statements, and returns the first column of what the first one selects. */
  public List<String> sql(String sql) {
    try (Connection db = connect();
        Statement statement = db.createStatement()) {
      List<String> values = new ArrayList<>();
      if (statement.execute(sql)) {
        ResultSet rows = statement.getResultSet();
        while (rows.next()) {
          values.add(rows.getString(1));
        }
      }
      return values;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public Connection connect() throws SQLException {
    return DriverManager.getConnection(
        "jdbc:postgresql://127.0.0.1:" + serverPort + "/" + name, "planner", "");
  }

  private static int start() {
    Path bin = binaries();
    try {
      Path home = Files.createTempDirectory("postgis");
      Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwxrwx"));
      Path data = home.resolve("data");
      int port;
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        port = free.getLocalPort();
      }
      asOwner(
              home,
              bin.resolve("initdb"),
              "-D",
              data,
              "-U",
              "planner",
              "-A",
              "trust",
              "-E",
              "UTF8",
              "--locale=C",
              "--no-sync")
          .succeeded();
      Files.writeString(
          data.resolve("pg_hba.conf"),
          "host all planner 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n");
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    asOwner(home, bin.resolve("pg_ctl"), "-D", data, "-m", "immediate", "stop");
                    Program.run(Program.command("rm", "-rf", home));
                  }));
      asOwner(
              home,
              bin.resolve("pg_ctl"),
              "-D",
              data,
              "-l",
              home.resolve("log"),
              "-w",
              "-o",
              "-h 127.0.0.1 -p " + port + " -k '' -c fsync=off",
              "start")
          .succeeded();
      return port;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path binaries() {
    File[] versions = new File("/usr/lib/postgresql").listFiles();
    Optional<Path> found =
        Stream.of(versions == null ? new File[0] : versions)
            .filter(
                version ->
                    Files.exists(
                        Path.of(
                            "/usr/share/postgresql",
                            version.getName(),
                            "extension",
                            "postgis.control")))
            .map(version -> version.toPath().resolve("bin"))
            .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
            .findFirst();
    Needs.that(found.isPresent(), "Debian's postgresql and postgis packages");
    return found.orElseThrow();
  }

  /** PostgreSQL refuses to run as root. */
  private static Program asOwner(Path folder, Path program, Object... arguments) {
    ProcessBuilder command = Program.command(program, arguments).directory(folder.toFile());
    if (System.getProperty("user.name").equals("root")) {
      command.command(
          Stream.concat(
                  Stream.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"),
                  command.command().stream())
              .toList());
    }
    return Program.run(command);
  }
}
