package linkplan.format.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import linkplan.format.core.Table;

/** Writes a shapefile's attributes. Names are cut to 10 characters, and text to 254 bytes. */
final class DbfWriter {
  private static final int LONGEST_NAME = 10;
  private static final int LONGEST_TEXT = 254;
  private static final int SMALL_INTEGER_DIGITS = 9;
  private static final int REAL_WIDTH = 24;
  private static final int WIDEST_NUMBER = 32;
  private static final int DECIMALS = 15;

  private DbfWriter() {}

  static byte[] write(Table table) {
    List<String> names = new ArrayList<>();
    List<DBFField> fields = new ArrayList<>();
    for (int i = 0; i < table.columns().size(); i++) {
      names.add(shortName(table.columns().get(i).name(), names));
      fields.add(field(names.get(i), table, i));
    }
    // The format needs at least one field.
    boolean numbered = fields.isEmpty();
    if (numbered) {
      fields.add(new DBFField("id", DBFDataType.NUMERIC, SMALL_INTEGER_DIGITS, 0));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DBFWriter dbf = new DBFWriter(bytes, UTF_8)) {
      dbf.setFields(fields.toArray(DBFField[]::new));
      int number = 0;
      for (Table.Row row : table.rows()) {
        dbf.addRecord(numbered ? new Object[] {++number} : row.values().toArray());
      }
    }
    return bytes.toByteArray();
  }

  private static String shortName(String name, List<String> taken) {
    String plain = name.replaceAll("\\W", "_");
    String candidate = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
    for (int n = 2; taken.stream().anyMatch(candidate::equalsIgnoreCase); n++) {
      candidate =
          plain.substring(0, Math.min(plain.length(), LONGEST_NAME - ("_" + n).length())) + "_" + n;
    }
    return candidate;
  }

  private static DBFField field(String name, Table table, int column) {
    Stream<Object> values =
        table.rows().stream().map(row -> row.values().get(column)).filter(Objects::nonNull);
    return switch (table.columns().get(column).kind()) {
      case BOOLEAN -> new DBFField(name, DBFDataType.LOGICAL);
      case TEXT -> {
        int width = values.mapToInt(text -> text.toString().getBytes(UTF_8).length).max().orElse(1);
        yield new DBFField(name, DBFDataType.CHARACTER, Math.max(1, Math.min(LONGEST_TEXT, width)));
      }
      case INTEGER ->
          new DBFField(
              name, DBFDataType.NUMERIC, Math.max(SMALL_INTEGER_DIGITS, wholeDigits(values)), 0);
      case REAL -> {
        int whole = wholeDigits(values) + 2;
        int width = Math.min(WIDEST_NUMBER, Math.max(REAL_WIDTH, whole + 1));
        yield new DBFField(
            name, DBFDataType.NUMERIC, width, Math.max(0, Math.min(DECIMALS, width - whole)));
      }
    };
  }

  private static int wholeDigits(Stream<Object> numbers) {
    return numbers
        .mapToInt(number -> new BigDecimal(number.toString()).toBigInteger().toString().length())
        .max()
        .orElse(1);
  }
}
