package linkplan.format.flatgeobuf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.format.core.Content;
import linkplan.format.core.Crs;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Feature;
import org.wololo.flatgeobuf.generated.Header;

/** FlatGeobuf, read from start to end. Its index is passed over. */
public final class FlatGeobufFormat implements FileFormat {
  private static final int MAGIC_BYTES = 8;
  private static final int INDEX_NODE_BYTES = 40;

  @Override
  public Marks marks() {
    return new Marks("fgb", "fgb\3fgb", List.of());
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    LayerBuilder layer = new LayerBuilder(content.name(), options.wanted());
    try {
      if (!recognises(content)) {
        throw new IllegalArgumentException("no signature");
      }
      ByteBuffer in =
          ByteBuffer.wrap(content.bytes()).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC_BYTES);
      Header header = Header.getRootAsHeader(block(in));
      layer.expect(header.featuresCount());
      int[] types = columns(header, layer);
      in.position(in.position() + indexBytes(header));
      while (in.hasRemaining()) {
        Feature feature = Feature.getRootAsFeature(block(in));
        values(feature, types, layer);
        layer.add(
            layer.size() + 1L,
            feature.geometry() == null
                ? null
                : FlatShapes.of(feature.geometry(), header.geometryType(), layer));
      }
      if (layer.size() < header.featuresCount()) {
        throw new BufferUnderflowException();
      }
      return layer.build(Names.stem(content.name()), crs(header, layer));
    } catch (Malformed e) {
      throw layer.fault("Feature " + (layer.size() + 1), e);
    } catch (IndexOutOfBoundsException | IllegalArgumentException | BufferUnderflowException e) {
      // The library follows offsets without checking them, so these are how damage shows.
      throw new BadInputException(
          content.name()
              + " is truncated or damaged, or is not FlatGeobuf. Copy or export it again.",
          e);
    }
  }

  /** The bytes that follow their own count. */
  private static ByteBuffer block(ByteBuffer in) {
    int size = in.getInt();
    ByteBuffer block = in.slice(in.position(), size).order(ByteOrder.LITTLE_ENDIAN);
    in.position(in.position() + size);
    return block;
  }

  private static String text(@Nullable ByteBuffer bytes) {
    return bytes == null ? "" : UTF_8.decode(bytes).toString();
  }

  private static int[] columns(Header header, LayerBuilder layer) {
    IntStream.Builder types = IntStream.builder();
    for (int i = 0; i < header.columnsLength(); i++) {
      String name = text(header.columns(i).nameAsByteBuffer());
      layer.charge(name.length());
      layer.newColumn(name);
      types.add(header.columns(i).type());
    }
    return types.build().toArray();
  }

  private static int indexBytes(Header header) {
    boolean indexed = header.indexNodeSize() > 0 && header.featuresCount() > 0;
    long nodes = indexed ? header.featuresCount() : 0;
    for (long level = nodes; indexed; indexed = level > 1) {
      int fanOut = Math.max(2, header.indexNodeSize());
      level = (level + fanOut - 1) / fanOut;
      nodes += level;
    }
    return (int) (nodes * INDEX_NODE_BYTES);
  }

  private static void values(Feature feature, int[] types, LayerBuilder layer) {
    ByteBuffer in = feature.propertiesAsByteBuffer();
    while (in != null && in.remaining() > Short.BYTES) {
      int column = in.getChar();
      layer.set(column, value(types[column], in));
    }
  }

  private static @Nullable Object value(int type, ByteBuffer in) {
    return switch (type) {
      case ColumnType.Bool -> in.get() != 0;
      case ColumnType.Byte -> (long) in.get();
      case ColumnType.UByte -> Byte.toUnsignedLong(in.get());
      case ColumnType.Short -> (long) in.getShort();
      case ColumnType.UShort -> (long) in.getChar();
      case ColumnType.Int -> (long) in.getInt();
      case ColumnType.UInt -> Integer.toUnsignedLong(in.getInt());
      case ColumnType.Long, ColumnType.ULong -> in.getLong();
      case ColumnType.Float -> Double.valueOf(Float.toString(in.getFloat()));
      case ColumnType.Double -> in.getDouble();
      case ColumnType.Binary -> {
        block(in);
        yield null;
      }
      default -> text(block(in));
    };
  }

  private static Crs crs(Header header, LayerBuilder layer) {
    var stated = header.crs();
    if (stated == null) {
      return Crs.UNKNOWN;
    }
    boolean epsg = stated.code() > 0 && text(stated.orgAsByteBuffer()).matches("(?i)|EPSG");
    return text(stated.codeStringAsByteBuffer()).equals("CRS84")
        ? Crs.WGS84
        : Crs.defined(epsg ? stated.code() : null, text(stated.wktAsByteBuffer()), layer::caution);
  }
}
