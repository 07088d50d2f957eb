package linkplan.format.gtfs;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import linkplan.format.core.Archive;
import linkplan.format.core.Encodings;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.core.ReadOptions;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * One file of a feed, streamed: a city's stop times may be larger than the memory. It stands at one
 * row at a time.
 */
final class FeedTable {
  /** Enough to tell the encoding and the separator. */
  private static final int SAMPLE_BYTES = 1 << 16;

  private static final Pattern TIME = Pattern.compile("(\\d{1,3}):([0-5]?\\d)(?::([0-5]?\\d))?");

  private final Map<String, Integer> columns = new HashMap<>();
  private List<String> cells = List.of();

  private FeedTable() {}

  /** Visits each row, and is false when the feed has no such file. */
  static boolean read(
      Archive feed, String file, ReadOptions options, LayerBuilder layer, Consumer<FeedTable> rows)
      throws IOException {
    Optional<String> entry =
        feed.entries().stream()
            .filter(name -> Names.fileName(name).equalsIgnoreCase(file))
            .findFirst();
    if (entry.isEmpty()) {
      return false;
    }
    FeedTable table = new FeedTable();
    long number = 0;
    try (InputStream in = new BufferedInputStream(feed.open(entry.get()), SAMPLE_BYTES);
        CSVParser parser = parser(in, options, layer)) {
      for (CSVRecord record : parser) {
        number = record.getRecordNumber();
        table.cells = record.toList();
        if (table.cells.stream().allMatch(String::isBlank)) {
          continue;
        }
        if (table.columns.isEmpty()) {
          for (int i = 0; i < record.size(); i++) {
            table.columns.putIfAbsent(
                record.get(i).replaceAll("[\uFEFF\"]", "").strip().toLowerCase(Locale.ROOT), i);
          }
        } else {
          rows.accept(table);
        }
      }
    } catch (Malformed e) {
      throw layer.fault("Row " + number + " of " + file, e);
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof ZipException || e.getCause() instanceof EOFException) {
        throw e.getCause();
      }
      throw layer.fault(
          "Row " + (number + 1) + " of " + file, new Malformed("has a quote that is never closed"));
    }
    return true;
  }

  private static CSVParser parser(InputStream in, ReadOptions options, LayerBuilder layer)
      throws IOException {
    in.mark(SAMPLE_BYTES);
    byte[] sample = in.readNBytes(SAMPLE_BYTES);
    in.reset();
    int whole = sample.length;
    while (sample.length == SAMPLE_BYTES && whole > 0 && sample[whole - 1] < 0) {
      whole--;
    }
    Charset charset = Encodings.of(Arrays.copyOf(sample, whole), options.encoding(), layer::warn);
    String header = new String(sample, charset).strip().lines().findFirst().orElse("");
    char separator = header.contains(",") ? ',' : header.contains(";") ? ';' : '\t';
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(separator != '\t')
        .setTrailingData(true)
        .get()
        .parse(new InputStreamReader(in, charset));
  }

  /** Empty for no value. */
  String text(String column) {
    int index = columns.getOrDefault(column, Integer.MAX_VALUE);
    return index < cells.size() ? cells.get(index).strip() : "";
  }

  String required(String column) {
    String text = text(column);
    if (text.isEmpty()) {
      throw new Malformed("has no " + column);
    }
    return text;
  }

  double number(String column) {
    Number number = Numbers.plain(required(column).replace(',', '.'));
    if (number == null) {
      throw new Malformed(
          "has the %s %s, which is not a number".formatted(column, Names.quoted(text(column))));
    }
    return number.doubleValue();
  }

  /** Seconds since the day began; {@link Trip#NO_TIME} for a blank. */
  int time(String column) {
    String text = text(column);
    Matcher time = TIME.matcher(text);
    if (text.isEmpty()) {
      return FeedTrip.NO_TIME;
    }
    if (!time.matches()) {
      throw new Malformed(
          "has the %s %s, which is not HH:MM:SS".formatted(column, Names.quoted(text)));
    }
    return Integer.parseInt(time.group(1)) * 3600
        + Integer.parseInt(time.group(2)) * 60
        + (time.group(3) == null ? 0 : Integer.parseInt(time.group(3)));
  }
}
