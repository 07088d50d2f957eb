package linkplan.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * The scenarios whose networks cover the same ground, and the links that they chose. A link's share
 * is of these alone: a scenario for another town could not have chosen it.
 */
final class StudyArea {
  /** Two networks are of one area if the box that they share is this much of the larger one's. */
  private static final double LEAST_OVERLAP = 0.25;

  private static final double METRES_PER_DEGREE = 111_195;
  private static final double FULL_TURN = 360;

  /** An extent that is wider than this is most likely a narrow one over the date line. */
  private static final double ROUND_THE_WORLD = 340;

  private final String name;
  private final Envelope extent;
  private final boolean onEarth;
  private final List<ScenarioRow> scenarios = new ArrayList<>();
  private final List<SharedLink> links = new ArrayList<>();
  private final Quadtree index = new Quadtree();

  StudyArea(String name, Envelope extent, boolean onEarth) {
    this.name = name;
    this.extent = extent;
    this.onEarth = onEarth;
  }

  String name() {
    return name;
  }

  boolean isOnEarth() {
    return onEarth;
  }

  List<ScenarioRow> scenarios() {
    return scenarios;
  }

  /** The most agreed first, and among those the ones that are built soonest. */
  List<SharedLink> links() {
    return links.stream()
        .sorted(
            Comparator.comparingDouble(SharedLink::share)
                .reversed()
                .thenComparingDouble(SharedLink::meanRank))
        .toList();
  }

  boolean holds(Placed network) {
    Envelope own = padded(extent);
    Envelope other = padded(network.extent());
    double shared = own.intersection(other).getArea();
    return onEarth == network.onEarth()
        && shared > 0
        && shared >= LEAST_OVERLAP * Math.max(own.getArea(), other.getArea());
  }

  /** So that a network along one straight line has an area too. */
  private static Envelope padded(Envelope box) {
    Envelope wider = box.copy();
    wider.expandBy(box.getDiameter() / 100);
    return wider;
  }

  /** In a plane that is about true to shape here, and in metres for an area on Earth. */
  Geometry flat(Geometry placed) {
    Geometry flat = placed.copy();
    if (onEarth && !extent.isNull()) {
      Coordinate centre = extent.centre();
      boolean overTheDateLine = extent.getWidth() > ROUND_THE_WORLD;
      double across = METRES_PER_DEGREE * Math.cos(Math.toRadians(centre.y));
      flat.apply(
          (CoordinateFilter)
              point -> {
                point.x = (overTheDateLine && point.x < 0 ? point.x + FULL_TURN : point.x) * across;
                point.y *= METRES_PER_DEGREE;
              });
      flat.geometryChanged();
    }
    return flat;
  }

  /** Counts a scenario's links, in the order of building. No two of them are ever the same. */
  void count(int scenario, List<SharedLink> plan) {
    for (int k = 0; k < plan.size(); k++) {
      SharedLink link = plan.get(k);
      List<SharedLink> same = near(link.surroundings());
      same.removeIf(known -> known.chosenBy.get(scenario) || !known.isSameAs(link));
      if (same.isEmpty()) {
        index.insert(link.surroundings(), links.size());
        links.add(link);
      }
      same.stream()
          .min(Comparator.comparing(known -> !known.shape.equalsExact(link.shape)))
          .orElse(link)
          .addChoice(scenario, k + 1);
    }
  }

  boolean hasRoutes() {
    return links.stream().anyMatch(SharedLink::isRouted);
  }

  /** A plan also counts for each route that it builds as part of a longer one, or in pieces. */
  void countRoutesWithin(int scenario, List<SharedLink> plan) {
    for (boolean upgrades : List.of(false, true)) {
      Geometry[] shapes =
          plan.stream()
              .filter(link -> link.isUpgrade() == upgrades)
              .map(link -> link.shape)
              .toArray(Geometry[]::new);
      if (shapes.length > 0) {
        Geometry built = new GeometryFactory().createGeometryCollection(shapes);
        IndexedFacetDistance lines = new IndexedFacetDistance(built);
        for (SharedLink known : near(built.getEnvelopeInternal())) {
          boolean alongStreets = known.isRouted() || upgrades || !known.text("via").isEmpty();
          if (alongStreets
              && known.isUpgrade() == upgrades
              && !known.chosenBy.get(scenario)
              && known.runsMostlyAlong(lines)) {
            known.chosenBy.set(scenario);
          }
        }
      }
    }
  }

  private List<SharedLink> near(Envelope box) {
    List<?> found = index.query(box);
    List<SharedLink> near = new ArrayList<>();
    found.stream()
        .mapToInt(Integer.class::cast)
        .sorted()
        .mapToObj(links::get)
        .filter(link -> link.surroundings().intersects(box))
        .forEach(near::add);
    return near;
  }
}
