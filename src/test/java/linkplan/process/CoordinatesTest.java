package linkplan.process;

import static linkplan.process.Layers.degrees;
import static linkplan.process.Layers.metres;
import static linkplan.process.Layers.shared;
import static linkplan.process.Run.assertRefused;
import static linkplan.process.Run.inspect;
import static linkplan.process.Run.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import linkplan.layer.geo.LonLat;
import net.sf.geographiclib.Geodesic;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinatesTest {
  private static final String[] HORSESHOE = {"10 50, 10 51", "10 51, 11 51", "11 51, 11 50"};
  private static final String[] IN_METRES = {
    "500000 5500000, 500000 5501000",
    "500000 5501000, 501000 5501000",
    "501000 5501000, 501000 5500000"
  };

  @Test
  void lengthsAreGeodesicAndLinksEndExactlyOnNodes() {
    Run run = plan(degrees(HORSESHOE), "budget", "80km");
    assertThat(run.wkt("links")).containsExactly("LINESTRING (10 50, 11 50)");
    assertThat(run.numbers("links", "length_m").get(0))
        .isCloseTo(Geodesic.WGS84.Inverse(50, 10, 50, 11).s12, within(1e-6));
    assertThat(run.number("spent")).isEqualTo(run.numbers("links", "length_m").get(0));
  }

  @Test
  void eachSpaceHasItsOwnLengths() {
    assertThat(plan(degrees(HORSESHOE), "space", "paper").number("budget"))
        .isCloseTo(0.3, within(1e-9));
    assertThat(plan(degrees(HORSESHOE), "space", "planar").number("budget"))
        .isCloseTo(0.3, within(1e-9));
    assertThat(plan(degrees(HORSESHOE)).number("budget")).isCloseTo(0.26378, within(1e-4));
    Run ground = plan(degrees(HORSESHOE), "space", "ground");
    assertThat(ground.number("budget"))
        .isCloseTo(ground.number("lengthMetres") / 10, withinPercentage(0.01));
  }

  @Test
  void distancesAreMetresInALayerInFeet() {
    SimpleFeatureCollection pipes = Layers.in(Layers.FEET, "0 0, 1000 0", "1003 0, 2000 0");
    assertThat(inspect(pipes, "snap", "0.9m").number("components")).isEqualTo(2);
    assertThat(inspect(pipes, "snap", "1m").number("lengthMetres")).isCloseTo(609.6, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mercator", "paper", "ground"})
  void aNetworkAcrossTheAntimeridianIsLikeAnyOther(String space) {
    Run across =
        plan(
            degrees(
                "179.5 -17, 179.5 -16",
                "179.5 -16, 180 -16",
                "-180 -16, -179.5 -16",
                "-179.5 -16, -179.5 -17"),
            "space",
            space,
            "budget",
            "120km");
    Run elsewhere =
        plan(
            degrees(
                "9.5 -17, 9.5 -16", "9.5 -16, 10 -16", "10 -16, 10.5 -16", "10.5 -16, 10.5 -17"),
            "space",
            space,
            "budget",
            "120km");
    assertThat(across.shape()).containsExactly(5, 4, 1);
    assertThat(across.number("before")).isCloseTo(elsewhere.number("before"), within(1e-9));
    assertThat(across.number("after")).isCloseTo(elsewhere.number("after"), within(1e-9));
    assertThat(across.wkt("links")).containsExactly("LINESTRING (-179.5 -17, 179.5 -17)");
  }

  @Test
  void junctionsAndBarriersWorkAcrossTheAntimeridian() {
    assertThat(inspect(degrees("179 0, -179 0", "-179.5 0, -179.5 1")).shape())
        .containsExactly(4, 3, 1);
    SimpleFeatureCollection horseshoe =
        degrees("179.5 0, 179.5 1", "179.5 1, -179.5 1", "-179.5 1, -179.5 0");
    assertThat(plan(horseshoe, "budget", "120km", "barriers", degrees("0 -5, 0 5")).number("links"))
        .isEqualTo(1);
    assertThat(
            plan(horseshoe, "budget", "120km", "barriers", degrees("179.9 -1, 179.9 0.1"))
                .number("links"))
        .isZero();
  }

  @Test
  void aPlaneHasNoAntimeridianAndNoPoles() {
    assertThat(inspect(degrees("-100 0, 100 0", "0 0, 0 50"), "space", "planar").shape())
        .containsExactly(4, 3, 1);
    assertThat(inspect(degrees("0 0, 0 90", "50 0, 50 90"), "space", "planar").shape())
        .containsExactly(4, 2, 2);
  }

  @Test
  void groundTakesOverNearAPole() {
    Run run = plan(degrees("0 88, 0 90", "120 90, 120 88"), "budget", "400km");
    assertThat(run.shape()).containsExactly(3, 2, 1);
    assertThat(run.summary().get("space").asText()).isEqualTo("ground");
    assertThat(run.warned()).contains("pole");
    assertThat(run.number("after")).isCloseTo(1, within(1e-4));
  }

  @Test
  void aTallNetworkIsToldOfGround() {
    assertThat(inspect(degrees("0 40, 1 60")).warned())
        .contains("varies by 53%", "`space` to ground");
    assertThat(inspect(degrees("0 40, 1 60"), "space", "ground").warnings()).isEmpty();
    assertThat(inspect(degrees(HORSESHOE)).warnings()).isEmpty();
  }

  @Test
  void latitudeMayComeFirst() {
    CoordinateReferenceSystem northFirst =
        Layers.crs(
            """
            GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],
            PRIMEM["Greenwich",0],UNIT["degree",0.017453292519943295],
            AXIS["Lat",NORTH],AXIS["Lon",EAST]]""");
    Run run =
        plan(
            Layers.in(northFirst, "50 10, 51 10", "51 10, 51 11", "51 11, 50 11"),
            "budget",
            "80km");
    assertThat(run.wkt("links")).containsExactly("LINESTRING (50 10, 50 11)");
    assertThat(run.number("after"))
        .isCloseTo(plan(degrees(HORSESHOE), "budget", "80km").number("after"), within(1e-9));
  }

  @Test
  void withNoCrsOnlyNumbersThatFitAreTakenAsDegrees() {
    assertThat(inspect(Layers.in(null, HORSESHOE)).warned())
        .contains("no coordinate system", "longitudes");
    assertRefused(() -> inspect(Layers.in(null, IN_METRES))).contains("`crs`");
    Run drawing = plan(Layers.in(null, IN_METRES), "space", "planar", "budget", "1km");
    assertThat(drawing.numbers("links", "length_m")).containsExactly(1000.0);
    assertThat(drawing.layer("links").getSchema().getCoordinateReferenceSystem()).isNull();
  }

  @Test
  void metresLabelledAsDegreesAreRefusedUntilCrsIsSet() {
    SimpleFeatureCollection network = degrees(IN_METRES);
    network.getSchema().getUserData().put("linkplan.prj", "stale");
    assertRefused(() -> plan(network)).contains("degrees", "metres", "`crs`");
    Run run =
        plan(
            network,
            "crs",
            "EPSG:32632",
            "budget",
            "1.1km",
            "barriers",
            degrees("500500 5500900, 500500 5500800"));
    assertThat(run.wkt("links")).containsExactly("LINESTRING (500000 5500000, 501000 5500000)");
    assertThat(run.layer("links").getSchema().getUserData())
        .isEqualTo(Map.of("linkplan.epsg", 32632));
    assertRefused(() -> plan(network, "crs", "999999")).contains("EPSG:999999");
    assertRefused(() -> plan(network, "crs", "4326")).contains("degrees");
  }

  @Test
  void degreesLabelledAsMetresArePointedOut() {
    assertThat(inspect(metres("10.25 50.5, 14.75 48.5")).warned())
        .contains("look like degrees", "`crs`");
  }

  @Test
  void theReadersLabelsAndWarningsPassThrough() {
    SimpleFeatureCollection network = metres("0 0, 100 0");
    network
        .getSchema()
        .getUserData()
        .putAll(Map.of("linkplan.prj", "PROJCS", "linkplan.warnings", List.of("Odd.")));
    Run run = inspect(network);
    assertThat(run.warnings()).containsExactly("Odd.");
    assertThat(run.layer("edges").getSchema().getUserData())
        .isEqualTo(Map.of("linkplan.prj", "PROJCS"));
    assertThat(run.layer("edges").getSchema().getCoordinateReferenceSystem())
        .isEqualTo(Layers.METRES);
  }

  @Test
  void aCoordinateThatIsNotANumberNamesItsFeature() {
    assertRefused(() -> inspect(metres("0 0, 1 1", "0 0, NaN 1")))
        .startsWith("Feature 2 of `network`");
  }

  @Test
  void anotherCrsGivesTheSameGraphAndScore() {
    SimpleFeatureCollection projected = shared("real/finland-power.shp");
    Run first = plan(projected, "budget", "0%");
    Run second = plan(LonLat.of(projected, null), "budget", "0%");
    assertThat(second.shape()).isEqualTo(first.shape());
    assertThat(second.number("before")).isCloseTo(first.number("before"), within(1e-7));
  }

  @Test
  void layersOnAnOldDatumThatIsNotKnownAreAlignedWithAWarning() {
    var old =
        Layers.crs(
            "GEOGCS[\"GCS_Estate\",DATUM[\"D_Estate\",SPHEROID[\"Airy_1830\",6377563.396,299.3249646]],"
                + "PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]]");
    var network = Layers.in(old, "LINESTRING (0 51, 0.1 51)", "LINESTRING (0.1 51, 0.1 51.1)");
    String wall = "LINESTRING (0 51.1, 0.06 51.04)";
    assertThat(Run.plan(network, "barriers", Layers.degrees(wall)).warnings())
        .anyMatch(warning -> warning.contains("different datums"));
    assertThat(Run.plan(network, "barriers", Layers.in(old, wall)).warnings())
        .noneMatch(warning -> warning.contains("datum"));
  }
}
