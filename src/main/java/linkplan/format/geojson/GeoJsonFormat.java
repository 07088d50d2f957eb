package linkplan.format.geojson;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import linkplan.format.core.Content;
import linkplan.format.core.Encodings;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Table;
import linkplan.format.json.JsonText;
import org.geotools.data.simple.SimpleFeatureCollection;

/** GeoJSON, also with one feature to a line. */
public final class GeoJsonFormat implements FileFormat.Writable {
  @Override
  public Marks marks() {
    return new Marks(
        "geojson|json|geojsonl|geojsons|ndjson", "\\p{javaWhitespace}*[{\\[]", List.of());
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    LayerBuilder layer = new LayerBuilder(content.name(), options.wanted());
    String text = Encodings.decode(content.bytes(), options.encoding(), layer::warn);
    return JsonText.read(text, layer, json -> new GeoJsonReader(json, layer).read());
  }

  @Override
  public Map<String, byte[]> write(List<Table> tables, String extension) {
    return Map.of(extension, GeoJsonWriter.write(tables.get(0)));
  }
}
