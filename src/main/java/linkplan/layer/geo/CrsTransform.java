package linkplan.layer.geo;

import java.util.Arrays;
import javax.measure.IncommensurableException;
import linkplan.layer.feature.Words;
import linkplan.network.BadInputException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.geotools.referencing.operation.DefaultCoordinateOperationFactory;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A coordinate reference system, and the way between it and WGS84 longitude and latitude. For WGS84
 * itself it loads none of GeoTools' factories, and it opens the EPSG database only to look up a
 * code.
 */
public final class CrsTransform {
  static final CrsTransform WGS84 = new CrsTransform(DefaultGeographicCRS.WGS84, "network");
  private static final int WGS84_CODE = 4326;

  private final CoordinateReferenceSystem crs;
  private final String input;
  private final boolean lonLat;
  private @Nullable MathTransform toWgs84;

  private CrsTransform(CoordinateReferenceSystem crs, String input) {
    this.crs = crs;
    this.input = input;
    this.lonLat = isLonLat();
  }

  /** The horizontal part of the CRS that the layer given for this input declares. */
  static CrsTransform of(CoordinateReferenceSystem declared, String input) {
    CoordinateReferenceSystem flat =
        declared.getCoordinateSystem().getDimension() == 2
            ? declared
            : CRS.getHorizontalCRS(declared);
    if (!(flat instanceof GeographicCRS || flat instanceof ProjectedCRS)) {
      throw new BadInputException(
          "The coordinate system of `%s`, %s, is not that of a map. Set `crs` to an EPSG code that is."
              .formatted(input, Words.quoted(declared.getName().getCode())));
    }
    return new CrsTransform(flat, input);
  }

  /** With the east axis first. */
  static CrsTransform ofCode(int epsg) {
    if (epsg == WGS84_CODE) {
      return WGS84;
    }
    try {
      return of(CRS.decode("EPSG:" + epsg, true), "network");
    } catch (FactoryException e) {
      throw new BadInputException(
          "`crs` is EPSG:" + epsg + ", which is not a known coordinate system. Check the code.", e);
    }
  }

  /** Whether numbers within these bounds could be longitudes and latitudes. */
  static boolean fitsLonLat(Envelope bounds) {
    return bounds.isNull() || new Envelope(-180.001, 180.001, -90, 90).covers(bounds);
  }

  public CoordinateReferenceSystem crs() {
    return crs;
  }

  boolean isGeographic() {
    return crs instanceof GeographicCRS;
  }

  boolean isLatitudeFirst() {
    return isGeographic()
        && crs.getCoordinateSystem()
            .getAxis(0)
            .getDirection()
            .absolute()
            .equals(AxisDirection.NORTH);
  }

  /** The degrees in one unit of a geographic system: 1, unless it counts in grads or radians. */
  double degreesPerUnit() {
    var unit = crs.getCoordinateSystem().getAxis(0).getUnit();
    var degree = DefaultGeographicCRS.WGS84.getCoordinateSystem().getAxis(0).getUnit();
    try {
      double degrees = unit.equals(degree) ? 1 : unit.getConverterToAny(degree).convert(1.0);
      return Math.abs(degrees - 1) < 1e-9 ? 1 : degrees;
    } catch (IncommensurableException e) {
      throw unusable(e);
    }
  }

  /** Whether these bounds are within a geographic system's range. Longitudes may run to 360. */
  boolean admits(Envelope bounds) {
    if (!isGeographic() || bounds.isNull()) {
      return true;
    }
    double turn = 360.001 / degreesPerUnit();
    double pole = 90 / degreesPerUnit();
    return isLatitudeFirst()
        ? new Envelope(-pole, pole, -turn, turn).covers(bounds)
        : new Envelope(-turn, turn, -pole, pole).covers(bounds);
  }

  boolean isSameAs(CrsTransform other) {
    return crs == other.crs || (lonLat && other.lonLat) || CRS.equalsIgnoreMetadata(crs, other.crs);
  }

  /** From this system's own axis order. The result may be the same array. */
  double[] toLonLat(double[] xy) {
    return lonLat ? xy : transformed(transform(), xy);
  }

  double[] fromLonLat(double[] degrees) {
    try {
      return lonLat ? degrees : transformed(transform().inverse(), degrees);
    } catch (TransformException e) {
      throw unusable(e);
    }
  }

  /** WGS84, or a datum such as ETRS89 or NAD83 that lies within a metre or two of it. */
  private boolean isLonLat() {
    return crs instanceof GeographicCRS geographic
        && (crs == DefaultGeographicCRS.WGS84
            || (!isLatitudeFirst()
                && Math.abs(geographic.getDatum().getEllipsoid().getSemiMajorAxis() - 6_378_137)
                    < 0.1
                && !isShifted(geographic.getDatum())
                && geographic.getDatum().getPrimeMeridian().getGreenwichLongitude() == 0
                && degreesPerUnit() == 1));
  }

  /**
   * Whether its datum is an old one whose place on the globe nothing states, as in an ESRI .prj.
   */
  boolean lacksDatumShift() {
    return hasOldEllipsoid() && !isShifted(datum()) && crs.getIdentifiers().isEmpty();
  }

  /** Two systems on one such datum are out by the same amount, and so still agree. */
  boolean sharesEllipsoidWith(CrsTransform other) {
    return Math.abs(
            datum().getEllipsoid().getSemiMajorAxis()
                - other.datum().getEllipsoid().getSemiMajorAxis())
        < 0.1;
  }

  private boolean hasOldEllipsoid() {
    return !sharesEllipsoidWith(WGS84);
  }

  private GeodeticDatum datum() {
    return crs instanceof ProjectedCRS map ? map.getDatum() : ((GeographicCRS) crs).getDatum();
  }

  private static boolean isShifted(GeodeticDatum datum) {
    return datum instanceof DefaultGeodeticDatum known
        && Arrays.stream(known.getBursaWolfParameters())
            .anyMatch(shift -> Math.abs(shift.dx) + Math.abs(shift.dy) + Math.abs(shift.dz) > 5);
  }

  /**
   * The EPSG's own transform for a datum far from WGS84; null when there is none. The shift that
   * GeoTools attaches to such a datum can be 350 m out.
   */
  private @Nullable MathTransform registeredTransform() {
    if (!(isShifted(datum()) || hasOldEllipsoid()) || crs.getIdentifiers().isEmpty()) {
      return null;
    }
    try {
      return CRS.findMathTransform(crs, CRS.decode("EPSG:" + WGS84_CODE, true), true);
    } catch (FactoryException | AssertionError e) {
      return null;
    }
  }

  private MathTransform transform() {
    if (toWgs84 == null) {
      toWgs84 = registeredTransform();
    }
    if (toWgs84 == null) {
      // Lenient, since an ESRI .prj has no datum shift. Results never go through this transform.
      Hints lenient = new Hints(Hints.LENIENT_DATUM_SHIFT, true);
      try {
        toWgs84 =
            new DefaultCoordinateOperationFactory(lenient)
                .createOperation(crs, DefaultGeographicCRS.WGS84)
                .getMathTransform();
      } catch (FactoryException e) {
        throw unusable(e);
      }
    }
    return toWgs84;
  }

  private double[] transformed(MathTransform transform, double[] xy) {
    double[] result = new double[xy.length];
    try {
      transform.transform(xy, 0, result, 0, xy.length / 2);
    } catch (TransformException | AssertionError e) {
      // With assertions on, GeoTools asserts that a point far outside a projection comes back.
      throw outside(e);
    }
    for (double value : result) {
      if (!Double.isFinite(value)) {
        throw outside(new ArithmeticException("Not finite"));
      }
    }
    return result;
  }

  private BadInputException outside(Throwable cause) {
    return new BadInputException(
        "Some coordinates lie outside %s, the coordinate system of `%s`. Check each layer's system, or set `crs`."
            .formatted(Words.quoted(crs.getName().getCode()), input),
        cause);
  }

  private BadInputException unusable(Exception cause) {
    return new BadInputException(
        "The coordinate system of `%s`, %s, cannot be turned into longitude and latitude. Save the layer in another one, or set `crs`."
            .formatted(input, Words.quoted(crs.getName().getCode())),
        cause);
  }
}
