package linkplan.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import linkplan.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A batch's two styles, in the OGC's schema and in QGIS. */
class ConsensusStylesIT {
  @TempDir Path scratch;

  @Test
  void theSldIsValidAndQgisDrawsEachLinkByItsShare() throws Exception {
    PrintWriter unread = new PrintWriter(new StringWriter());
    String[] arguments = {
      "batch",
      "--network=sample-shapefiles/backbone.shp",
      "--method=min-cost",
      "--vary=maxLinks=1,2,3,4,5",
      "--output=" + scratch.resolve("study")
    };
    assertThat(Main.run(unread, unread, arguments)).isZero();
    OgcSchemas.validate(
        Files.readString(scratch.resolve("study/consensus.sld")),
        OgcSchemas.load("sld/1.0.0/StyledLayerDescriptor.xsd"));

    Python.needs("qgis.core");
    try (Host host = Host.plain()) {
      Python.test("test_qgis_consensus.py", host, scratch, Map.of());
    }
  }
}
