package linkplan.format.shapefile;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import linkplan.format.core.Content;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Shapes;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Reads a shapefile from memory, checking every count against the bytes that are there before
 * anything is allocated. Z and M are dropped. Only the .shp is needed; the .shx is followed when
 * there is one, since editing in place leaves dead records behind.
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

  private final String name;
  private final ByteBuffer shp;
  private final LayerBuilder layer;

  private ShapefileReader(String name, byte[] bytes) {
    this.name = name;
    this.shp = ByteBuffer.wrap(bytes);
    this.layer = new LayerBuilder(name);
  }

  static SimpleFeatureCollection read(Content content, @Nullable Charset encoding)
      throws IOException {
    ShapefileReader reader = new ShapefileReader(content.name(), content.bytes());
    LayerBuilder layer = reader.layer;
    List<Integer> offsets = reader.offsets(content.sidecar("shx"));
    DbfReader attributes = DbfReader.open(content, offsets.size(), encoding, layer);
    for (int i = 0; i < offsets.size(); i++) {
      try {
        if (attributes == null || attributes.load(i)) {
          layer.add(i + 1L, reader.geometry(offsets.get(i)));
        }
      } catch (Malformed e) {
        throw layer.fault("Feature " + (i + 1), e);
      }
    }
    return layer.build(Names.stem(content.name()), Crs.beside(content, layer::warn));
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
        case POINT -> Shapes.FACTORY.createPoint(points(record, 1).get(0));
        case MULTI_POINT -> {
          record.get(new byte[BOX_BYTES]);
          List<Coordinate> points = points(record, record.getInt());
          layer.countParts(points.size());
          yield Shapes.FACTORY.createMultiPointFromCoords(points.toArray(Coordinate[]::new));
        }
        case LINE -> Shapes.collection(parts(record));
        case POLYGON -> polygons(parts(record));
        default ->
            throw new Malformed(
                "has shape type " + type + ", which is not a point, line or polygon");
      };
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
  }

  private List<Geometry> parts(ByteBuffer record) {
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
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      parts.add(Shapes.line(points(record, starts[i + 1] - starts[i])));
    }
    return parts;
  }

  private List<Coordinate> points(ByteBuffer record, int count) {
    if (count < 0 || count > record.remaining() / POINT_BYTES) {
      throw damaged();
    }
    List<Coordinate> points = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      points.add(layer.vertex(record.getDouble(), record.getDouble()));
    }
    return points;
  }

  private static Malformed damaged() {
    return new Malformed("is damaged: its points do not fit its size");
  }

  /**
   * Outer rings run clockwise. A hole belongs to the smallest around it, and is an outer ring if
   * none is.
   */
  private static Geometry polygons(List<Geometry> parts) {
    List<List<LinearRing>> polygons = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    STRtree shells = new STRtree();
    for (Geometry part : parts) {
      LinearRing ring = Shapes.ring(part);
      if (ring.isEmpty()) {
        continue;
      }
      if (Orientation.isCCWArea(ring.getCoordinates())) {
        holes.add(ring);
      } else {
        shells.insert(ring.getEnvelopeInternal(), new Shell(ring, polygons.size()));
        polygons.add(new ArrayList<>(List.of(ring)));
      }
    }
    for (LinearRing hole : holes) {
      Shell around = null;
      for (Object found : shells.query(hole.getEnvelopeInternal())) {
        Shell shell = (Shell) found;
        if ((around == null || shell.size < around.size) && shell.holds(hole)) {
          around = shell;
        }
      }
      if (around == null) {
        polygons.add(List.of(hole));
      } else {
        polygons.get(around.number).add(hole);
      }
    }
    return Shapes.FACTORY.createMultiPolygon(
        polygons.stream().map(Shapes::polygon).toArray(Polygon[]::new));
  }

  private record Shell(int number, double size, IndexedPointInAreaLocator inside) {
    Shell(LinearRing ring, int number) {
      this(number, ring.getEnvelopeInternal().getArea(), new IndexedPointInAreaLocator(ring));
    }

    boolean holds(LinearRing hole) {
      for (Coordinate point : hole.getCoordinates()) {
        int location = inside.locate(point);
        if (location != Location.BOUNDARY) {
          return location == Location.INTERIOR;
        }
      }
      return false;
    }
  }
}
