package linkplan.layer.geo;

import java.util.Arrays;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.GeocentricConverter;

/**
 * The way between longitudes and latitudes on a datum and on WGS84: Helmert's seven parameters, in
 * the position vector convention, about a centre that is usually the Earth's.
 */
final class DatumShift {
  private static final double WGS84_MAJOR = 6_378_137;
  private static final double WGS84_MINOR = 6_356_752.314245;

  private final GeocentricConverter own;
  private final GeocentricConverter wgs84 =
      new GeocentricConverter(WGS84_MAJOR, WGS84_MINOR, squared(WGS84_MAJOR, WGS84_MINOR));
  private final double[] parameters;

  /**
   * The parameters: three shifts in metres, three turns in radians, the change of scale, and the
   * centre.
   */
  DatumShift(Ellipsoid ellipsoid, double[] parameters) {
    double metres = ellipsoid.getAxisUnit().getConverterTo(CrsTransform.metre()).convert(1.0);
    double major = ellipsoid.getSemiMajorAxis() * metres;
    double minor = ellipsoid.getSemiMinorAxis() * metres;
    this.own = new GeocentricConverter(major, minor, squared(major, minor));
    this.parameters = Arrays.copyOf(parameters, 10);
  }

  private static double squared(double major, double minor) {
    return 1 - minor * minor / (major * major);
  }

  double[] toWgs84(double[] degrees) {
    return moved(degrees, own, 1, wgs84);
  }

  /** The turns are so small that turning back is the inverse, to a centimetre. */
  double[] fromWgs84(double[] degrees) {
    return moved(degrees, wgs84, -1, own);
  }

  private double[] moved(
      double[] degrees, GeocentricConverter from, int sign, GeocentricConverter to) {
    double[] p = parameters;
    double[] result = new double[degrees.length];
    for (int i = 0; i < degrees.length; i += 2) {
      ProjCoordinate point =
          new ProjCoordinate(
              Math.toRadians(Math.IEEEremainder(degrees[i], 360)),
              Math.toRadians(degrees[i + 1]),
              0);
      from.convertGeodeticToGeocentric(point);
      double x = point.x - p[7];
      double y = point.y - p[8];
      double z = point.z - p[9];
      point.x += sign * (p[0] + p[6] * x - p[5] * y + p[4] * z);
      point.y += sign * (p[1] + p[5] * x + p[6] * y - p[3] * z);
      point.z += sign * (p[2] - p[4] * x + p[3] * y + p[6] * z);
      to.convertGeocentricToGeodetic(point);
      result[i] = Math.toDegrees(point.x);
      result[i + 1] = Math.toDegrees(point.y);
    }
    return result;
  }
}
