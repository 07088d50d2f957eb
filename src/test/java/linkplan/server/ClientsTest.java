package linkplan.server;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import linkplan.Needs;
import linkplan.server.wps.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OWSLib and Chromium against the endpoint. The assertions are in src/test/python. */
class ClientsTest {
  @TempDir Path scratch;

  @Test
  void owsLibRunsJobs() throws Exception {
    Python.needs("owslib");
    try (Host host = Host.plain()) {
      Python.test("test_owslib.py", host, scratch, Map.of());
    }
  }

  @Test
  void chromiumDrivesTheMapPage() throws Exception {
    Python.needs("selenium");
    Needs.program("chromium");
    Needs.program("chromedriver");
    Path layers = Files.createDirectory(scratch.resolve("layers"));
    Files.writeString(layers.resolve("roads.geojson"), Requests.U);
    try (Host host = Host.of(Catalog.of(layers.toString()))) {
      Python.test("test_map_page.py", host, scratch, Map.of());
    }
  }
}
