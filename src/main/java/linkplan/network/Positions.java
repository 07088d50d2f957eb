package linkplan.network;

/** Where the nodes lie, and the straight-line distance between them: the paper's f and d. */
public final class Positions {
  private static final double EQUATOR_METRES = 6_378_137;
  private static final double FLATTENING = 1 / 298.257223563;

  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final boolean flat;

  private Positions(double[] x, double[] y, double[] z, boolean flat) {
    if (x.length != y.length) {
      throw new IllegalArgumentException("Each node needs both of its coordinates");
    }
    this.x = x;
    this.y = y;
    this.z = z;
    this.flat = flat;
  }

  /** Points in a plane, with Euclidean distances. */
  public static Positions plane(double[] x, double[] y) {
    return new Positions(x.clone(), y.clone(), new double[x.length], true);
  }

  /**
   * Points on the WGS84 ellipsoid, in degrees. Distances are metres by Lambert's formula, which
   * agrees with the geodesic to 1 part in 100,000 up to 12,000 km and is quick enough for all
   * pairs.
   */
  public static Positions ellipsoid(double[] longitude, double[] latitude) {
    int count = longitude.length;
    double[] x = new double[count];
    double[] y = new double[count];
    double[] z = new double[count];
    for (int i = 0; i < count; i++) {
      double phi = Math.toRadians(latitude[i]);
      double reduced =
          StrictMath.atan2((1 - FLATTENING) * StrictMath.sin(phi), StrictMath.cos(phi));
      x[i] = StrictMath.cos(reduced) * StrictMath.cos(Math.toRadians(longitude[i]));
      y[i] = StrictMath.cos(reduced) * StrictMath.sin(Math.toRadians(longitude[i]));
      z[i] = StrictMath.sin(reduced);
    }
    return new Positions(x, y, z, false);
  }

  public int size() {
    return x.length;
  }

  public double distance(int a, int b) {
    double dx = x[a] - x[b];
    double dy = y[a] - y[b];
    if (flat) {
      return Math.sqrt(dx * dx + dy * dy);
    }
    double dz = z[a] - z[b];
    double sinSquared = Math.min((dx * dx + dy * dy + dz * dz) / 4, 1 - 1e-12);
    if (sinSquared == 0) {
      return 0;
    }
    double sine = Math.sqrt(sinSquared);
    double angle = 2 * (sinSquared < 0.05 ? smallArcsine(sine, sinSquared) : Math.asin(sine));
    double sinAngle = 2 * sine * Math.sqrt(1 - sinSquared);
    double sum = z[a] + z[b];
    double along = (angle - sinAngle) * sum * sum / (1 - sinSquared);
    double across = (angle + sinAngle) * dz * dz / sinSquared;
    return EQUATOR_METRES * (angle - FLATTENING / 8 * (along + across));
  }

  private static double smallArcsine(double s, double q) {
    return s * (1 + q * (1.0 / 6 + q * (3.0 / 40 + q * (15.0 / 336 + q * (105.0 / 3456)))));
  }

  /** A Cartesian coordinate (axis 0 to 2) in which no pair lies further apart than its distance. */
  double coordinate(int node, int axis) {
    double value = axis == 0 ? x[node] : axis == 1 ? y[node] : z[node];
    return flat ? value : value * EQUATOR_METRES * (1 - 2 * FLATTENING);
  }
}
