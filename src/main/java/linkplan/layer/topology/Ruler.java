package linkplan.layer.topology;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.Space;
import linkplan.network.Monitor;
import linkplan.network.Positions;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.proj.MercatorProjection;

/**
 * Measures in a {@link Space}. Mercator is cut along a meridian that no line crosses. Where it
 * cannot hold a network at all, near a pole or right round the world, ground is used instead.
 */
public final class Ruler {
  /** What the published experiments add to a node's reach, in unit-square lengths. */
  private static final double UNIT_SLACK = 1e-4;

  private static final double GROUND_SLACK_METRES = 1e-3;
  private static final double MERCATOR_LIMIT = 85.06;
  private static final double TOLERATED_STRETCH = 1.1;
  private static final int MERIDIANS = 3600;

  private final Space space;
  private final LayerCrs frame;

  /** From the frame into the space. For ground, into longitude and latitude. */
  private final UnaryOperator<double[]> place;

  private Ruler(Space space, LayerCrs frame, UnaryOperator<double[]> place) {
    this.space = space;
    this.frame = frame;
    this.place = place;
  }

  /** The nodes' coordinates, as one flat array, decide what is fitted into the unit square. */
  static Ruler of(
      Space space,
      LayerCrs frame,
      double[] nodes,
      List<double[]> paths,
      Warnings warnings,
      Monitor monitor) {
    if (space == Space.PLANAR) {
      return new Ruler(space, frame, xy -> xy);
    }
    Ruler ground = new Ruler(Space.GROUND, frame, frame::toLonLat);
    if (space == Space.GROUND) {
      return ground;
    }
    BitSet crossed = new BitSet();
    DoubleSummaryStatistics latitudes = new DoubleSummaryStatistics();
    for (double[] path : paths) {
      monitor.check();
      cover(frame.toLonLat(path), crossed, latitudes);
    }
    double highest = Math.max(-latitudes.getMin(), latitudes.getMax());
    if (highest > MERCATOR_LIMIT || crossed.cardinality() == MERIDIANS) {
      warnings.add(
          "The network %s, which Mercator cannot hold, so `space` ground is used instead."
              .formatted(
                  highest > MERCATOR_LIMIT
                      ? "comes within 5 degrees of a pole"
                      : "goes right round the world"));
      return ground;
    }
    double lowest = Math.max(0, Math.max(latitudes.getMin(), -latitudes.getMax()));
    double stretch = Math.cos(Math.toRadians(lowest)) / Math.cos(Math.toRadians(highest));
    if (stretch > TOLERATED_STRETCH) {
      warnings.add(
          Rank.MATERIAL,
          String.format(
              Locale.ROOT,
              "Mercator's scale varies by %.0f%% across this network, so links nearer the pole seem longer than they are. Set `space` to ground for true lengths.",
              100 * (stretch - 1)));
    }
    return new Ruler(space, frame, fitted(space, mercator(space, frame, centre(crossed)), nodes));
  }

  private static void cover(double[] lonLat, BitSet crossed, DoubleSummaryStatistics latitudes) {
    for (int i = 0; i < lonLat.length; i += 2) {
      latitudes.accept(lonLat[i + 1]);
      double step = i == 0 ? 0 : Math.IEEEremainder(lonLat[i - 2] - lonLat[i], 360);
      int last = meridian(lonLat[i] + Math.max(0, step));
      for (int m = meridian(lonLat[i] + Math.min(0, step)); m <= last; m++) {
        crossed.set(Math.floorMod(m, MERIDIANS));
      }
    }
  }

  private static int meridian(double longitude) {
    return (int) Math.floor(longitude * MERIDIANS / 360);
  }

  /** The longitude opposite the widest gap: Greenwich whenever ±180° lies in that gap. */
  private static double centre(BitSet crossed) {
    int start = 0;
    int widest = 0;
    for (int m = crossed.nextSetBit(0); m >= 0; m = crossed.nextSetBit(m + 1)) {
      int next = crossed.nextSetBit(m + 1);
      int width = (next < 0 ? crossed.nextSetBit(0) + MERIDIANS : next) - m;
      if (width > widest) {
        widest = width;
        start = m;
      }
    }
    boolean holdsAntimeridian =
        !crossed.get(MERIDIANS / 2) && Math.floorMod(MERIDIANS / 2 - start, MERIDIANS) < widest;
    return holdsAntimeridian ? 0 : (start + (widest + 1) / 2.0) * 360 / MERIDIANS - 180;
  }

  private static UnaryOperator<double[]> mercator(Space space, LayerCrs frame, double centre) {
    MercatorProjection projection = new MercatorProjection();
    projection.setEllipsoid(space == Space.PAPER ? Ellipsoid.SPHERE : Ellipsoid.WGS84);
    projection.initialize();
    return xy -> {
      double[] lonLat = frame.toLonLat(xy);
      double[] result = new double[xy.length];
      ProjCoordinate point = new ProjCoordinate();
      for (int i = 0; i < xy.length; i += 2) {
        double longitude = Math.IEEEremainder(lonLat[i] - centre, 360);
        projection.project(new ProjCoordinate(longitude, lonLat[i + 1]), point);
        result[i] = point.x;
        result[i + 1] = point.y;
      }
      return result;
    };
  }

  private static UnaryOperator<double[]> fitted(
      Space space, UnaryOperator<double[]> project, double[] nodes) {
    double[] projected = project.apply(nodes);
    DoubleSummaryStatistics x = Arrays.stream(axis(projected, 0)).summaryStatistics();
    DoubleSummaryStatistics y = Arrays.stream(axis(projected, 1)).summaryStatistics();
    double[] least = {x.getMin(), y.getMin()};
    double[] extent = {x.getMax() - x.getMin(), y.getMax() - y.getMin()};
    double larger = Math.max(NetworkOptions.ROUNDING, Math.max(extent[0], extent[1]));
    for (int axis = 0; axis < 2; axis++) {
      if (space == Space.MERCATOR || extent[axis] < NetworkOptions.ROUNDING) {
        extent[axis] = larger;
      }
    }
    return xy -> {
      double[] result = project.apply(xy);
      Arrays.setAll(result, i -> (result[i] - least[i % 2]) / extent[i % 2]);
      return result;
    };
  }

  private static double[] axis(double[] xy, int axis) {
    return IntStream.range(0, xy.length / 2).mapToDouble(i -> xy[2 * i + axis]).toArray();
  }

  /** The space really used. */
  Space space() {
    return space;
  }

  /** Added to every reach, so that rounding cannot put a node just out of it. */
  public double slack() {
    return space == Space.GROUND ? GROUND_SLACK_METRES : UNIT_SLACK;
  }

  /** In metres, whatever the space. */
  Positions groundPositions(double[] nodes) {
    return frame.reference() == null
        ? positions(nodes)
        : new Ruler(Space.GROUND, frame, frame::toLonLat).positions(nodes);
  }

  Positions positions(double[] nodes) {
    double[] placed = place.apply(nodes);
    return space == Space.GROUND
        ? Positions.ellipsoid(axis(placed, 0), axis(placed, 1))
        : Positions.plane(axis(placed, 0), axis(placed, 1));
  }

  public double length(double[] path) {
    if (space == Space.GROUND) {
      return frame.groundLength(path);
    }
    double[] placed = place.apply(path);
    double sum = 0;
    for (int i = 2; i < placed.length; i += 2) {
      double dx = placed[i] - placed[i - 2];
      double dy = placed[i + 1] - placed[i - 1];
      sum += Math.sqrt(dx * dx + dy * dy);
    }
    return sum;
  }
}
