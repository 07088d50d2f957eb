package linkplan.format.csv;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkplan.format.core.Content;
import linkplan.format.core.Crs;
import linkplan.format.core.Encodings;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Table;
import linkplan.network.BadInputException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * Reads CSV as spreadsheets save it. The header is the first row, under any separator, that names
 * the geometry's columns; rows above it are titles. A feature's number is its row's.
 */
public final class CsvFormat implements FileFormat.Writable {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int MOST_TITLE_ROWS = 50;
  private static final int BYTES_PER_CELL = 48;

  private record Row(long number, List<String> cells) {}

  private record Header(char separator, Row row, CsvGeometry geometry) {}

  @Override
  public Marks marks() {
    return new Marks("csv|tsv", "(?!)", List.of("prj", "csvt"));
  }

  @Override
  public Map<String, byte[]> write(List<Table> tables, String extension) {
    Map<String, byte[]> files = CsvWriter.sidecars(tables.get(0));
    files.put(extension, CsvWriter.text(tables.get(0), extension.equals("tsv") ? '\t' : ','));
    return files;
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    LayerBuilder layer = new LayerBuilder(content.name());
    String text = Encodings.decode(content.bytes(), options.encoding(), layer::warn);
    // DOS programs end a file with Ctrl-Z.
    text = text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
    // The parser holds a whole row at once, however many cells it has.
    if (text.chars().filter(c -> c == ',' || c == ';' || c == '\t' || c == '|').count()
            * BYTES_PER_CELL
        > ReadLimits.memory()) {
      throw ReadLimits.tooLargeForMemory(content.name());
    }
    Header header = header(content.name(), text);
    List<Row> rows = rows(content.name(), text, header, layer);
    List<String> names = header.row().cells();
    List<CsvColumn> columns = new ArrayList<>();
    CsvGeometry geometry = header.geometry();
    // A row of totals or units has no geometry, and must not turn a column of numbers into text.
    List<Row> located = rows.stream().filter(row -> geometry.isIn(row.cells())).toList();
    for (int i = 0; i < names.size(); i++) {
      int column = i;
      columns.add(
          new CsvColumn(
              names.get(i), located.stream().map(row -> row.cells().get(column)).toList()));
    }
    CsvColumn.settleDecimalMarks(columns, header.separator(), layer::warn);
    int[] targets = new int[names.size()];
    for (int i = 0; i < targets.length; i++) {
      targets[i] =
          geometry.isTextColumn(i) || (names.get(i).isEmpty() && columns.get(i).isEmpty())
              ? -1
              : layer.newColumn(names.get(i));
    }
    for (Row row : rows) {
      for (int i = 0; i < targets.length; i++) {
        if (targets[i] >= 0) {
          layer.set(targets[i], columns.get(i).value(row.cells().get(i)));
        }
      }
      try {
        layer.add(row.number(), geometry.read(row.cells(), layer));
      } catch (Malformed e) {
        throw layer.fault("Row " + row.number(), e);
      }
    }
    return layer.build(
        Names.stem(content.name()), geometry.crs(Crs.beside(content, layer::warn), layer));
  }

  private static Header header(String name, String text) {
    Header best = null;
    List<String> widest = List.of();
    for (char separator : SEPARATORS) {
      List<Row> start = firstRows(text, separator);
      for (int i = 0; i < start.size(); i++) {
        Row row = start.get(i);
        widest = i == 0 && row.cells().size() > widest.size() ? row.cells() : widest;
        Optional<CsvGeometry> geometry =
            CsvGeometry.find(
                row.cells(), i + 1 < start.size() ? start.get(i + 1).cells() : List.of());
        if (geometry.isPresent()) {
          Header found = new Header(separator, row, geometry.get());
          best =
              best == null || fit(found, start) > fit(best, firstRows(text, best.separator()))
                  ? found
                  : best;
          break;
        }
      }
    }
    if (best == null) {
      throw new BadInputException(
          "%s has no geometry: it needs a column of WKT, or columns such as lon and lat, under a header row. Its first row has: %s."
              .formatted(name, Names.listed(widest)));
    }
    return best;
  }

  /** The right separator gives many columns, and as many in the rows as in the header. */
  private static long fit(Header header, List<Row> start) {
    int width = header.row().cells().size();
    return width
        * start.stream()
            .filter(row -> row.number() >= header.row().number() && row.cells().size() == width)
            .count();
  }

  private static List<Row> firstRows(String text, char separator) {
    List<Row> rows = new ArrayList<>();
    try (CSVParser parser = parser(text, separator)) {
      for (CSVRecord record : parser) {
        Row row = row(record);
        if (!isBlank(row.cells()) && row.cells().size() <= ReadLimits.ATTRIBUTES) {
          rows.add(row);
        }
        if (rows.size() > MOST_TITLE_ROWS || record.getRecordNumber() > 20 * MOST_TITLE_ROWS) {
          break;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      return rows; // The wrong separator, or a fault that the full reading will report.
    }
    return rows;
  }

  private static List<Row> rows(String name, String text, Header header, LayerBuilder layer) {
    List<String> names = header.row().cells();
    List<Row> rows = new ArrayList<>();
    long number = 0;
    try (CSVParser parser = parser(text, header.separator())) {
      for (CSVRecord record : parser) {
        number = record.getRecordNumber();
        Row row = row(record);
        List<String> cells = row.cells();
        if (number <= header.row().number() || isBlank(cells) || cells.equals(names)) {
          continue;
        }
        if (cells.size() > names.size() && !isBlank(cells.subList(names.size(), cells.size()))) {
          throw new BadInputException(
              "Row %s of %s has %s values, but the header has %s. Put quotes around any value that holds a %s."
                  .formatted(
                      number,
                      name,
                      cells.size(),
                      names.size(),
                      Names.quoted("" + header.separator())));
        }
        if (cells.size() < names.size()) {
          layer.warn(
              "some rows have fewer values than the header, so it may be truncated. The missing values are blank.");
        }
        while (cells.size() < names.size()) {
          cells.add("");
        }
        rows.add(row);
        layer.expect(rows.size());
        layer.charge((long) BYTES_PER_CELL * cells.size());
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "Row %s of %s has a quote that is never closed, so the file may be truncated. Mend it, or export it again."
              .formatted(number + 1, name),
          e);
    }
    return rows;
  }

  private static CSVParser parser(String text, char separator) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(separator != '\t')
        .setTrailingData(true)
        .get()
        .parse(new StringReader(text));
  }

  private static Row row(CSVRecord record) {
    List<String> cells = new ArrayList<>(record.size());
    record.forEach(cell -> cells.add(cell.replace('\u00A0', ' ').strip()));
    return new Row(record.getRecordNumber(), cells);
  }

  private static boolean isBlank(List<String> cells) {
    return cells.stream().allMatch(String::isEmpty);
  }
}
