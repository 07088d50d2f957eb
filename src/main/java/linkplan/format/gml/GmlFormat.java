package linkplan.format.gml;

import java.io.IOException;
import java.util.List;
import linkplan.format.core.Content;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.format.xml.XmlDocument;
import org.geotools.data.simple.SimpleFeatureCollection;

/** GML in a file, where each type of feature is a layer. Only a server writes it. */
public final class GmlFormat implements FileFormat {
  @Override
  public Marks marks() {
    return new Marks("gml", "\\s*<", List.of());
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    LayerBuilder layer = new LayerBuilder(content.name(), options.wanted());
    String text = XmlDocument.text(content, options, layer);
    GmlReader reader = new GmlReader(options.layer(), layer);
    XmlDocument.read(text, layer, reader::read);
    if (reader.types().isEmpty()) {
      return layer.build(Names.stem(content.name()), reader.crs());
    }
    String type =
        options.wanted().choose(content.name(), reader.types(), options.layer(), layer::warn);
    if (!reader.hasRead(type)) {
      layer = layer.emptied();
      reader = new GmlReader(type, layer);
      XmlDocument.read(text, layer, reader::read);
    }
    return layer.build(type, reader.crs());
  }
}
