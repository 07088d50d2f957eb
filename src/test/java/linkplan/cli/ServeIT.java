package linkplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static linkplan.cli.Commands.linkplan;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import linkplan.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar serves from a folder outside the checkout, with its page and samples inside it. */
class ServeIT {
  @Test
  void theJarServesOnLoopback(@TempDir Path folder) throws Exception {
    Path jar = Path.of("target", "linkplan.jar").toAbsolutePath();
    Process server =
        Program.command(Program.javaBinary(), "-jar", jar, "serve", "--port", 0)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    try {
      String first = server.inputReader().readLine();
      assertThat(first).matches("Map +http://127\\.0\\.0\\.1:\\d+/");
      URI map = URI.create(first.substring(first.indexOf("http")));

      assertThat(read(map)).contains("<title>linkplan</title>");
      assertThat(read(map.resolve("leaflet.js"))).contains("Leaflet 1.9.4");
      assertThat(read(map.resolve("preview?layer=sample:town-streets")))
          .contains("\"unplaced\":\"\"");
      linkplan("check", map.resolve("wps")).succeeded();
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  private static String read(URI url) throws IOException {
    try (InputStream in = url.toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
