package linkplan.process;

import static linkplan.process.Layers.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;

/** Evaluate gives every plan the score that Plan claimed, whatever it was made under. */
class ClaimedScoreTest {
  private static final int SIDE = 5;
  private static final List<String> OBJECTIVES =
      List.of(
          "efficiency",
          "travel-time",
          "supply",
          "directness",
          "link-failure",
          "travel-time",
          "robustness");
  private static final List<String> METHODS =
      List.of("auto", "greedy-cs", "sg-uct", "auto", "random");

  /** Some of the sides of a lattice, some of them drawn twice by different routes. */
  private static String[] lattice(SplittableRandom random, double kept, int shift) {
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < 2 * SIDE * SIDE; k++) {
      int x = k / 2 % SIDE * 200 + shift;
      int y = k / 2 / SIDE * 200 + shift;
      String values =
          "; w=%d; slow=%d; line=L%d; name=Street %d"
              .formatted(random.nextInt(3) * 10, 1 + random.nextInt(3), random.nextInt(3), k % 7);
      if (k < 4 || random.nextDouble() < kept) {
        lines.add("%d %d, %d %d".formatted(x, y, x + k % 2 * 200, y + 200 - k % 2 * 200) + values);
        if (shift == 0 && random.nextInt(8) == 0) {
          lines.add(
              "%d %d, %d %d, %d %d"
                      .formatted(x, y, x + 60, y + 70, x + k % 2 * 200, y + 200 - k % 2 * 200)
                  + values);
        }
      }
    }
    return lines.toArray(String[]::new);
  }

  @Test
  void evaluateAgreesWithPlan() {
    int withLinks = 0;
    for (int seed = 0; seed < 140; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      SimpleFeatureCollection network = metres(lattice(random, 0.5, 0));
      String objective = OBJECTIVES.get(seed % OBJECTIVES.size());
      List<Object> shared =
          new ArrayList<>(
              List.of(
                  "objective",
                  objective,
                  "space",
                  seed % 3 == 0 ? "mercator" : "ground",
                  "budget",
                  "900m",
                  "effort",
                  "0.02"));
      Stream.of(
              List.of("weightField", "w"),
              List.of(
                  "corridors",
                  metres(lattice(random, 0.9, 4)),
                  "corridorPenalty",
                  seed % 2 == 0 ? "2" : ""),
              List.of(
                  "newNodes",
                  metres(
                      "POINT (1300 300); w=20", "POINT (1500 350); w=0", "POINT (1700 300); w=30")),
              List.of("barriers", metres("310 -50, 290 500")),
              List.of("costAreas", metres("POLYGON ((0 0, 500 0, 500 500, 0 0))")),
              List.of("noCrossing", "true"),
              List.of("maxLinks", "2"),
              List.of("minLength", "250m"),
              List.of("maxLength", "450m"),
              List.of("spacing", "120m"),
              List.of("lineField", "line", "changeTime", "30s"))
          .filter(option -> random.nextInt(3) == 0)
          .forEachOrdered(shared::addAll);
      if (objective.equals("supply")) {
        shared.addAll(List.of("sources", metres("POINT (0 0)")));
      } else if (objective.equals("travel-time") && random.nextBoolean()) {
        shared.addAll(
            List.of("penaltyField", "slow", "build", random.nextBoolean() ? "both" : "upgrades"));
      }
      Run plan = Run.plan(network, and(shared, "method", METHODS.get(seed % METHODS.size())));
      if (!plan.features("links").isEmpty() && random.nextInt(3) == 0) {
        SimpleFeatureCollection last =
            DataUtilities.collection(plan.features("links").get(plan.features("links").size() - 1));
        plan =
            Run.plan(
                network,
                and(shared, "seed", "0", random.nextBoolean() ? "locked" : "vetoed", last));
      }
      Run scored = Run.evaluate(network, and(shared, "links", plan.layer("links")));
      String what = "seed " + seed + ": " + plan.summary().get("options");
      double noise =
          4
              * (plan.summary().path("standardError").asDouble()
                  + scored.summary().path("standardError").asDouble());
      assertThat(scored.number("after"))
          .as(what)
          .isCloseTo(plan.number("after"), within(1e-9 + noise));
      assertThat(scored.number("spent"))
          .as(what)
          .isCloseTo(plan.number("spent"), within(1e-6))
          .isLessThanOrEqualTo(900 + 1e-6);
      assertThat(plan.numbers("links", "gain").stream().mapToDouble(gain -> gain).sum())
          .as(what)
          .isCloseTo(plan.number("gain"), within(1e-12));
      assertThat(plan.number("after"))
          .as(what)
          .isLessThanOrEqualTo(plan.summary().path("bound").asDouble(1) + 1e-12);
      assertThat(plan.number("links"))
          .as(what)
          .isLessThanOrEqualTo(shared.contains("maxLinks") ? 2 : 99);
      withLinks += plan.features("links").isEmpty() ? 0 : 1;
    }
    assertThat(withLinks).isGreaterThan(100);
  }

  private static Object[] and(List<Object> options, Object... more) {
    return Stream.concat(options.stream(), Stream.of(more)).toArray();
  }
}
