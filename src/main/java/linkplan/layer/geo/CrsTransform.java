package linkplan.layer.geo;

import java.util.Arrays;
import java.util.List;
import javax.measure.IncommensurableException;
import javax.measure.Unit;
import javax.measure.quantity.Length;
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
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.datum.DefaultEllipsoid;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.geotools.referencing.datum.DefaultPrimeMeridian;
import org.geotools.referencing.operation.DefaultCoordinateOperationFactory;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A coordinate reference system, and the way between it and longitude and latitude. For WGS84
 * itself it loads none of GeoTools' factories, and it opens the EPSG database only to look up a
 * code.
 */
public final class CrsTransform {
  static final CrsTransform WGS84 = new CrsTransform(DefaultGeographicCRS.WGS84, "network");
  private static final int WGS84_CODE = 4326;

  private final CoordinateReferenceSystem crs;
  private final String input;
  private final boolean lonLat;
  private final @Nullable EqualAreaProjection equalArea;
  private volatile @Nullable MathTransform toWgs84;
  private volatile @Nullable MathTransform toDegrees;

  private CrsTransform(CoordinateReferenceSystem crs, String input) {
    this.crs = crs;
    this.input = input;
    this.lonLat = isLonLat();
    this.equalArea = EqualAreaProjection.of(crs);
  }

  /** The horizontal part of the CRS that the layer given for this input declares. */
  static CrsTransform of(CoordinateReferenceSystem declared, String input) {
    CoordinateReferenceSystem flat = EpsgSystems.flat(declared);
    if (!(flat instanceof GeographicCRS || flat instanceof ProjectedCRS)) {
      throw new BadInputException(
          "The coordinate system of `%s`, %s, is not that of a map. Set `%s` to an EPSG code that is."
              .formatted(input, Words.quoted(declared.getName().getCode()), option(input)));
    }
    return new CrsTransform(flat, input);
  }

  /** The input that says what system this layer is in. */
  static String option(String input) {
    return input.equals("network") ? "crs" : "otherCrs";
  }

  /** The system that the user gave for this layer, with the east axis first. */
  static CrsTransform ofCode(int epsg, String input) {
    if (epsg == WGS84_CODE) {
      return WGS84;
    }
    try {
      return of(EpsgSystems.decode(epsg), input);
    } catch (FactoryException | IllegalArgumentException e) {
      throw new BadInputException(
          "`%s` is EPSG:%d, which is not a known coordinate system, or not one that linkplan can work in. Check the code, or reproject the layer."
              .formatted(option(input), epsg),
          e);
    }
  }

  static Unit<Length> metre() {
    return DefaultEllipsoid.WGS84.getAxisUnit();
  }

  /** For a system whose axes are lengths. */
  static double metresPerUnit(CoordinateReferenceSystem system) {
    Unit<?> unit = system.getCoordinateSystem().getAxis(0).getUnit();
    return unit.isCompatible(metre())
        ? unit.asType(Length.class).getConverterTo(metre()).convert(1.0)
        : 1;
  }

  String name() {
    return Words.quoted(crs.getName().getCode());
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
    boolean plain =
        lonLat && other.lonLat && Placement.needsNoShift(this) && Placement.needsNoShift(other);
    return crs == other.crs || plain || CRS.equalsIgnoreMetadata(crs, other.crs);
  }

  /**
   * From this system's own axis order, near enough to measure by. The result may be the same array.
   */
  double[] toLonLat(double[] xy) {
    return lonLat || equalArea != null ? toOwnDatum(xy) : transformed(transform(), xy);
  }

  /** Degrees from Greenwich on this system's own datum, exactly. */
  double[] toOwnDatum(double[] xy) {
    if (lonLat) {
      return xy;
    }
    return turned(
        equalArea != null ? finite(equalArea.toLonLat(xy)) : transformed(toDegrees(), xy), 1);
  }

  double[] fromOwnDatum(double[] degrees) {
    if (lonLat) {
      return degrees;
    }
    try {
      double[] own = turned(degrees.clone(), -1);
      return equalArea != null
          ? equalArea.fromLonLat(own)
          : transformed(toDegrees().inverse(), own);
    } catch (TransformException e) {
      throw unusable(e);
    }
  }

  /** Adds the datum's prime meridian to each longitude, or takes it away. */
  private double[] turned(double[] degrees, int sign) {
    double meridian =
        datum().getPrimeMeridian() instanceof DefaultPrimeMeridian prime
            ? prime.getGreenwichLongitude(DefaultPrimeMeridian.GREENWICH.getAngularUnit())
            : 0;
    for (int i = 0; meridian != 0 && i < degrees.length; i += 2) {
      degrees[i] += sign * meridian;
    }
    return degrees;
  }

  private MathTransform toDegrees() {
    MathTransform found = toDegrees;
    if (found == null) {
      found = to(new DefaultGeographicCRS("Degrees", datum(), DefaultEllipsoidalCS.GEODETIC_2D));
      toDegrees = found;
    }
    return found;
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

  /** Two layers on one datum agree, wherever it lies. */
  boolean sharesDatumWith(CrsTransform other) {
    List<String> keys = datumNames().stream().map(DatumRegistry::key).toList();
    return Math.abs(semiMajorAxis() - other.semiMajorAxis()) < 0.1
        && other.datumNames().stream()
            .map(DatumRegistry::key)
            .anyMatch(
                key ->
                    keys.contains(key)
                        && !key.matches("|.*(unknown|unnamed|userdefined|custom).*"));
  }

  /** The datum's name, and that of its geographic system. */
  List<String> datumNames() {
    CoordinateReferenceSystem globe = crs instanceof ProjectedCRS map ? map.getBaseCRS() : crs;
    return List.of(datum().getName().getCode(), globe.getName().getCode());
  }

  private double semiMajorAxis() {
    return datum().getEllipsoid().getSemiMajorAxis();
  }

  boolean hasOldEllipsoid() {
    return Math.abs(semiMajorAxis() - WGS84.semiMajorAxis()) >= 0.1;
  }

  GeodeticDatum datum() {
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
    MathTransform found = toWgs84;
    if (found == null) {
      found = registeredTransform();
      found = found != null ? found : to(DefaultGeographicCRS.WGS84);
      toWgs84 = found;
    }
    return found;
  }

  /** Lenient, since an Esri .prj has no datum shift. */
  private MathTransform to(GeographicCRS target) {
    try {
      return new DefaultCoordinateOperationFactory(new Hints(Hints.LENIENT_DATUM_SHIFT, true))
          .createOperation(crs, target)
          .getMathTransform();
    } catch (FactoryException | IllegalArgumentException e) {
      throw unusable(e);
    }
  }

  private double[] transformed(MathTransform transform, double[] xy) {
    double[] result = new double[xy.length];
    try {
      transform.transform(xy, 0, result, 0, xy.length / 2);
    } catch (TransformException | AssertionError e) {
      // With assertions on, GeoTools asserts that a point far outside a projection comes back.
      throw outside(e);
    }
    return finite(result);
  }

  private double[] finite(double[] result) {
    for (double value : result) {
      if (!Double.isFinite(value)) {
        throw outside(new ArithmeticException("Not finite"));
      }
    }
    return result;
  }

  private BadInputException outside(Throwable cause) {
    return new BadInputException(
        "Some coordinates lie outside %s, the coordinate system of `%s`. %s"
            .formatted(
                name(),
                input,
                input.equals("network")
                    ? "Check each layer's system, or set `crs`."
                    : "Save that layer with its real system, or with none and set `otherCrs`."),
        cause);
  }

  private BadInputException unusable(Exception cause) {
    return new BadInputException(
        "The coordinate system of `%s`, %s, cannot be turned into longitude and latitude. Reproject the layer to another, such as EPSG:4326."
            .formatted(input, name()),
        cause);
  }
}
