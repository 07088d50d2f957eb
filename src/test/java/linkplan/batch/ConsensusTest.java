package linkplan.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.format.core.Crs;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

/** Links are written as GeoJSON coordinates, in metres from a corner of their town. */
class ConsensusTest {
  private static final int UTM_32 = 32632;
  private static final String A_B = "[[0,0],[1000,0]]";
  private static final String ROUND_THE_PARK = "[[0,0],[0,400],[1000,400],[1000,0]]";

  @TempDir Path folder;
  private final List<ScenarioRow> scenarios = new ArrayList<>();

  private static String layer(int epsg, int east, String... lines) {
    String feature =
        "{\"type\":\"Feature\",\"properties\":{\"action\":\"%s\"},\"geometry\":{\"type\":\"%sLineString\",\"coordinates\":%s}}";
    return Stream.of(lines)
        .map(
            line ->
                feature.formatted(
                    line.startsWith("^") ? "upgrade" : "link",
                    line.contains("[[[") ? "Multi" : "",
                    shifted(line.replace("^", ""), east)))
        .collect(
            Collectors.joining(
                ",",
                "{\"type\":\"FeatureCollection\",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"EPSG:"
                    + epsg
                    + "\"}},\"features\":[",
                "]}"));
  }

  private static String shifted(String line, int east) {
    return Pattern.compile("(\\d+),(\\d+)")
        .matcher(line)
        .replaceAll(
            at ->
                (east + Integer.parseInt(at.group(1)))
                    + ","
                    + (5_240_000 + Integer.parseInt(at.group(2))));
  }

  private void plan(String... links) throws IOException {
    planIn(UTM_32, 460_000, links);
  }

  private void planIn(int epsg, int east, String... links) throws IOException {
    String name = "s" + scenarios.size();
    Path network =
        Files.writeString(
            folder.resolve("town-" + name + ".geojson"), layer(epsg, east, "[[0,0],[3000,3000]]"));
    Files.writeString(folder.resolve(name + ".geojson"), layer(epsg, east, links));
    scenarios.add(
        new ScenarioRow(name, new TreeMap<>(Map.of("network", network.toString())), null));
  }

  private SimpleFeatureCollection consensus() {
    return new Consensus(scenarios, new Store(new DiskFolder(folder)), warning -> {}).features();
  }

  private List<Object> column(String attribute) {
    return DataUtilities.list(consensus()).stream()
        .map(link -> link.getAttribute(attribute))
        .toList();
  }

  @Test
  void aLinkIsTheSameInEitherDirectionAndAnEmptyPlanCountsAgainstIt() throws IOException {
    plan("[[0,500],[900,900]]", A_B);
    plan("[[1000,0],[0,0]]");
    plan("[[0,1],[1001,0]]");
    plan();
    assertThat(column("share")).containsExactly(0.75, 0.25);
    assertThat(column("chosen_by")).containsExactly("s0, s1, s2", "s0");
    assertThat(column("mean_rank")).containsExactly(4 / 3.0, 1.0);
    assertThat(Crs.of(consensus().getSchema()).epsg()).isEqualTo(UTM_32);
    assertThat(DataUtilities.first(consensus()).getDefaultGeometry())
        .hasToString("LINESTRING (460000 5240000, 461000 5240000)");
  }

  @Test
  void aRouteIsKnownByWhereItRunsAndNotByItsEndsOrItsParts() throws IOException {
    plan(ROUND_THE_PARK);
    plan("[[[1000,0],[1000,400],[500,400]],[[0,0],[0,400],[500,400]]]");
    plan(A_B);
    plan("^" + ROUND_THE_PARK);
    assertThat(column("chosen_by")).containsExactly("s0, s1", "s2", "s3");
  }

  @Test
  void aLongerRouteCountsForTheShorterOneWithinItButNotTheOtherWayRound() throws IOException {
    plan("[[0,0],[0,400],[300,400]]");
    plan(ROUND_THE_PARK);
    assertThat(column("chosen_by")).containsExactly("s0, s1", "s1");
  }

  @Test
  void aStraightLinkThatPassesOverAnotherIsNotThatLink() throws IOException {
    plan(A_B);
    plan("[[0,0],[2000,0]]", "[[0,1],[2000,1]]");
    assertThat(column("share")).containsExactly(0.5, 0.5, 0.5);
  }

  @Test
  void eachTownsSharesAreOfItsOwnScenariosAndMixedSystemsComeOutInDegrees() throws IOException {
    plan(A_B);
    planIn(25832, 460_000, A_B);
    planIn(UTM_32, 560_000, A_B);
    planIn(UTM_32, 560_000);
    planIn(UTM_32, 560_000);
    assertThat(column("share")).containsExactly(1.0, 1 / 3.0);
    assertThat(column("out_of")).containsExactly(2L, 3L);
    Geometry first = (Geometry) DataUtilities.first(consensus()).getDefaultGeometry();
    assertThat(first.getCoordinate().x).isCloseTo(8.47, within(0.01));
  }
}
