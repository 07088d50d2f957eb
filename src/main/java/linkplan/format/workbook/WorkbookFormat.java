package linkplan.format.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.format.core.Archive;
import linkplan.format.core.Content;
import linkplan.format.core.Encodings;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Names;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Wanted;
import linkplan.format.table.DecimalMark;
import linkplan.format.table.Sheet;
import linkplan.format.table.SheetHeader;
import linkplan.format.table.SheetRow;
import linkplan.format.xml.XmlDocument;
import linkplan.network.BadInputException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * An Excel workbook, where each sheet that has the columns for it is a layer. Formulas give their
 * saved results.
 */
public final class WorkbookFormat implements FileFormat {
  /** Excel keeps 15 digits, and a formula's result has noise beyond them. */
  private static final MathContext DIGITS = new MathContext(15);

  /** A number format that only pads with zeros, as for the id 007. */
  private static final Pattern PADDED = Pattern.compile("0{2,18}");

  @Override
  public Marks marks() {
    return new Marks("xlsx|xlsm", "(?!)", List.of());
  }

  @Override
  public boolean recognises(Content content) throws IOException {
    return content.isZip() && content.holds("xl/workbook\\.xml");
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    LayerBuilder layer = new LayerBuilder(content.name(), options.wanted());
    return Archive.read(
        content,
        options.maxUnzippedBytes(),
        archive -> {
          check(archive, layer);
          try (ReadableWorkbook book =
              new ReadableWorkbook(
                  archive.path().toFile(),
                  new ReadingOptions(content.holds("xl/styles\\.xml"), true))) {
            return read(book, options, layer);
          } catch (BadInputException e) {
            throw e;
          } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                content.name()
                    + " is damaged, or is no Excel workbook. Open it in a spreadsheet, and save it again.",
                e);
          }
        });
  }

  /** The library has no limits of its own, so every part that it may open is gone through first. */
  private static void check(Archive archive, LayerBuilder layer) throws IOException {
    for (String entry : archive.entries()) {
      try (InputStream in = archive.open(entry)) {
        byte[] start = in.readNBytes(1 << 12);
        long size = start.length + in.transferTo(OutputStream.nullOutputStream());
        if (XmlDocument.hasDoctype(Encodings.decode(start, UTF_8, warning -> {}))
            && Names.extension(entry).matches("xml|rels")) {
          throw new BadInputException(
              layer.origin()
                  + " has a DOCTYPE, which no workbook needs. Save it again from a spreadsheet.");
        }
        // Sheets are streamed, and the other parts held.
        ReadLimits.checkSize(layer.origin(), entry.contains("worksheets/") ? 0 : size);
      }
    }
  }

  private static SimpleFeatureCollection read(
      ReadableWorkbook book, ReadOptions options, LayerBuilder layer) throws IOException {
    Map<String, SheetHeader> headers = new LinkedHashMap<>();
    Map<String, Wanted.Kind> kinds = new LinkedHashMap<>();
    List<String> firstRow = List.of();
    for (var sheet : book.getSheets().toList()) {
      boolean named = sheet.getName().equalsIgnoreCase(options.layer());
      if (sheet.getVisibility() != SheetVisibility.VISIBLE && !named) {
        continue;
      }
      try (Stream<Row> rows = sheet.openStream()) {
        List<SheetRow> start =
            rows.map(WorkbookFormat::row)
                .filter(row -> row.extent() > 0)
                .limit(SheetHeader.SAMPLE_ROWS)
                .toList();
        firstRow =
            !start.isEmpty() && (firstRow.isEmpty() || named) ? start.get(0).cells() : firstRow;
        Optional<SheetHeader> header = SheetHeader.find(start, options.wanted());
        if (named && header.isEmpty()) {
          throw SheetHeader.missing(
              "The sheet %s of %s".formatted(Names.quoted(sheet.getName()), layer.origin()),
              firstRow,
              options.wanted());
        }
        header.ifPresent(
            found -> {
              headers.put(sheet.getName(), found);
              kinds.put(sheet.getName(), found.kind());
            });
      }
    }
    if (headers.isEmpty()) {
      throw SheetHeader.missing(layer.origin(), firstRow, options.wanted());
    }
    String name = options.wanted().choose(layer.origin(), kinds, options.layer(), layer::warn);
    Sheet sheet = new Sheet(Objects.requireNonNull(headers.get(name)), layer);
    try (Stream<Row> rows = book.findSheet(name).orElseThrow().openStream()) {
      rows.map(WorkbookFormat::row).filter(sheet::holdsValues).forEach(sheet::add);
    }
    sheet.trustPoints();
    sheet.load(DecimalMark.POINT, ",");
    return layer.build(headers.size() == 1 ? Names.stem(layer.origin()) : name, sheet.crs());
  }

  private static SheetRow row(Row row) {
    int width = Math.min(row.getCellCount(), ReadLimits.ATTRIBUTES + 1);
    return SheetRow.of(
        row.getRowNum(),
        IntStream.range(0, width)
            .mapToObj(i -> row.getOptionalCell(i).map(WorkbookFormat::text).orElse(""))
            .toList());
  }

  private static String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue() == null ? "" : cell.getText();
    }
    // No double has an exponent beyond this, and writing one out would fill the memory.
    if (Math.abs(number.scale()) > 400) {
      return number.toString();
    }
    String digits = number.round(DIGITS).stripTrailingZeros().toPlainString();
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    if (PADDED.matcher(format).matches() && digits.matches("\\d+")) {
      return "0".repeat(Math.max(0, format.length() - digits.length())) + digits;
    }
    return digits;
  }
}
