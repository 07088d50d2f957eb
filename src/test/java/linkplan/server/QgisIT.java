package linkplan.server;

import java.nio.file.Path;
import java.util.Map;
import linkplan.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Headless QGIS runs the plugin from its built zip. The assertions are in src/test/python. */
class QgisIT {
  @TempDir Path scratch;

  @Test
  void theProviderWorksWithTheEmbeddedEndpoint() throws Exception {
    run("test_qgis.py", Map.of());
  }

  @Test
  void aPlannerWorksOnAPlan() throws Exception {
    run("test_qgis_planning.py", Map.of());
  }

  @Test
  void theProviderUnderstandsGeoServersRecordedAnswers() throws Exception {
    run("test_qgis_geoserver.py", Map.of("LINKPLAN_RECORDED", Needs.shared("wps").toString()));
  }

  private void run(String script, Map<String, String> environment) throws Exception {
    Python.needs("qgis.core");
    try (Host host = Host.plain()) {
      Python.test(script, host, scratch, environment);
    }
  }
}
