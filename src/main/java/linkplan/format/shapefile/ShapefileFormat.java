package linkplan.format.shapefile;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import linkplan.format.core.Content;
import linkplan.format.core.FileFormat;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Table;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Esri's shapefile. */
public final class ShapefileFormat implements FileFormat.Writable {
  @Override
  public Marks marks() {
    // The last four are indexes of other programs, which would describe the old shapes.
    return new Marks(
        "shp", "\0\0'\n", List.of("shx", "dbf", "prj", "cpg", "qix", "sbn", "sbx", "qpj"));
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    return ShapefileReader.read(content, options);
  }

  @Override
  public Map<String, byte[]> write(List<Table> tables, String extension) {
    return ShapefileWriter.write(tables.get(0));
  }
}
