package linkplan.batch;

import java.util.BitSet;
import org.geotools.api.feature.simple.SimpleFeature;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * A link, and the scenarios of its area that chose it. Links are told apart by where they run,
 * since node numbers, direction and the cuts in a route all change from one scenario to the next.
 */
final class SharedLink {
  /**
   * Two links are the same if neither strays from the other by more than this much of its length.
   */
  private static final double STRAY = 0.01;

  /** Points along a link at which it is compared: enough to find a detour of a fiftieth of it. */
  private static final int SAMPLES = 50;

  /** A route is built by a plan that runs along this much of it, which leaves room for its ends. */
  private static final double MOSTLY = 0.9;

  /** As the first scenario that chose it wrote it. */
  final SimpleFeature feature;

  /** As {@link Placed} has it. */
  final Geometry placed;

  /** In the area's plane. */
  final Geometry shape;

  final StudyArea area;

  /** By the scenario's place in its area. */
  final BitSet chosenBy = new BitSet();

  private long rankSum;
  private int ranks;

  SharedLink(SimpleFeature feature, Geometry placed, StudyArea area) {
    this.feature = feature;
    this.placed = placed;
    this.shape = area.flat(placed);
    this.area = area;
  }

  void addChoice(int scenario, int rank) {
    chosenBy.set(scenario);
    rankSum += rank;
    ranks++;
  }

  double share() {
    return (double) chosenBy.cardinality() / area.scenarios().size();
  }

  double meanRank() {
    return (double) rankSum / ranks;
  }

  /** Empty when the link has no such attribute. */
  String text(String attribute) {
    Object value = feature.getAttribute(attribute);
    return value == null ? "" : value.toString();
  }

  /** Improving a line is not the same as building a new one along it. */
  boolean isUpgrade() {
    return text("action").equals("upgrade");
  }

  boolean isRouted() {
    return shape.getNumPoints() > 2;
  }

  Envelope surroundings() {
    Envelope box = shape.getEnvelopeInternal().copy();
    box.expandBy(tolerance());
    return box;
  }

  boolean isSameAs(SharedLink other) {
    return isUpgrade() == other.isUpgrade()
        && surroundings().contains(other.shape.getEnvelopeInternal())
        && (shape.equalsExact(other.shape)
            || (shareAlong(new IndexedFacetDistance(other.shape)) == 1
                && other.shareAlong(new IndexedFacetDistance(shape)) == 1));
  }

  boolean runsMostlyAlong(IndexedFacetDistance lines) {
    return shareAlong(lines) >= MOSTLY;
  }

  private double shareAlong(IndexedFacetDistance lines) {
    LengthIndexedLine line = new LengthIndexedLine(shape);
    int near = 0;
    for (int k = 0; k <= SAMPLES; k++) {
      Coordinate point = line.extractPoint(shape.getLength() * k / SAMPLES);
      near += lines.distance(shape.getFactory().createPoint(point)) <= tolerance() ? 1 : 0;
    }
    return near / (SAMPLES + 1.0);
  }

  private double tolerance() {
    return STRAY * shape.getLength();
  }
}
