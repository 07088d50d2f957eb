package linkplan.format.csv;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Names;
import linkplan.format.core.ReadLimits;
import linkplan.format.table.Sheet;
import linkplan.format.table.SheetHeader;
import linkplan.format.table.SheetRow;
import linkplan.network.BadInputException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A CSV file's text, and the guess at its separator: the one that gives a header and rows that
 * agree.
 */
final class CsvText {
  private static final String SEPARATORS = ",;\t|";

  /** The parser holds a whole row at once, however many cells it has. */
  private static final int BYTES_PER_CELL = 48;

  /** Where to stop looking for a header among blank rows. */
  private static final int MOST_BLANK_ROWS = 1000;

  /** WKT in single quotes, or a header that has them round its first two names. */
  private static final Pattern SINGLE_QUOTES =
      Pattern.compile(
          "(?i)(^|[,;\t|\n])'(SRID=\\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON) ?Z? ?\\(|^'\\w+'[,;\t|]'\\w+'");

  /** Enough to hold the first rows of any file. */
  private static final int OPENING = 1 << 18;

  /** One way to read the text. The more cells line up under the header, the better its fit. */
  record Dialect(char separator, SheetHeader header, long fit) {}

  private final String text;
  private final LayerBuilder layer;

  CsvText(String decoded, LayerBuilder layer) {
    // DOS programs end a file with Ctrl-Z.
    String plain =
        decoded.endsWith("\u001A") ? decoded.substring(0, decoded.length() - 1) : decoded;
    boolean single =
        SINGLE_QUOTES.matcher(plain).region(0, Math.min(plain.length(), OPENING)).find();
    this.text = single ? withDoubleQuotes(plain) : plain;
    this.layer = layer;
    if (text.chars().filter(c -> SEPARATORS.indexOf(c) >= 0).count() * BYTES_PER_CELL
        > ReadLimits.memory()) {
      throw ReadLimits.tooLargeForMemory(layer.origin());
    }
  }

  /** Only an apostrophe that opens a value, with the next one closing it, is a quote. */
  private static String withDoubleQuotes(String text) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (int open = text.indexOf('\''); open >= 0; ) {
      int close = text.indexOf('\'', open + 1);
      while (close >= 0 && text.startsWith("''", close)) {
        close = text.indexOf('\'', close + 2);
      }
      if (close >= 0 && isBreak(text, open - 1) && isBreak(text, close + 1)) {
        String value = text.substring(open + 1, close).replace("''", "'").replace("\"", "\"\"");
        result.append(text, done, open).append('"').append(value).append('"');
        done = close + 1;
        close = text.indexOf('\'', done);
      }
      open = close;
    }
    return result.append(text, done, text.length()).toString();
  }

  private static boolean isBreak(String text, int at) {
    return at < 0 || at >= text.length() || (SEPARATORS + "\r\n").indexOf(text.charAt(at)) >= 0;
  }

  Dialect dialect() {
    List<Dialect> dialects = new ArrayList<>();
    List<String> widest = List.of();
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      List<SheetRow> start = firstRows(separator);
      widest =
          !start.isEmpty() && start.get(0).cells().size() > widest.size()
              ? start.get(0).cells()
              : widest;
      SheetHeader.find(start, layer.wanted())
          .ifPresent(
              header -> dialects.add(new Dialect(separator, header, fit(header.row(), start))));
    }
    if (dialects.isEmpty()) {
      throw SheetHeader.missing(layer.origin(), widest, layer.wanted());
    }
    return Collections.max(
        dialects,
        Comparator.<Dialect, Boolean>comparing(dialect -> dialect.header().geometry() != null)
            .thenComparing(Dialect::fit));
  }

  private static long fit(SheetRow header, List<SheetRow> start) {
    int width = header.cells().size();
    return width
        * start.stream()
            .filter(row -> row.number() >= header.number() && row.cells().size() == width)
            .count();
  }

  private List<SheetRow> firstRows(char separator) {
    List<SheetRow> rows = new ArrayList<>();
    try (CSVParser parser = parser(separator)) {
      for (CSVRecord record : parser) {
        SheetRow row = SheetRow.of(record.getRecordNumber(), record);
        if (row.extent() > 0 && row.cells().size() <= ReadLimits.ATTRIBUTES) {
          rows.add(row);
        }
        if (rows.size() == SheetHeader.SAMPLE_ROWS || row.number() > MOST_BLANK_ROWS) {
          break;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      return rows; // The wrong separator, or a fault that the full reading will report.
    }
    return rows;
  }

  Sheet sheet(Dialect dialect) {
    Sheet sheet = new Sheet(dialect.header(), layer);
    int width = dialect.header().row().cells().size();
    long number = 0;
    boolean shortRows = false;
    try (CSVParser parser = parser(dialect.separator())) {
      for (CSVRecord record : parser) {
        number = record.getRecordNumber();
        SheetRow row = SheetRow.of(number, record);
        if (!sheet.holdsValues(row)) {
          continue;
        }
        if (row.extent() > width) {
          throw new BadInputException(
              "Row %s of %s has %s values, but the header has %s. Put quotes around any value that holds a %s."
                  .formatted(
                      number,
                      layer.origin(),
                      row.cells().size(),
                      width,
                      Names.quoted("" + dialect.separator())));
        }
        shortRows |= row.cells().size() < width;
        sheet.add(row);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "Row %s of %s has a quote that is never closed, so the file may be truncated. Mend it, or export it again."
              .formatted(number + 1, layer.origin()),
          e);
    }
    if (shortRows) {
      layer.caution(
          "some rows have fewer values than the header, so it may be truncated. The missing values are blank.");
    }
    return sheet;
  }

  private CSVParser parser(char separator) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(separator != '\t')
        .setTrailingData(true)
        .get()
        .parse(new StringReader(text));
  }
}
