package linkplan.process;

import static linkplan.process.Layers.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;

/** Small networks on which a plan is easily wrong. */
class WrongPlansTest {
  @Test
  void aLinkThatOnlyALaterOneNeedsIsKept() {
    SimpleFeatureCollection lines =
        metres("0 0, -1000 0; people=10", "800 0, 800 1000; people=0", "1600 0, 2600 0; people=10");
    Run plan = Run.plan(lines, "weightField", "people", "maxLength", "900m", "budget", "2km");
    assertThat(plan.number("links")).isEqualTo(2);
    assertThat(
            Run.evaluate(lines, "weightField", "people", "links", plan.layer("links"))
                .number("after"))
        .isEqualTo(plan.number("after"))
        .isGreaterThan(0.99);
  }

  @Test
  void theEndsOfAHairpinMayBeLinked() {
    SimpleFeatureCollection road = metres("0 0, 5000 0, 5000 200, 0 200");
    SimpleFeatureCollection shortcut = metres("0 0, 0 200");
    assertThat(Run.plan(road, "budget", "300m").wkt("links"))
        .containsExactly("LINESTRING (0 0, 0 200)");
    assertThat(Run.plan(road, "budget", "300m", "shortlist", shortcut).number("links"))
        .isEqualTo(1);
    assertThat(Run.evaluate(road, "links", shortcut).number("after")).isCloseTo(1, within(1e-9));
  }

  @Test
  void pruningLooksPastThePairsThatARuleRemoves() {
    String[] ring =
        IntStream.range(0, 2_000)
            .mapToObj(k -> point(k) + ", " + point(k + 1))
            .toArray(String[]::new);
    Run run =
        Run.plan(
            metres(ring),
            "space",
            "planar",
            "reach",
            "1000",
            "minLength",
            "1.5km",
            "budget",
            "2.5km",
            "method",
            "min-cost");
    assertThat(run.numbers("links", "length_m"))
        .singleElement()
        .satisfies(metres -> assertThat(metres).isGreaterThanOrEqualTo(1500));
    assertThat(run.summary().get("ruledOut").path("minLength").asDouble())
        .isLessThanOrEqualTo(run.number("possibleLinks"));
  }

  private static String point(int k) {
    return 1000 * Math.cos(k % 2_000 * Math.PI / 1000)
        + " "
        + 1000 * Math.sin(k % 2_000 * Math.PI / 1000);
  }

  @Test
  void aLinkThatProtectsNothingGainsNothing() {
    SimpleFeatureCollection ringAndSpur =
        metres(
            "0 0, 1000 0", "1000 0, 1000 1000", "1000 1000, 0 1000", "0 1000, 0 0", "0 0, -3000 0");
    Run run = Run.plan(ringAndSpur, "objective", "link-failure", "budget", "2.9km");
    assertThat(run.summary().get("reason").asText())
        .contains("No link that fits the budget raises");
    assertThat(
            Run.plan(ringAndSpur, "objective", "link-failure", "budget", "4km")
                .summary()
                .get("headline")
                .asText())
        .contains("cuts by 100.0%");
  }

  @Test
  void tooLittleMemoryToRefineIsSaid() {
    String[] comb =
        IntStream.range(0, 300)
            .mapToObj(
                k ->
                    k % 2 == 0
                        ? "%d 0, %d 0".formatted(k * 50, k * 50 + 100)
                        : "%d 0, %<d 400".formatted(k * 50 - 50))
            .toArray(String[]::new);
    Map<String, Object> inputs =
        Run.inputs(metres(comb), "objective", "directness", "budget", "300m", "effort", "0.01");
    Limits small = new Limits(1, 1_000, 8 << 20, Duration.ofMinutes(5));
    assertThat(
            Run.of(
                    new LinkplanProcessFactory(small)
                        .create(LinkplanProcessFactory.PLAN)
                        .execute(inputs, null))
                .warned())
        .contains("too little memory to refine");
    assertThat(
            Run.of(Run.FACTORY.create(LinkplanProcessFactory.PLAN).execute(inputs, null))
                .summary()
                .get("stages"))
        .hasSize(3);
  }
}
