package linkplan.format.write;

import java.util.List;
import linkplan.format.core.Table;
import linkplan.format.csv.CsvWriter;
import linkplan.format.geojson.GeoJsonWriter;
import linkplan.format.shapefile.ShapefileWriter;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Encodes a layer for a client, in the layer's own CRS. */
public final class Download {
  private Download() {}

  public static byte[] geoJson(SimpleFeatureCollection features) {
    return GeoJsonWriter.write(Table.of(features));
  }

  public static byte[] csv(SimpleFeatureCollection features) {
    return CsvWriter.text(Table.of(features), ',');
  }

  /** One line of CSV, for a table that is no layer. Its text never becomes a formula. */
  public static String csvLine(List<?> values) {
    return CsvWriter.line(values);
  }

  public static byte[] zippedShapefile(SimpleFeatureCollection features) {
    return ShapefileWriter.zip(List.of(Table.of(features)));
  }
}
