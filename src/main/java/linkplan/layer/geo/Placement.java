package linkplan.layer.geo;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.datum.BursaWolfParameters;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.jspecify.annotations.Nullable;

/**
 * Where a layer's coordinates are on WGS84, by the best shift that is published for that part of
 * their datum. Lengths do without it, since a shift moves a whole network alike.
 */
final class Placement {
  /** What WGS84 itself is good to, and so is no reason to warn. */
  static final double TOLERATED_METRES = 2;

  /** The error where nothing says where an old datum lies. Few are farther out. */
  static final double UNKNOWN_METRES = 1000;

  /** The commonest datums that need no shift, and so no database. */
  private static final Pattern MODERN =
      Pattern.compile(
          "(wgs84|worldgeodeticsystem84|etr[sf]|europeanterrestrial|nad83|northamerican83|gda|geocentricofaustralia|itrf|rgf93|sweref99|sirgas).*");

  private final CrsTransform system;
  private final @Nullable DatumShift shift;
  private final double errorMetres;

  private Placement(CrsTransform system, @Nullable DatumShift shift, double errorMetres) {
    this.system = system;
    this.shift = shift;
    this.errorMetres = errorMetres;
  }

  /** The centre is in the system's own coordinates. */
  static Placement of(CrsTransform system, double[] centre) {
    GeodeticDatum datum = system.datum();
    double[] stated = stated(datum);
    if (stated != null && EpsgSystems.codeOf(system.crs()) == null) {
      return new Placement(system, new DatumShift(datum.getEllipsoid(), stated), 0);
    }
    if (needsNoShift(system)) {
      return new Placement(system, null, 0);
    }
    double[] lonLat = system.toOwnDatum(centre);
    List<DatumRegistry.Entry> all = DatumRegistry.shifts(datum, system.datumNames());
    List<DatumRegistry.Entry> here =
        all.stream().filter(entry -> entry.covers(lonLat[0], lonLat[1])).toList();
    if (all.isEmpty()) {
      // A sphere stands for no datum: its longitudes and latitudes are WGS84's.
      boolean unplaced = system.hasOldEllipsoid() && !datum.getEllipsoid().isSphere();
      return new Placement(
          system,
          stated == null ? null : new DatumShift(datum.getEllipsoid(), stated),
          unplaced ? UNKNOWN_METRES : 0);
    }
    DatumRegistry.Entry best =
        here.isEmpty()
            ? Collections.max(all, Comparator.comparingDouble(DatumRegistry.Entry::area))
            : Collections.min(
                here,
                Comparator.comparingDouble(DatumRegistry.Entry::accuracyMetres)
                    .thenComparingDouble(entry -> -entry.area()));
    // Other programs may choose another of the shifts that are about as good.
    double error = best.accuracyMetres();
    double[] placed = best.shift().toWgs84(lonLat);
    for (DatumRegistry.Entry other : here.isEmpty() ? all : here) {
      double[] there = other.shift().toWgs84(lonLat);
      if (here.isEmpty() || other.accuracyMetres() <= best.accuracyMetres() + TOLERATED_METRES) {
        error = Math.max(error, Geodesy.metres(placed[0], placed[1], there[0], there[1]));
      }
    }
    return new Placement(system, best.shift(), error);
  }

  static boolean needsNoShift(CrsTransform system) {
    return !system.hasOldEllipsoid()
        && MODERN.matcher(DatumRegistry.key(system.datum().getName().getCode())).matches();
  }

  /** The TOWGS84 of a definition. */
  private static double @Nullable [] stated(GeodeticDatum datum) {
    BursaWolfParameters p =
        datum instanceof DefaultGeodeticDatum known
            ? known.getBursaWolfParameters(DefaultGeodeticDatum.WGS84)
            : null;
    double second = Math.toRadians(1.0 / 3600);
    return p == null || p.isIdentity()
        ? null
        : new double[] {p.dx, p.dy, p.dz, p.ex * second, p.ey * second, p.ez * second, p.ppm / 1e6};
  }

  /** How far out a place may be. */
  double errorMetres() {
    return errorMetres;
  }

  double[] toWgs84(double[] xy) {
    double[] own = system.toOwnDatum(xy);
    return shift == null ? own : shift.toWgs84(own);
  }

  double[] fromWgs84(double[] degrees) {
    return system.fromOwnDatum(shift == null ? degrees : shift.fromWgs84(degrees));
  }
}
