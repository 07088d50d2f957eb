package linkplan.layer.geo;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The network layer's own coordinates, in which all geometry is done, and what they mean on the
 * ground. Results therefore never pass through a transform. In a geographic frame x is always the
 * longitude, and the way between two points is the short one, across ±180° if need be. Only the
 * planar space does not wrap.
 */
public final class LayerCrs {
  private static final int SCALE_CELLS = 64;

  /** Null for a plain drawing. */
  private final @Nullable CrsTransform reference;

  private final Map<String, Object> labels = new HashMap<>();
  private final Envelope bounds;
  private final boolean swapped;
  private final double degreesPerUnit;
  private final double period;
  private double drawingUnitMetres = 1;
  private final @Nullable GroundScale[] scales = new GroundScale[SCALE_CELLS * SCALE_CELLS];

  private LayerCrs(@Nullable CrsTransform reference, Envelope bounds, Space space) {
    this.reference = reference;
    this.bounds = bounds;
    this.swapped = reference != null && reference.isLatitudeFirst();
    this.degreesPerUnit =
        reference != null && reference.isGeographic() ? reference.degreesPerUnit() : 0;
    this.period = degreesPerUnit == 0 || space == Space.PLANAR ? 0 : 360 / degreesPerUnit;
  }

  /** Works out a network layer's frame. Only the planar space can do without a place on Earth. */
  public static LayerCrs of(Layer layer, @Nullable Integer epsg, Space space, Warnings warnings) {
    Envelope bounds = layer.bounds();
    if (epsg != null) {
      CrsTransform chosen = CrsTransform.ofCode(epsg, layer.input());
      if (!chosen.admits(bounds)) {
        throw StatedCrs.notDegrees(layer, "Set `crs` to the EPSG code that they are really in.");
      }
      StatedCrs.warnOfDegrees(layer, chosen, warnings);
      StatedCrs.warnOfKrovak(layer, chosen, warnings);
      return new LayerCrs(chosen, bounds, space).labelled(Layer.EPSG, epsg);
    }
    if (StatedCrs.isDrawing(layer)) {
      return drawing(layer, space);
    }
    if (space != Space.PLANAR) {
      StatedCrs.refuseUnknownSystem(layer);
    }
    CrsTransform declared = StatedCrs.declared(layer);
    // In a plane, points at y = 90 are not all one place.
    boolean atPole = space == Space.PLANAR && Math.max(-bounds.getMinY(), bounds.getMaxY()) == 90;
    if (declared != null && declared.admits(bounds) && !(atPole && declared.isGeographic())) {
      StatedCrs.warnOfDegrees(layer, declared, warnings);
      StatedCrs.warnOfKrovak(layer, declared, warnings);
      return new LayerCrs(declared, bounds, space)
          .labelled(Layer.EPSG, layer.userData(Layer.EPSG))
          .labelled(Layer.PRJ, layer.userData(Layer.PRJ));
    }
    if (declared == null && CrsTransform.fitsLonLat(bounds) && !atPole) {
      warnings.add(StatedCrs.assumedLonLat(layer) + " If they are not, set `crs`.");
      return new LayerCrs(CrsTransform.WGS84, bounds, space).labelled(Layer.EPSG, 4326);
    }
    if (space == Space.PLANAR) {
      warnings.add(
          "`%s` has no coordinate system that fits its numbers, so its units are taken as metres. If they are not, set `crs`."
              .formatted(layer.input()));
      return new LayerCrs(null, bounds, space);
    }
    String advice = "Set `crs` to its EPSG code, or `space` to planar for a plain drawing.";
    throw declared != null
        ? StatedCrs.notDegrees(layer, advice)
        : new BadInputException(
            "`%s` has no coordinate system, and its numbers are not longitudes and latitudes. %s"
                .formatted(layer.input(), advice));
  }

  private static LayerCrs drawing(Layer layer, Space space) {
    if (space != Space.PLANAR) {
      throw new BadInputException(
          "`%s` is on a local grid, with no place on Earth. Set `space` to planar. If it does have a place, give its EPSG code in `crs`."
              .formatted(layer.input()));
    }
    LayerCrs frame = new LayerCrs(null, layer.bounds(), space);
    frame.drawingUnitMetres = CrsTransform.metresPerUnit(Objects.requireNonNull(layer.crs()));
    return frame.labelled(Layer.PRJ, layer.userData(Layer.PRJ));
  }

  private LayerCrs labelled(String key, @Nullable Object value) {
    if (value != null) {
      labels.put(key, value);
    }
    return this;
  }

  public @Nullable CrsTransform reference() {
    return reference;
  }

  /** The middle of the layer, in its own axis order. */
  double[] centre() {
    return centre(bounds);
  }

  /** Whether this box, in the frame, is within so many metres of the layer's. */
  boolean isWithin(double metres, Envelope box) {
    double[] corners =
        ordered(
            new double[] {bounds.getMinX(), bounds.getMinY(), bounds.getMaxX(), bounds.getMaxY()});
    Envelope own = new Envelope(corners[0], corners[2], corners[1], corners[3]);
    return bounds.isNull() || own.distance(box) * scale(corners[0], corners[1]).y() <= metres;
  }

  static double[] centre(Envelope box) {
    return box.isNull() ? new double[2] : new double[] {box.centre().x, box.centre().y};
  }

  /** The user data that tells a writer the .prj text and the EPSG code. */
  public Map<String, Object> labels() {
    return labels;
  }

  /** The width of the world in x, or 0 when x does not wrap. */
  public double period() {
    return period;
  }

  /** The x that means the same place as this one, and lies nearest to another. */
  public double beside(double x, double other) {

    return period == 0 || Math.abs(x - other) <= period / 2
        ? x
        : x - period * Math.rint((x - other) / period);
  }

  /** Turns the layer's axis order into the frame's, or back. The result may be the same array. */
  public double[] ordered(double[] xy) {
    if (!swapped) {
      return xy;
    }
    double[] result = new double[xy.length];
    for (int i = 0; i < xy.length; i++) {
      result[i] = xy[i ^ 1];
    }
    return result;
  }

  public double[] toLonLat(double[] xy) {
    if (reference == null) {
      throw new IllegalStateException("A plain drawing has no place on Earth");
    }
    return reference.toLonLat(ordered(xy));
  }

  /** The geodesic length of a path. */
  public double groundLength(double[] path) {
    return reference == null ? roughLength(path) : Geodesy.length(toLonLat(path));
  }

  /** A quicker length, from the local scale: for snapping and comparing, not for reporting. */
  public double roughLength(double[] path) {
    double sum = 0;
    for (int i = 2; i < path.length; i += 2) {
      sum += metres(path[i - 2], path[i - 1], path[i], path[i + 1]);
    }
    return sum;
  }

  /** The distance between two points that are near each other. */
  public double metres(double x0, double y0, double x1, double y1) {
    return scale((x0 + x1) / 2, (y0 + y1) / 2).metres(beside(x1, x0) - x0, y1 - y0);
  }

  public GroundScale scale(double x, double y) {
    if (reference == null) {
      return new GroundScale(drawingUnitMetres, drawingUnitMetres);
    }
    if (degreesPerUnit != 0) {
      GroundScale degree = Geodesy.perDegree(y * degreesPerUnit);
      return new GroundScale(degree.x() * degreesPerUnit, degree.y() * degreesPerUnit);
    }
    int column = cell(x, bounds.getMinX(), bounds.getWidth());
    int row = cell(y, bounds.getMinY(), bounds.getHeight());
    GroundScale scale = scales[row * SCALE_CELLS + column];
    if (scale == null) {
      double cx = bounds.getMinX() + (column + 0.5) * bounds.getWidth() / SCALE_CELLS;
      double cy = bounds.getMinY() + (row + 0.5) * bounds.getHeight() / SCALE_CELLS;
      scale =
          new GroundScale(
              groundLength(new double[] {cx, cy, cx + 1, cy}),
              groundLength(new double[] {cx, cy, cx, cy + 1}));
      scales[row * SCALE_CELLS + column] = scale;
    }
    return scale;
  }

  private static int cell(double value, double least, double extent) {
    return Math.max(0, Math.min(SCALE_CELLS - 1, (int) ((value - least) / extent * SCALE_CELLS)));
  }
}
