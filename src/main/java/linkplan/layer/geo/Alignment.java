package linkplan.layer.geo;

import java.util.function.UnaryOperator;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;

/** Brings the geometries of another layer, such as stations or barriers, into a network's frame. */
public final class Alignment {
  private Alignment() {}

  /**
   * A layer with no usable coordinate system is taken as longitude and latitude when its numbers
   * fit, and otherwise to be in the network's system. Either way there is a warning.
   */
  public static UnaryOperator<Geometry> of(Layer layer, LayerCrs frame, Warnings warnings) {
    CrsTransform target = frame.reference();
    if (target == null || layer.bounds().isNull()) {
      return geometry -> geometry;
    }
    CrsTransform source = source(layer, target, warnings);
    if (source == null || source.isSameAs(target)) {
      return target.isLatitudeFirst() ? g -> moved(g, frame::ordered) : geometry -> geometry;
    }
    boolean agree =
        source.lacksDatumShift() == target.lacksDatumShift()
            && (!source.lacksDatumShift() || source.sharesEllipsoidWith(target));
    if (!agree) {
      warnings.add(
          "`%s` and the network are on different datums, and one does not say where its datum lies, so they may be some hundred metres apart. Save both in one coordinate system, or give the network's EPSG code in `crs`."
              .formatted(layer.input()));
    }
    return geometry -> moved(geometry, xy -> frame.ordered(target.fromLonLat(source.toLonLat(xy))));
  }

  private static @Nullable CrsTransform source(
      Layer layer, CrsTransform target, Warnings warnings) {
    CrsTransform declared = LayerCrs.declared(layer);
    if (declared != null && declared.admits(layer.bounds())) {
      return declared;
    }
    if (declared == null && CrsTransform.fitsLonLat(layer.bounds())) {
      warnings.add(LayerCrs.assumedLonLat(layer));
      return CrsTransform.WGS84;
    }
    if (target.isGeographic()) {
      String advice = "Save the layer with its real coordinate system.";
      throw declared != null
          ? LayerCrs.notDegrees(layer, advice)
          : new BadInputException(
              "`%s` has no coordinate system, and its numbers are not longitudes and latitudes. %s"
                  .formatted(layer.input(), advice));
    }
    warnings.add(
        "`%s` has no coordinate system that fits its numbers, so it is taken to be in the network's."
            .formatted(layer.input()));
    return null;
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
