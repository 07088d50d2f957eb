package linkplan.format.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.linuxense.javadbf.DBFCharsetHelper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import linkplan.format.core.Content;
import linkplan.format.core.Encodings;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Numbers;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A shapefile's attributes. The raw bytes are kept until the encoding is known, which may take a
 * look at all of them. A number that cannot be read stays text, for a later message to show.
 */
final class DbfReader {
  private static final int BLOCK = 32;
  private static final int NAME_BYTES = 11;
  private static final int CODE_PAGE_OFFSET = 29;

  /** Many writers' default, which means whatever code page their machine had. */
  private static final int WRITERS_OWN = 0x57;

  private static final int END_OF_FIELDS = 0x0D;

  private record Field(int header, char type, int offset, int width, int decimals) {}

  private final ByteBuffer dbf;
  private final LayerBuilder layer;
  private final List<Field> fields = new ArrayList<>();
  private final int rows;
  private final int firstRow;
  private final int rowBytes;
  private Charset charset = UTF_8;

  private DbfReader(String name, byte[] bytes, LayerBuilder layer) {
    this.dbf = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    this.layer = layer;
    if (bytes.length < BLOCK) {
      throw damaged(name);
    }
    rows = dbf.getInt(4);
    firstRow = dbf.getChar(8);
    rowBytes = dbf.getChar(10);
    if (rows < 0 || firstRow + (long) rows * rowBytes > bytes.length) {
      throw damaged(name);
    }
    int offset = 1;
    for (int at = BLOCK; at + BLOCK <= firstRow && bytes[at] != END_OF_FIELDS; at += BLOCK) {
      int width = Byte.toUnsignedInt(bytes[at + 16]);
      fields.add(new Field(at, (char) bytes[at + NAME_BYTES], offset, width, bytes[at + 17]));
      offset += width;
    }
    if (offset > rowBytes) {
      throw damaged(name);
    }
  }

  private static BadInputException damaged(String name) {
    return new BadInputException(
        "The .dbf of " + name + " is truncated or damaged. Copy or export it again.");
  }

  /** Null, with a warning, when there is no .dbf. Adds the columns to the layer. */
  static @Nullable DbfReader open(
      Content shapefile, int shapes, @Nullable Charset encoding, LayerBuilder layer)
      throws IOException {
    byte[] bytes = shapefile.sidecar("dbf").orElse(null);
    if (bytes == null) {
      layer.warn("it has no .dbf beside it, so its features have no attributes.");
      return null;
    }
    DbfReader reader = new DbfReader(shapefile.name(), bytes, layer);
    if (reader.rows != shapes) {
      throw new BadInputException(
          "%s has %s shapes, but its .dbf has %s rows, so they do not belong together. Export the layer again."
              .formatted(shapefile.name(), shapes, reader.rows));
    }
    reader.addColumns(shapefile, encoding);
    return reader;
  }

  /** Adds every row of a .dbf that stands alone. */
  static void table(Content dbf, @Nullable Charset encoding, LayerBuilder layer)
      throws IOException {
    DbfReader reader = new DbfReader(dbf.name(), dbf.bytes(), layer);
    layer.expect(reader.rows);
    reader.addColumns(dbf, encoding);
    for (int row = 0; row < reader.rows; row++) {
      if (reader.load(row)) {
        layer.add(row + 1L, null);
      }
    }
  }

  private void addColumns(Content file, @Nullable Charset encoding) throws IOException {
    byte[] cpg = file.sidecar("cpg").orElse(new byte[0]);
    charset = encoding(encoding, Encodings.lookUp(Encodings.decode(cpg, UTF_8, warning -> {})));
    fields.forEach(field -> layer.newColumn(text(field.header(), NAME_BYTES)));
  }

  /**
   * The .cpg, then UTF-8 if it fits (many writers leave the code page byte at its default), then
   * that byte.
   */
  private Charset encoding(@Nullable Charset chosen, @Nullable Charset cpg) {
    byte[] sample = textBeyondAscii();
    if (chosen == null && cpg != null && !cpg.equals(UTF_8)) {
      return Encodings.orGuess(cpg, sample, layer::warn);
    }
    if (Encodings.isUtf8(sample)) {
      return UTF_8;
    }
    if (chosen != null) {
      return chosen;
    }
    int codePage = Byte.toUnsignedInt(dbf.get(CODE_PAGE_OFFSET));
    Charset stated =
        codePage == 0 || codePage == WRITERS_OWN
            ? null
            : DBFCharsetHelper.getCharsetByByte(codePage);
    return Encodings.orGuess(stated, sample, layer::warn);
  }

  /**
   * Values that fill their field may be cut within a character, so they count only if there are no
   * others.
   */
  private byte[] textBeyondAscii() {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    ByteArrayOutputStream full = new ByteArrayOutputStream();
    for (Field field : fields) {
      collect(field.header(), NAME_BYTES, full);
      for (int row = 0; row < rows && field.type() == 'C' && field.width() > 0; row++) {
        int start = firstRow + row * rowBytes + field.offset();
        collect(start, field.width(), length(start, field.width()) == field.width() ? full : whole);
      }
    }
    return (whole.size() > 0 ? whole : full).toByteArray();
  }

  private void collect(int start, int width, ByteArrayOutputStream sample) {
    int length = length(start, width);
    for (int i = start; i < start + length; i++) {
      if (dbf.get(i) < 0) {
        sample.write(dbf.array(), start, length);
        sample.write(' ');
        return;
      }
    }
  }

  /** Sets the row's values on the layer. False when the row is marked as deleted. */
  boolean load(int row) {
    int start = firstRow + row * rowBytes;
    if (dbf.get(start) == '*') {
      return false;
    }
    for (int i = 0; i < fields.size(); i++) {
      layer.set(i, value(fields.get(i), start + fields.get(i).offset()));
    }
    return true;
  }

  private @Nullable Object value(Field field, int start) {
    if (field.type() == 'I' && field.width() == Integer.BYTES) {
      return (long) dbf.getInt(start);
    }
    String text = text(start, field.width());
    if (text.isEmpty()) {
      return null;
    }
    return switch (field.type()) {
      case 'N', 'F' -> number(text, field);
      case 'L' ->
          "TtYy".contains(text) ? Boolean.TRUE : "FfNn".contains(text) ? Boolean.FALSE : null;
      case 'D' ->
          text.matches("0+") ? null : text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
      case 'M', 'B', 'G', 'P' -> null;
      default -> text;
    };
  }

  private static @Nullable Object number(String text, Field field) {
    if (text.startsWith("*")) {
      return null;
    }
    Number number = Numbers.plain(text.replace(',', '.'));
    if (number == null) {
      return text;
    }
    return field.decimals() > 0 ? (Object) number.doubleValue() : number;
  }

  private String text(int start, int width) {
    String text = new String(dbf.array(), start, length(start, width), charset).strip();
    return text.endsWith("\uFFFD") ? text.substring(0, text.length() - 1) : text;
  }

  /** Without padding, which is spaces or anything after a zero byte. */
  private int length(int start, int width) {
    byte[] bytes = dbf.array();
    int length = 0;
    for (int i = 0; i < width && bytes[start + i] != 0; i++) {
      length = bytes[start + i] == ' ' ? length : i + 1;
    }
    return length;
  }
}
