package linkplan.format.shapefile;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import linkplan.format.core.Content;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Wanted;
import linkplan.format.geometry.EsriRings;
import linkplan.format.geometry.Shapes;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads a shapefile from memory, checking every count against the bytes that are there before
 * anything is allocated. M is dropped. Only the .shp is needed; the .shx is followed when there is
 * one, since editing in place leaves dead records behind.
 */
final class ShapefileReader {
  static final int HEADER_BYTES = 100;
  static final int FILE_CODE = 9994;
  static final int POINT = 1;
  static final int LINE = 3;
  static final int POLYGON = 5;
  static final int MULTI_POINT = 8;

  private static final int LENGTH_OFFSET = 24;
  private static final int RECORD_HEADER_BYTES = 8;
  private static final int BOX_BYTES = 32;
  private static final int POINT_BYTES = 16;

  /** The format takes any number below this for none. */
  private static final double NO_DATA = -1e38;

  private final String name;
  private final ByteBuffer shp;
  private final LayerBuilder layer;

  private ShapefileReader(String name, byte[] bytes, Wanted wanted) {
    this.name = name;
    this.shp = ByteBuffer.wrap(bytes);
    this.layer = new LayerBuilder(name, wanted);
  }

  static SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    ShapefileReader reader = new ShapefileReader(content.name(), content.bytes(), options.wanted());
    LayerBuilder layer = reader.layer;
    List<Integer> offsets = reader.offsets(content.sidecar("shx"));
    DbfReader attributes = DbfReader.open(content, offsets.size(), options.encoding(), layer);
    for (int i = 0; i < offsets.size(); i++) {
      try {
        if (attributes == null || attributes.load(i)) {
          layer.add(i + 1L, reader.geometry(offsets.get(i)));
        }
      } catch (Malformed e) {
        throw layer.fault("Feature " + (i + 1), e);
      }
    }
    return layer.build(Names.stem(content.name()), Crs.beside(content, layer::caution));
  }

  private List<Integer> offsets(Optional<byte[]> shx) {
    if (shp.limit() >= Integer.BYTES && shp.getInt(0) != FILE_CODE) {
      throw new BadInputException(
          name + " is not a shapefile, or its header is damaged. Export it again.");
    }
    if (shp.limit() < HEADER_BYTES || 2L * shp.getInt(LENGTH_OFFSET) > shp.limit()) {
      throw truncated();
    }
    List<Integer> offsets = new ArrayList<>();
    ByteBuffer index = ByteBuffer.wrap(shx.orElse(new byte[0]));
    if (index.limit() > HEADER_BYTES && 2L * index.getInt(LENGTH_OFFSET) == index.limit()) {
      layer.expect((index.limit() - HEADER_BYTES) / RECORD_HEADER_BYTES);
      for (int at = HEADER_BYTES;
          at + RECORD_HEADER_BYTES <= index.limit();
          at += RECORD_HEADER_BYTES) {
        offsets.add(2 * index.getInt(at));
      }
      if (offsets.stream().allMatch(at -> end(at) > 0)) {
        return offsets;
      }
      offsets.clear();
    }
    int length =
        2 * shp.getInt(LENGTH_OFFSET) > HEADER_BYTES ? 2 * shp.getInt(LENGTH_OFFSET) : shp.limit();
    for (int at = HEADER_BYTES; at < length; at = end(at)) {
      if (end(at) < 0) {
        throw truncated();
      }
      offsets.add(at);
      layer.expect(offsets.size());
    }
    return offsets;
  }

  /** Where the record at this offset ends; negative when it does not fit in the file. */
  private int end(int offset) {
    if (offset < HEADER_BYTES || offset > shp.limit() - RECORD_HEADER_BYTES) {
      return -1;
    }
    long length = 2L * shp.getInt(offset + Integer.BYTES);
    long end = offset + RECORD_HEADER_BYTES + length;
    return length < 0 || end > shp.limit() ? -1 : (int) end;
  }

  private BadInputException truncated() {
    return new BadInputException(
        name + " is truncated or damaged: it ends too soon. Copy or export it again.");
  }

  private @Nullable Geometry geometry(int offset) {
    int start = offset + RECORD_HEADER_BYTES;
    ByteBuffer record = shp.slice(start, end(offset) - start).order(ByteOrder.LITTLE_ENDIAN);
    try {
      int type = record.hasRemaining() ? record.getInt() : 0;
      // The types with Z are 10 higher, and those with M 20 higher.
      return switch (type < 30 ? type % 10 : -1) {
        case 0 -> null;
        case POINT -> point(record, type);
        case MULTI_POINT -> {
          record.get(new byte[BOX_BYTES]);
          List<Coordinate> points = points(record, record.getInt());
          layer.countParts(points.size());
          yield Shapes.FACTORY.createMultiPointFromCoords(points.toArray(Coordinate[]::new));
        }
        case LINE -> Shapes.collection(parts(record, type));
        case POLYGON -> EsriRings.polygons(parts(record, type));
        default ->
            throw new Malformed(
                "has shape type " + type + ", which is not a point, line or polygon");
      };
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
  }

  private Geometry point(ByteBuffer record, int type) {
    double x = record.getDouble();
    double y = record.getDouble();
    double z =
        hasHeights(type) && record.remaining() >= Double.BYTES ? record.getDouble() : Double.NaN;
    return Shapes.point(orNaN(x), orNaN(y), orNaN(z), layer);
  }

  private static boolean hasHeights(int type) {
    return type / 10 == 1;
  }

  private static double orNaN(double value) {
    return value < NO_DATA ? Double.NaN : value;
  }

  private List<Geometry> parts(ByteBuffer record, int type) {
    record.get(new byte[BOX_BYTES]);
    int count = record.getInt();
    int total = record.getInt();
    if (count < 0 || count > record.remaining() / Integer.BYTES) {
      throw damaged();
    }
    layer.countParts(count);
    int[] starts = new int[count + 1];
    for (int i = 0; i < count; i++) {
      starts[i] = record.getInt();
    }
    starts[count] = total;
    if (starts[0] != 0) {
      throw damaged();
    }
    List<Coordinate> points = points(record, total);
    // The heights follow their own least and greatest.
    if (hasHeights(type) && record.remaining() / Double.BYTES >= total + 2L) {
      record.get(new byte[2 * Double.BYTES]);
      points.forEach(point -> point.setZ(orNaN(record.getDouble())));
    }
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (starts[i + 1] < starts[i] || starts[i + 1] > total) {
        throw damaged();
      }
      parts.add(Shapes.line(points.subList(starts[i], starts[i + 1])));
    }
    return parts;
  }

  private List<Coordinate> points(ByteBuffer record, int count) {
    if (count < 0 || count > record.remaining() / POINT_BYTES) {
      throw damaged();
    }
    List<Coordinate> points = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      points.add(layer.vertex(record.getDouble(), record.getDouble(), Double.NaN));
    }
    return points;
  }

  private static Malformed damaged() {
    return new Malformed("is damaged: its points do not fit its size");
  }
}
