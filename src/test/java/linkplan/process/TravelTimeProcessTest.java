package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.Run.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import linkplan.Needs;
import linkplan.format.core.Wanted;
import linkplan.format.read.Source;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;

/**
 *
 *
 * <pre>
 *  A ------ B      Each side is 3 km, which takes 6 minutes at 30 km/h.
 *           |
 *           C
 * </pre>
 */
class TravelTimeProcessTest {
  private static final SimpleFeatureCollection CORNER =
      metres(
          "0 3000, 3000 3000; a=A; b=B; line=red; kmh=60; min=4; slow=1; name=High Street",
          "3000 3000, 3000 0; a=B; b=007; line=blue; kmh=20; min=1; slow=3; name=Mill Lane");

  private static SimpleFeatureCollection table(String... rows) {
    return metres(Arrays.stream(rows).map(row -> "null; " + row).toArray(String[]::new));
  }

  private static Object[] with(SimpleFeatureCollection trips, Object... more) {
    return Stream.concat(
            Stream.of("fromField", "a", "toField", "b", "space", "ground", "trips", trips),
            Stream.of(more))
        .toArray();
  }

  private static final SimpleFeatureCollection TRIPS =
      table("from=A; to=007; trips=100", "from=B; to=A; trips=300");

  private static double minutes(SimpleFeatureCollection trips, Object... more) {
    return Run.evaluate(CORNER, with(trips, more)).number("minutesBefore");
  }

  @Test
  void theMeanTripFollowsSpeedsTimesPenaltiesAndChanges() {
    assertThat(minutes(TRIPS)).isCloseTo((100 * 12 + 300 * 6) / 400.0, within(1e-5));
    assertThat(minutes(TRIPS, "speed", "15km/h")).isCloseTo(15, within(1e-5));
    assertThat(minutes(TRIPS, "speedField", "kmh"))
        .isCloseTo((100 * 12 + 300 * 3) / 400.0, within(1e-5));
    assertThat(minutes(TRIPS, "timeField", "min"))
        .isCloseTo((100 * 5 + 300 * 4) / 400.0, within(1e-5));
    assertThat(minutes(TRIPS, "penaltyField", "slow"))
        .isCloseTo((100 * 24 + 300 * 6) / 400.0, within(1e-5));
    assertThat(minutes(TRIPS, "lineField", "line", "changeTime", "4min"))
        .isCloseTo(8.5, within(1e-5));
    assertThat(minutes(TRIPS, "otherSpeed", "30"))
        .isCloseTo((100 * 6 * Math.sqrt(2) + 300 * 6) / 400, within(1e-4));
  }

  @Test
  void aLinkSaysWhatItCarriesAndSaves() {
    Run run = Run.plan(CORNER, with(TRIPS, "budget", "5km"));
    double saved = 12 - 6 * Math.sqrt(2);
    assertThat(run.numbers("links", "trips")).containsExactly(100.0);
    assertThat(run.numbers("links", "hours").get(0))
        .isCloseTo(100 * saved / 60, within(1e-4))
        .isCloseTo(run.number("hoursSaved"), within(1e-9));
    assertThat(run.summary().get("headline").asText())
        .isEqualTo(
            "Building 1 new link, 4.2 km in all, cuts the mean trip from 7.5 to 6.6 minutes, which saves 5.86 hours over 400 trips.");
    assertThat(run.numbers("flows", "trips_0")).containsExactly(400.0, 100.0, 0.0);
    assertThat(run.numbers("flows", "trips_1")).containsExactly(300.0, 0.0, 100.0);
    assertThat(run.column("benefits", "place")).containsExactly("A", "007", "B");
    assertThat(run.numbers("benefits", "before").get(1) - run.numbers("benefits", "after").get(1))
        .isCloseTo(saved, within(1e-4));
    assertThat(run.outputs().get("report").toString())
        .contains("Who gains", "Hours saved", "Congestion");
  }

  @Test
  void anUpgradeNamesItsStreet() {
    Run run =
        Run.plan(CORNER, with(TRIPS, "budget", "5km", "penaltyField", "slow", "build", "upgrades"));
    assertThat(run.column("links", "action")).containsExactly("upgrade");
    assertThat(run.column("links", "via")).containsExactly("Mill Lane");
    assertThat(run.number("minutesAfter")).isCloseTo(7.5, within(1e-5));
    assertRefused(() -> Run.plan(CORNER, with(TRIPS, "build", "upgrades")))
        .contains("`penaltyField`");
  }

  @Test
  void theSameTripsInAnyFormTakeTheSameTime() {
    assertThat(
            List.of(
                minutes(
                    table(
                        "Origin= A ; Destination=7; count=100",
                        "Origin=B; Destination=A; count=300",
                        "Origin=Total; Destination=; count=400")),
                minutes(
                    table(
                        "zone=B; 007=; B=0; A=300; Total=300",
                        "zone=A; 007=100; B=-; A=; Total=100",
                        "zone=Total; 007=100; B=0; A=300; Total=400")),
                minutes(metres("10 3050, 2950 0; flow=100", "3000 3000, 0 3000; flow=300"))))
        .allSatisfy(minutes -> assertThat(minutes).isCloseTo(7.5, within(1e-5)));
  }

  @Test
  void tripsThatMatchNoNodeAreNamed() {
    assertThat(
            Run.evaluate(CORNER, with(table("from=A; to=B; trips=90", "from=A; to=Z; trips=10")))
                .warned())
        .contains("10 of the 100 trips", "\"Z\"");
    assertRefused(() -> minutes(table("from=A; to=B; trips=10", "from=A; to=Z; trips=90")))
        .contains("90 of the 100 trips", "\"Z\"");
    assertRefused(() -> Run.evaluate(CORNER, "trips", table("from=1; to=2; trips=5")))
        .contains("`fromField`");
  }

  @Test
  void aBadNumberNamesItsRow() {
    assertRefused(() -> minutes(table("from=A; to=B; trips=1", "from=A; to=B; trips=-4")))
        .contains("Feature 2 of `trips`", "negative");
    assertRefused(() -> minutes(table("from=A; to=B; trips=many")))
        .contains("Feature 1 of `trips`", "not a number");
    assertRefused(() -> minutes(TRIPS, "speedField", "line"))
        .contains("of `network`", "not a number");
    assertThat(Run.evaluate(CORNER, with(table("from=A; to=B; riders=9"))).warned())
        .contains("set `tripsField` to riders");
  }

  @Test
  void placesMakeTripsThatFadeWithDistance() {
    SimpleFeatureCollection places =
        metres(
            "POINT (0 3100); pop=10",
            "POINT (3000 3100); pop=20",
            "POLYGON ((2900 -100, 3100 -100, 3100 100, 2900 100, 2900 -100)); pop=30",
            "POINT (9000 0); pop=1");
    Run run =
        Run.evaluate(
            CORNER,
            "objective",
            "travel-time",
            "places",
            places,
            "weightField",
            "pop",
            "tripLength",
            "1km");
    double near = (10 * 20 + 20 * 30) * Math.exp(-3);
    double far = 10 * 30 * Math.exp(-3 * Math.sqrt(2));
    assertThat(run.number("minutesBefore"))
        .isCloseTo((6 * near + 12 * far) / (near + far), within(1e-4));
    assertThat(run.number("trips")).isEqualTo(60);
    assertThat(run.warned()).contains("1 place more than 800m");
  }

  @Test
  void theRealCasesTakeTheirKnownTimes() {
    Run hamburg =
        Run.evaluate(
            Layers.shared("demand/hamburg-streets.geojson"),
            "kind",
            "cycle",
            "trips",
            sharedTable("hamburg-trips.csv"),
            "effort",
            "0.01");
    assertThat(hamburg.number("minutesBefore")).isCloseTo(14.6965, within(1e-4));
    Run bengaluru =
        Run.evaluate(
            Layers.shared("demand/bengaluru-metro-lines.geojson"),
            "kind",
            "auto",
            "nodes",
            Layers.shared("demand/bengaluru-metro-stations.geojson"),
            "trips",
            sharedTable("bengaluru-metro-trips.csv"));
    assertThat(bengaluru.number("minutesBefore")).isCloseTo(22.90, within(0.005));
  }

  private static SimpleFeatureCollection sharedTable(String name) {
    return Source.of(Needs.shared("data/demand/" + name)).wanting(Wanted.of("table")).read();
  }
}
