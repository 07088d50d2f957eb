package linkplan.layer.geo;

import java.util.Locale;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.referencing.AbstractIdentifiedObject;
import org.jspecify.annotations.Nullable;

/**
 * The cylindrical equal-area and Equal Earth projections, which GeoTools has only for a sphere and
 * so places up to hundreds of kilometres out. Both are a function of the authalic latitude β
 * (Snyder 1987, chapters 3 and 10; Šavrič, Patterson and Jenny 2018).
 */
final class EqualAreaProjection {
  /** Equal Earth's y, as a polynomial in its angle θ: the factors of θ, θ³, θ⁷ and θ⁹. */
  private static final double[] EARTH = {1.340264, -0.081106, 0.000893, 0.003796};

  private static final double HALF_ROOT_3 = Math.sqrt(3) / 2;

  /** Newton's method reaches a micrometre in fewer. */
  private static final int STEPS = 8;

  private final double eccentricity;
  private final double polarArea;
  private final double meridian;
  private final double east;
  private final double north;
  private final boolean cylindrical;

  /** The sphere of the same area, in the system's units. */
  private final double radius;

  /** How much wider than that sphere's equator the cylinder is. */
  private final double stretch;

  private EqualAreaProjection(ProjectedCRS map, String method) {
    Ellipsoid ellipsoid = map.getDatum().getEllipsoid();
    double unit = CrsTransform.metresPerUnit(map);
    double ratio = ellipsoid.getSemiMinorAxis() / ellipsoid.getSemiMajorAxis();
    eccentricity = Math.sqrt(1 - ratio * ratio);
    polarArea = area(1);
    radius = ellipsoid.getSemiMajorAxis() * Math.sqrt(polarArea / 2) / unit;
    meridian = parameter(map, "central_meridian", 0);
    east = parameter(map, "false_easting", 0) / unit;
    north = parameter(map, "false_northing", 0) / unit;
    cylindrical = !method.contains("earth");
    double parallel =
        Math.toRadians(parameter(map, "standard_parallel_1", method.contains("behrmann") ? 30 : 0));
    double bulge = eccentricity * StrictMath.sin(parallel);
    stretch = StrictMath.cos(parallel) / Math.sqrt((1 - bulge * bulge) * polarArea / 2);
  }

  /** Null for a system of any other projection. */
  static @Nullable EqualAreaProjection of(CoordinateReferenceSystem crs) {
    if (!(crs instanceof ProjectedCRS map)) {
      return null;
    }
    String method =
        map.getConversionFromBase().getMethod().getName().getCode().toLowerCase(Locale.ROOT);
    return method.matches(".*(cylindrical.equal.area|behrmann|equal.earth).*")
        ? new EqualAreaProjection(map, method)
        : null;
  }

  private static double parameter(ProjectedCRS map, String name, double fallback) {
    for (GeneralParameterValue each : map.getConversionFromBase().getParameterValues().values()) {
      if (each instanceof ParameterValue<?> value
          && value.getValue() != null
          && AbstractIdentifiedObject.nameMatches(each.getDescriptor(), name)) {
        return name.startsWith("false")
            ? value.doubleValue(CrsTransform.metre())
            : value.doubleValue();
      }
    }
    return fallback;
  }

  /** Snyder's q, from the sine of the latitude. */
  private double area(double sine) {
    double e = eccentricity;
    return e == 0
        ? 2 * sine
        : (1 - e * e)
            * (sine / (1 - e * e * sine * sine)
                - StrictMath.log((1 - e * sine) / (1 + e * sine)) / (2 * e));
  }

  private static double earthY(double theta) {
    double square = theta * theta;
    return theta
        * (EARTH[0] + square * (EARTH[1] + square * square * (EARTH[2] + square * EARTH[3])));
  }

  private static double earthSlope(double theta) {
    double square = theta * theta;
    return EARTH[0]
        + square * (3 * EARTH[1] + square * square * (7 * EARTH[2] + 9 * square * EARTH[3]));
  }

  private double width(double theta) {
    return cylindrical ? stretch : StrictMath.cos(theta) / (HALF_ROOT_3 * earthSlope(theta));
  }

  double[] fromLonLat(double[] degrees) {
    double[] xy = new double[degrees.length];
    for (int i = 0; i < xy.length; i += 2) {
      double sineBeta = area(StrictMath.sin(Math.toRadians(degrees[i + 1]))) / polarArea;
      double theta = StrictMath.asin(HALF_ROOT_3 * sineBeta);
      xy[i] =
          east
              + radius
                  * width(theta)
                  * Math.toRadians(Math.IEEEremainder(degrees[i] - meridian, 360));
      xy[i + 1] = north + radius * (cylindrical ? sineBeta / stretch : earthY(theta));
    }
    return xy;
  }

  /** NaN beyond the poles. */
  double[] toLonLat(double[] xy) {
    double[] degrees = new double[xy.length];
    for (int i = 0; i < xy.length; i += 2) {
      double y = (xy[i + 1] - north) / radius;
      double theta = y;
      for (int step = 0; step < STEPS && !cylindrical; step++) {
        theta -= (earthY(theta) - y) / earthSlope(theta);
      }
      double sineBeta = cylindrical ? y * stretch : StrictMath.sin(theta) / HALF_ROOT_3;
      double sine = sineBeta;
      for (int step = 0; step < STEPS; step++) {
        double flat = 1 - eccentricity * eccentricity * sine * sine;
        sine -=
            (area(sine) - sineBeta * polarArea)
                * flat
                * flat
                / (2 * (1 - eccentricity * eccentricity));
      }
      degrees[i] =
          Math.IEEEremainder(
              meridian + Math.toDegrees((xy[i] - east) / (radius * width(theta))), 360);
      degrees[i + 1] = Math.toDegrees(StrictMath.asin(sine));
    }
    return degrees;
  }
}
