package linkplan.layer.geo;

import java.util.function.UnaryOperator;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.BadInputException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Brings the geometries of another layer, such as stations or barriers, into a network's frame. */
public final class Alignment {
  /** An error of a datum shift that is likely to part a station from its line. */
  private static final double HARMFUL_METRES = 10;

  /** A layer that is farther than this from the network is not about it. */
  private static final double FAR_METRES = 10_000;

  private Alignment() {}

  /**
   * A layer with no usable coordinate system is in the one that the user gave for such layers.
   * Failing that it is taken as longitude and latitude when its numbers fit, and otherwise to be in
   * the network's system, with a warning.
   */
  public static UnaryOperator<Geometry> of(Layer layer, LayerCrs frame, Warnings warnings) {
    CrsTransform target = frame.reference();
    if (target == null || layer.bounds().isNull()) {
      return geometry -> geometry;
    }
    Assumption source = source(layer, target, warnings);
    UnaryOperator<double[]> move = move(layer, source.system(), target, frame, warnings);
    if (isFar(layer, move, frame)) {
      warnings.add(
          Warnings.Rank.MISREAD,
          "The features of `%s` lie far from the network. %s"
              .formatted(layer.input(), source.doubt()));
    }
    boolean inPlace = source.system().isSameAs(target) && !target.isLatitudeFirst();
    return inPlace ? geometry -> geometry : geometry -> moved(geometry, move);
  }

  /** The system that a layer is taken to be in, and what to say if that proves wrong. */
  private record Assumption(CrsTransform system, String doubt) {}

  private static Assumption source(Layer layer, CrsTransform target, Warnings warnings) {
    CrsTransform declared = StatedCrs.declared(layer);
    if (declared != null && declared.admits(layer.bounds())) {
      StatedCrs.warnOfDegrees(layer, declared, warnings);
      return new Assumption(
          declared,
          "They say that they are in %s, and the network is in %s: one of the two may be wrong."
              .formatted(declared.name(), target.name()));
    }
    String advice = "Set `otherCrs` to their EPSG code.";
    Integer given = layer.assumedEpsg();
    if (given != null) {
      CrsTransform chosen = CrsTransform.ofCode(given, layer.input());
      if (!chosen.admits(layer.bounds())) {
        throw StatedCrs.notDegrees(layer, advice);
      }
      return new Assumption(
          chosen, "They were taken to be in EPSG:%d. Check `otherCrs`.".formatted(given));
    }
    StatedCrs.refuseUnknownSystem(layer);
    if (declared == null
        && !StatedCrs.isDrawing(layer)
        && CrsTransform.fitsLonLat(layer.bounds())) {
      warnings.add(StatedCrs.assumedLonLat(layer));
      return new Assumption(
          CrsTransform.WGS84,
          "They were taken as longitudes and latitudes. If the latitude comes first, swap the two. Otherwise: "
              + advice);
    }
    if (target.isGeographic()) {
      throw declared != null
          ? StatedCrs.notDegrees(layer, advice)
          : new BadInputException(
              "The features of `%s` have no coordinate system, and their numbers are not longitudes and latitudes. %s"
                  .formatted(layer.input(), advice));
    }
    warnings.add(
        "`%s` has no coordinate system that fits its numbers, so it is taken to be in the network's."
            .formatted(layer.input()));
    return new Assumption(
        target,
        "They state no coordinate system, so they were taken to be in the network's, %s. %s"
            .formatted(target.name(), advice));
  }

  private static UnaryOperator<double[]> move(
      Layer layer, CrsTransform source, CrsTransform target, LayerCrs frame, Warnings warnings) {
    if (source.isSameAs(target)) {
      return frame::ordered;
    }
    if (source.sharesDatumWith(target)) {
      return xy -> frame.ordered(target.fromOwnDatum(source.toOwnDatum(xy)));
    }
    Placement from = Placement.of(source, LayerCrs.centre(layer.bounds()));
    Placement to = Placement.of(target, frame.centre());
    double error = Math.hypot(from.errorMetres(), to.errorMetres());
    if (error > Placement.TOLERATED_METRES) {
      String how =
          error >= Placement.UNKNOWN_METRES
              ? "nothing says where one of these lies, so they may be some hundred metres apart"
              : "the best shift between these is good to about %.0f m".formatted(Math.ceil(error));
      warnings.add(
          error > HARMFUL_METRES ? Warnings.Rank.MATERIAL : Warnings.Rank.NOTE,
          "`%s` and the network are on different datums, and %s. For an exact fit, save both in one coordinate system."
              .formatted(layer.input(), how));
    }
    return xy -> frame.ordered(to.fromWgs84(from.toWgs84(xy)));
  }

  private static boolean isFar(Layer layer, UnaryOperator<double[]> move, LayerCrs frame) {
    double[] centre = frame.ordered(frame.centre());
    Envelope reach = new Envelope();
    for (int row = 0; row < layer.size(); row++) {
      Geometry shape = layer.geometry(row);
      for (Coordinate point : shape == null ? new Coordinate[0] : shape.getCoordinates()) {
        try {
          double[] xy = move.apply(new double[] {point.x, point.y});
          reach.expandToInclude(frame.beside(xy[0], centre[0]), xy[1]);
        } catch (BadInputException outside) {
          return false; // Whoever moves the layer decides what a point off the map means.
        }
        if (frame.isWithin(FAR_METRES, reach)) {
          return false;
        }
      }
    }
    return true;
  }

  /** From the frame's order of axes into that of the network's own layer. */
  public static Geometry inLayerOrder(Geometry aligned, LayerCrs frame) {
    return moved(aligned, frame::ordered);
  }

  /** A copy with each point moved. */
  static Geometry moved(Geometry geometry, UnaryOperator<double[]> move) {
    Geometry copy = geometry.copy();
    copy.apply(
        new CoordinateSequenceFilter() {
          @Override
          public void filter(CoordinateSequence points, int i) {
            double[] point = move.apply(new double[] {points.getX(i), points.getY(i)});
            points.setOrdinate(i, CoordinateSequence.X, point[0]);
            points.setOrdinate(i, CoordinateSequence.Y, point[1]);
          }

          @Override
          public boolean isDone() {
            return false;
          }

          @Override
          public boolean isGeometryChanged() {
            return true;
          }
        });
    return copy;
  }
}
