package linkplan.format.geometry;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.ReadLimits;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads well-known binary, in its ISO and PostGIS forms. Unlike JTS's reader it takes the curved
 * types, which QGIS and ArcGIS use even for straight lines. M is dropped.
 */
public final class Wkb {
  private static final int HAS_Z = 0x80000000;
  private static final int HAS_M = 0x40000000;
  private static final int HAS_SRID = 0x20000000;

  private final ByteBuffer in;
  private final LayerBuilder layer;
  private int srid;

  /** The SRID is 0 when none is given. */
  public record Located(Geometry geometry, int srid) {}

  private record Extra(boolean z, boolean m) {}

  private Wkb(ByteBuffer in, LayerBuilder layer) {
    this.in = in;
    this.layer = layer;
  }

  public static Located read(ByteBuffer bytes, LayerBuilder layer) {
    try {
      Wkb reader = new Wkb(bytes, layer);
      Geometry geometry = reader.geometry(0);
      return new Located(geometry, reader.srid);
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
  }

  /** The SRID of a layer whose next geometry has this one. 0 is none. */
  public static int commonSrid(int before, int next) {
    if (next != 0 && before != 0 && next != before) {
      throw new Malformed("has SRID " + next + ", while those before it have " + before);
    }
    return next != 0 ? next : before;
  }

  private Geometry geometry(int depth) {
    if (depth > ReadLimits.NESTING) {
      throw damaged();
    }
    layer.countParts(1);
    in.order(in.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int flags = in.getInt();
    if ((flags & HAS_SRID) != 0) {
      srid = in.getInt();
    }
    // ISO adds 1000 for Z, 2000 for M and 3000 for both.
    int code = flags & 0xFFFF;
    Extra extra =
        new Extra(
            (flags & HAS_Z) != 0 || code / 1000 % 2 == 1, (flags & HAS_M) != 0 || code / 1000 >= 2);
    return switch (code % 1000) {
      case 1 -> point(extra);
      case 2 -> Shapes.line(points(extra));
      case 3 -> Shapes.polygon(counted(() -> ring(extra)));
      case 4, 5, 6, 7, 11, 12 -> Shapes.collection(counted(() -> geometry(depth + 1)));
      case 8 -> Shapes.arcs(points(extra), layer);
      case 9 -> Shapes.chain(counted(() -> geometry(depth + 1)));
      case 10 -> Shapes.polygon(counted(() -> geometry(depth + 1)));
      default ->
          throw new Malformed(
              "has geometry type " + code + ", which is not a point, line or polygon");
    };
  }

  private Geometry ring(Extra extra) {
    layer.countParts(1);
    return Shapes.line(points(extra));
  }

  private Geometry point(Extra extra) {
    return Shapes.point(in.getDouble(), in.getDouble(), height(extra), layer);
  }

  private List<Coordinate> points(Extra extra) {
    return counted(() -> layer.vertex(in.getDouble(), in.getDouble(), height(extra)));
  }

  private double height(Extra extra) {
    double z = extra.z() ? in.getDouble() : Double.NaN;
    if (extra.m()) {
      in.getDouble();
    }
    return z;
  }

  private <T> List<T> counted(Supplier<T> item) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining()) {
      throw damaged();
    }

    List<T> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(item.get());
    }
    return items;
  }

  private static Malformed damaged() {
    return new Malformed("has a damaged geometry");
  }
}
