package linkplan.format.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Turns the rows under a header into a layer, whatever file they came from. */
public final class Sheet {
  private final SheetHeader header;
  private final LayerBuilder layer;
  private final List<SheetColumn> columns;
  private final BitSet located = new BitSet();
  private final Envelope bounds = new Envelope();
  private long[] numbers = new long[16];
  private int size;

  public Sheet(SheetHeader header, LayerBuilder layer) {
    this.header = header;
    this.layer = layer;
    this.columns = header.row().cells().stream().map(SheetColumn::new).toList();
  }

  /** Whether this row is beneath the header, and neither blank nor the header again. */
  public boolean holdsValues(SheetRow row) {
    return row.number() > header.row().number()
        && row.extent() > 0
        && !row.cells().equals(header.row().cells());
  }

  /** Cells beyond the header are passed over. */
  public void add(SheetRow row) {
    layer.expect(size + 1L);
    GeometryColumns geometry = header.geometry();
    located.set(size, geometry != null && geometry.isIn(row));
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).add(row.cell(i), layer);
      // A row of totals or units has no geometry, and must not turn a column of numbers into text.
      if (geometry == null || located.get(size)) {
        columns.get(i).weighLast();
      }
    }
    numbers = size < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * size);
    numbers[size++] = row.number();
  }

  /** For a workbook, whose own numbers have decimal points whatever its cells of text have. */
  public void trustPoints() {
    columns.forEach(SheetColumn::trustPoints);
  }

  /**
   * Adds the rows to the layer.
   *
   * @param habit the decimal mark that a file of this kind has when nothing else tells
   * @param doubtful the marks that are worth a warning when only the habit settles them
   */
  public void load(DecimalMark habit, String doubtful) {
    GeometryColumns geometry = header.geometry();
    if (geometry != null) {
      geometry.prepare(columns, layer);
    }
    SheetColumn.settleDecimalMarks(columns, habit, doubtful, layer::caution);
    int[] targets =
        IntStream.range(0, columns.size())
            .map(i -> isAttribute(i) ? layer.newColumn(columns.get(i).name()) : -1)
            .toArray();
    for (int row = 0; row < size; row++) {
      for (int i = 0; i < targets.length; i++) {
        if (targets[i] >= 0) {
          layer.share(targets[i], columns.get(i).value(row));
        }
      }
      try {
        Geometry shape =
            geometry != null && located.get(row) ? geometry.read(columns, row, layer) : null;
        if (shape != null) {
          bounds.expandToInclude(shape.getEnvelopeInternal());
        }
        layer.add(numbers[row], shape);
      } catch (Malformed e) {
        throw layer.fault("Row " + numbers[row], e);
      }
    }
  }

  private boolean isAttribute(int column) {
    GeometryColumns geometry = header.geometry();
    boolean isShape =
        geometry != null
            && geometry.form() == GeometryColumns.Form.TEXT
            && geometry.columns().contains(column);
    return !isShape
        && (!columns.get(column).name().isEmpty() || columns.get(column).anyCell(cell -> true));
  }

  /** Once loaded: the SRID in the text, else what the columns imply. */
  public Crs crs() {
    GeometryColumns geometry = header.geometry();
    Crs stated = geometry == null ? Crs.UNKNOWN : geometry.stated(layer);
    return stated.system() == null && geometry != null && geometry.impliesDegrees()
        ? Crs.WGS84
        : stated;
  }

  /** Once loaded: whether the coordinates could be longitudes and latitudes. */
  public boolean fitsDegrees() {
    return new Envelope(-180, 360, -90, 90).covers(bounds);
  }
}
