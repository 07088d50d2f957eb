package linkplan.format.gml;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import linkplan.format.core.Content;
import linkplan.format.core.Encodings;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.ReadOptions;
import linkplan.format.xml.XmlElement;
import org.geotools.data.simple.SimpleFeatureCollection;

/** GML in a file. Only a server writes it. */
public final class GmlFormat implements FileFormat {
  @Override
  public Marks marks() {
    return new Marks("gml", "\\s*<", List.of());
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    LayerBuilder layer = new LayerBuilder(content.name());
    byte[] bytes = content.bytes();
    Charset stated =
        options.encoding() != null ? options.encoding() : XmlElement.declaredEncoding(bytes);
    String text = Encodings.decode(bytes, stated, layer::warn);
    return GmlReader.read(content.name(), text, options.layer(), layer);
  }
}
