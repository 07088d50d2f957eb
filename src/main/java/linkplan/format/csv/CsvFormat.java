package linkplan.format.csv;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import linkplan.format.core.Content;
import linkplan.format.core.Crs;
import linkplan.format.core.Encodings;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Table;
import linkplan.format.table.DecimalMark;
import linkplan.format.table.Sheet;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.data.simple.SimpleFeatureCollection;

/** CSV as spreadsheets save it. It has no signature. A feature's number is its row's. */
public final class CsvFormat implements FileFormat.Writable {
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
    LayerBuilder layer = new LayerBuilder(content.name(), options.wanted());
    CsvText text =
        new CsvText(Encodings.decode(content.bytes(), options.encoding(), layer::warn), layer);
    CsvText.Dialect dialect = text.dialect();
    Sheet sheet = text.sheet(dialect);
    char separator = dialect.separator();
    sheet.load(
        separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT, separator == ',' ? "," : ",.");
    Crs crs = dialect.header().geometry() == null ? Crs.UNKNOWN : crs(content, sheet, layer);
    return layer.build(Names.stem(content.name()), crs);
  }

  /** The .prj beside the file, unless that is a shapefile's or the file itself says otherwise. */
  private static Crs crs(Content content, Sheet sheet, LayerBuilder layer) throws IOException {
    Crs own = sheet.crs();
    Crs prj = Crs.beside(content, layer::caution);
    if (prj.system() == null) {
      return own.system() == null ? prj : own;
    }
    boolean contradicted = sheet.fitsDegrees() && !(prj.system() instanceof GeographicCRS);
    // A .csvt shows that the table was written with its sidecars.
    if (!content.hasNamesake("shp") || content.hasNamesake("csvt")) {
      return contradicted && own.isWgs84() ? own : prj;
    }
    if (contradicted || (own.system() != null && own.isWgs84() == sheet.fitsDegrees())) {
      return own;
    }
    layer.caution(
        "it states no coordinate system, so it was given that of the shapefile of the same name.");
    return prj;
  }
}
