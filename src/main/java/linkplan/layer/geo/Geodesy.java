package linkplan.layer.geo;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;

/** Lengths on the WGS84 ellipsoid, from longitudes and latitudes in degrees. */
public final class Geodesy {
  private static final double RADIUS = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

  /** Within this many degrees, a flat patch of the ellipsoid is right to 1 part in 10⁸. */
  private static final double PATCH = 0.02;

  private Geodesy() {}

  public static double metres(double lon0, double lat0, double lon1, double lat1) {
    if (Math.abs(lon1 - lon0) > PATCH || Math.abs(lat1 - lat0) > PATCH) {
      return Geodesic.WGS84.Inverse(lat0, lon0, lat1, lon1, GeodesicMask.DISTANCE).s12;
    }
    GroundScale scale = perDegree((lat0 + lat1) / 2);
    return scale.metres(lon1 - lon0, lat1 - lat0);
  }

  static double length(double[] lonLat) {
    double sum = 0;
    for (int i = 2; i < lonLat.length; i += 2) {
      sum += metres(lonLat[i - 2], lonLat[i - 1], lonLat[i], lonLat[i + 1]);
    }
    return sum;
  }

  static GroundScale perDegree(double latitude) {
    double cosine = Math.abs(StrictMath.cos(Math.toRadians(latitude)));
    double w = 1 - ECCENTRICITY_SQUARED * (1 - cosine * cosine);
    double normal = Math.toRadians(RADIUS) / Math.sqrt(w);
    return new GroundScale(normal * cosine, normal * (1 - ECCENTRICITY_SQUARED) / w);
  }
}
