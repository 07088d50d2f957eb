package linkplan.process;

import static linkplan.format.Layers.epsg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import linkplan.format.read.Upload;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Layers whose coordinate system is missing, local or wrong. */
class OtherSystemsTest {
  private static final SimpleFeatureCollection LINES =
      Layers.degrees("LINESTRING (10 50, 10.01 50, 10.01 50.01)");
  private static final SimpleFeatureCollection IN_UTM =
      read("x,y\n571666.45,5539109.82\n572368.08,5540231.26");

  private static SimpleFeatureCollection read(String text) {
    return Upload.readText("layer", text);
  }

  private static SimpleFeatureCollection line(String crs, String coordinates) {
    return read(
        "{\"crs\":\"%s\",\"type\":\"LineString\",\"coordinates\":%s}"
            .formatted(crs.replace("\"", "\\\""), coordinates));
  }

  @Test
  void otherCrsPlacesStationsThatStateNoSystem() {
    assertThatThrownBy(() -> Run.inspect(LINES, "nodes", IN_UTM))
        .hasMessageContainingAll("of `nodes`", "Set `otherCrs`");
    assertThat(Run.inspect(LINES, "nodes", IN_UTM, "otherCrs", "EPSG:25832").number("nodes"))
        .isEqualTo(2);
  }

  @Test
  void aRefusalNamesTheAssumptionBehindIt() {
    assertThatThrownBy(() -> Run.inspect(LINES, "nodes", IN_UTM, "crs", "EPSG:25832"))
        .hasMessageContainingAll("look like degrees", "taken to be in the network's", "`otherCrs`");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[[10,50],[10.4,50.2]]", "[[-9.14,38.72],[116.41,39.9]]"})
  void degreesUnderAMetricLabelAreWarnedAbout(String coordinates) {
    assertThat(Run.inspect(line("EPSG:3857", coordinates)).warnings().get(0))
        .contains("look like degrees");
  }

  @Test
  void aLocalGridIsNeverInDegreesAndItsUnitCounts() {
    SimpleFeatureCollection plant =
        line(
            "LOCAL_CS[\"Plant\",LOCAL_DATUM[\"Plant\",32767],UNIT[\"Foot\",0.3048],AXIS[\"X\",EAST],AXIS[\"Y\",NORTH]]",
            "[[0,0],[30,40]]");
    assertThat(Run.inspect(plant, "space", "planar").number("lengthMetres"))
        .isCloseTo(15.24, within(1e-6));
    assertThatThrownBy(() -> Run.inspect(plant)).hasMessageContaining("Set `space` to planar");
  }

  @Test
  void aSystemThatCannotBeUsedIsRefusedByName() {
    assertThatThrownBy(() -> Run.inspect(line("EPSG:6247", "[[90000,100000],[91000,100000]]")))
        .hasMessageContainingAll("EPSG:6247", "Reproject");
  }

  @Test
  void anOldNameForWebMercatorIsOnTheSphere() {
    String prj =
        "PROJCS[\"WGS_84_Pseudo_Mercator\",GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.017453292519943295]],PROJECTION[\"Mercator\"],UNIT[\"Meter\",1]]";
    assertThat(epsg(line(prj, "[[1113194,7361866],[1114194,7361866]]"))).isEqualTo(3857);
  }
}
