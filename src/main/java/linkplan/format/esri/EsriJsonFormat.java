package linkplan.format.esri;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.format.core.Content;
import linkplan.format.core.Encodings;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.ReadOptions;
import linkplan.format.json.JsonText;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The JSON that an ArcGIS service answers a query with. */
public final class EsriJsonFormat implements FileFormat {
  private static final Pattern TELLING =
      Pattern.compile(
          "\"(Feature|FeatureCollection|properties|coordinates)\"|(?<esri>\"(esriGeometry|esriFieldType|(attributes|paths|rings|spatialReference|fieldAliases|objectIdFieldName|error)\"\\s*:))");

  @Override
  public Marks marks() {
    return new Marks("esrijson", "\\s*\\{", List.of());
  }

  /** GeoJSON may have properties of any name, so the first telling word decides. */
  @Override
  public boolean recognises(Content content) throws IOException {
    Matcher word = TELLING.matcher(content.opening());
    return FileFormat.super.recognises(content) && word.find() && word.group("esri") != null;
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    LayerBuilder layer = new LayerBuilder(content.name(), options.wanted());
    String text = Encodings.decode(content.bytes(), options.encoding(), layer::warn);
    return JsonText.read(text, layer, json -> new EsriJsonReader(json, layer).read());
  }
}
