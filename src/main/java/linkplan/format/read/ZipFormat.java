package linkplan.format.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linkplan.format.core.Content;
import linkplan.format.core.FileFormat;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Table;
import linkplan.format.core.Wanted;
import linkplan.format.shapefile.ShapefileWriter;
import org.geotools.data.simple.SimpleFeatureCollection;

/** A zip of any other format. Results are written to one as shapefiles. */
final class ZipFormat implements FileFormat.Writable {
  @Override
  public Marks marks() {
    return new Marks("zip|shz", "PK(\3\4|\5\6)", List.of());
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    return content.onDisk(file -> Archive.read(content.name(), file, options));
  }

  @Override
  public Map<String, Wanted.Kind> layers(Path file) throws IOException {
    try (Archive archive = new Archive(file.toString(), file, 0)) {
      Map<String, Wanted.Kind> layers = new LinkedHashMap<>();
      archive.layers().forEach(name -> layers.put(name, Wanted.Kind.MIXED));
      return layers;
    }
  }

  @Override
  public boolean holdsSeveral() {
    return true;
  }

  @Override
  public Map<String, byte[]> write(List<Table> tables, String extension) {
    return Map.of(extension, ShapefileWriter.zip(tables));
  }
}
