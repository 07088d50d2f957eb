package linkplan.format.shapefile;

import java.io.IOException;
import java.util.List;
import linkplan.format.core.Content;
import linkplan.format.core.Crs;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;

/** A dBASE table with no shapes. */
public final class DbfFormat implements FileFormat {
  @Override
  public Marks marks() {
    // The version, and then the date of the last change.
    return new Marks("dbf", "(?s)[\\x03\\x83].[\\x01-\\x0c][\\x01-\\x1f]", List.of("cpg"));
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    if (!options.wanted().takesTable()) {
      throw new BadInputException(
          content.name()
              + " holds attributes but no geometry. Give the .shp with it, in one folder or zip.");
    }
    LayerBuilder layer = new LayerBuilder(content.name(), options.wanted());
    DbfReader.table(content, options.encoding(), layer);
    return layer.build(Names.stem(content.name()), Crs.UNKNOWN);
  }
}
