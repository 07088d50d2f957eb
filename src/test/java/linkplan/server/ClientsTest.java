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
    inChromium("test_map_page.py");
  }

  @Test
  void aPlannerWorksOnAPlanInChromium() throws Exception {
    Needs.that(
        Files.exists(Path.of(".ci/lint/node_modules/axe-core")),
        "axe-core, which .ci/lint-js installs");
    inChromium("test_map_work.py");
  }

  private void inChromium(String script) throws Exception {
    Python.needs("selenium");
    Needs.program("chromium");
    Needs.program("chromedriver");
    Path layers = Files.createDirectory(scratch.resolve("layers"));
    Files.writeString(layers.resolve("roads; old.geojson"), Requests.U);
    Map<String, String> commandLine =
        Map.of(
            "LINKPLAN_JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "LINKPLAN_CLASSPATH", System.getProperty("java.class.path"));
    try (Host host = Host.of(Catalog.of(layers.toString()))) {
      Python.test(script, host, scratch, commandLine);
    }
  }
}
