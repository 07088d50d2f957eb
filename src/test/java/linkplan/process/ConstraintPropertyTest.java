package linkplan.process;

import static linkplan.process.Layers.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import linkplan.search.api.Method;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Checks plans with JTS's own predicates, which the product does not use for this. */
class ConstraintPropertyTest {
  private static final int CASES = 12;
  private static final List<String> OBJECTIVES =
      List.of("efficiency", "robustness", "directness", "link-failure", "random-failure");

  static Stream<String> methods() {
    return Arrays.stream(Method.values()).map(Method::label);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void noPlanBreaksAnyMixOfConstraints(String method) {
    int links = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Case drawn = new Case(new Random(31L * seed + method.hashCode()));
      drawn.inputs.putAll(
          Map.of("method", method, "objective", OBJECTIVES.get(seed % 5), "effort", "0.02"));
      Run run = Run.of(Run.FACTORY.create(LinkplanProcessFactory.PLAN).execute(drawn.inputs, null));
      drawn.check(run);
      links += run.features("links").size();
    }
    assertThat(links).as("the cases are not all empty").isGreaterThan(CASES);
  }

  /** A random network in a 1 km square, sometimes in pieces, under a random mix of constraints. */
  private static final class Case {
    final Map<String, Object> inputs = new HashMap<>();
    final List<String> points = new ArrayList<>();
    final List<Geometry> edges = new ArrayList<>();
    final List<Geometry> barriers = new ArrayList<>();
    final List<Geometry> shortlist = new ArrayList<>();
    final Random random;
    Geometry area = Layers.geometry("POLYGON EMPTY");

    Case(Random random) {
      this.random = random;
      for (int i = 0; i < 14; i++) {
        points.add(point());
        if (i > 0) {
          edges.add(
              Layers.geometry(
                  points.get(i) + ", " + (i % 7 == 6 ? point() : points.get(random.nextInt(i)))));
        }
      }
      inputs.putAll(Map.of("network", layer(edges, "; w=3"), "join", "ends", "space", "planar"));
      inputs.putAll(
          Map.of("budget", "3000", "costPerKm", "1000", "costPerLink", random.nextInt(200)));
      maybe("minLength", 50 + random.nextInt(150));
      maybe("maxLength", 400 + random.nextInt(400));
      maybe("maxLinks", 1 + random.nextInt(5));
      maybe("noCrossing", true);
      maybe("weightField", "w");
      if (random.nextBoolean()) {
        barriers.addAll(List.of(disc(60), Layers.geometry(point() + ", " + point())));
        inputs.put("barriers", layer(barriers, ""));
      }
      if (random.nextBoolean()) {
        area = disc(250);
        inputs.put("costAreas", layer(List.of(area), "; multiplier=3"));
      }
      if (random.nextInt(3) == 0) {
        for (int i = 0; i < 40; i++) {
          String first = points.get(random.nextInt(points.size()));
          String last = points.get(random.nextInt(points.size()));
          Geometry straight = Layers.geometry(first + ", " + last);
          Coordinate bend = straight.getEnvelopeInternal().centre();
          shortlist.add(
              Layers.geometry(first + ", " + (bend.x + 9) + " " + (bend.y + 7) + ", " + last));
        }
        inputs.put("shortlist", layer(shortlist, ""));
      }
    }

    void check(Run run) {
      List<Geometry> links = run.geometries("links");
      assertThat(links.size()).isLessThanOrEqualTo(limit("maxLinks", Integer.MAX_VALUE));
      double spent = 0;
      for (int i = 0; i < links.size(); i++) {
        Geometry link = links.get(i);
        assertThat(link.getLength())
            .isBetween(limit("minLength", 0) - 0.01, limit("maxLength", 9999) + 0.01);
        assertThat(barriers).noneMatch(link::intersects);
        assertThat(edges).noneMatch(edge -> edge.getBoundary().equalsTopo(link.getBoundary()));
        if (inputs.containsKey("noCrossing")) {
          assertThat(edges).allMatch(edge -> edge.relate(link, "F**F*****"));
          assertThat(links.subList(0, i)).allMatch(other -> other.relate(link, "FF*F*****"));
        }
        if (shortlist.isEmpty()) {
          assertThat(link.getLength()).isLessThanOrEqualTo(2 * longestEdgeAt(link) + 1e-3);
        } else {
          assertThat(shortlist).anyMatch(link::equalsTopo);
        }
        double cost =
            limit("costPerLink", 0) + link.getLength() + 2 * link.intersection(area).getLength();
        assertThat(run.numbers("links", "cost").get(i)).isCloseTo(cost, within(0.01));
        spent += cost;
      }
      assertThat(spent).isLessThanOrEqualTo(3000.01);
    }

    private double longestEdgeAt(Geometry link) {
      return edges.stream()
          .filter(edge -> edge.getBoundary().intersects(link.getBoundary()))
          .mapToDouble(Geometry::getLength)
          .max()
          .orElseThrow();
    }

    private int limit(String name, int otherwise) {
      return (Integer) inputs.getOrDefault(name, otherwise);
    }

    private void maybe(String name, Object value) {
      if (random.nextBoolean()) {
        inputs.put(name, value);
      }
    }

    private String point() {
      return String.format(
          Locale.ROOT, "%.3f %.3f", 1000 * random.nextDouble(), 1000 * random.nextDouble());
    }

    private Geometry disc(double radius) {
      return Layers.geometry("POINT (" + point() + ")").buffer(radius, 3);
    }

    private static SimpleFeatureCollection layer(List<Geometry> geometries, String attributes) {
      return metres(geometries.stream().map(g -> g.toText() + attributes).toArray(String[]::new));
    }
  }
}
