package linkplan.process;

import static linkplan.process.Layers.metres;
import static org.assertj.core.api.Assertions.assertThat;

import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;

class PreparedNetworksTest {
  private final LinkplanProcessFactory factory =
      new LinkplanProcessFactory(Limits.wholeMachine()).sharingNetworks();
  private final SimpleFeatureCollection lines =
      metres("0 0, 1000 0", "1000 3, 1000 900", "1000 900, 0 900", "null");

  private Run plan(Object... options) {
    return Run.of(
        factory.create(LinkplanProcessFactory.PLAN).execute(Run.inputs(lines, options), null));
  }

  @Test
  void aSharedNetworkGivesEachSearchItsOwnPlanAndTheSameWarnings() {
    for (Object[] options :
        new Object[][] {
          {"budget", "1km"}, {"budget", "2km"}, {"budget", "1km", "snap", "5m"}, {"budget", "1km"}
        }) {
      Run alone = Run.plan(lines, options);
      Run shared = plan(options);
      assertThat(shared.rows("links")).isNotEmpty().isEqualTo(alone.rows("links"));
      assertThat(shared.warnings()).isNotEmpty().isEqualTo(alone.warnings());
    }
  }
}
