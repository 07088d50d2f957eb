package linkplan.format.kml;

import java.io.IOException;
import java.util.List;
import linkplan.format.core.Content;
import linkplan.format.core.Crs;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.format.xml.XmlDocument;
import org.geotools.data.simple.SimpleFeatureCollection;

/** KML, alone or zipped as KMZ. It is always in WGS84. */
public final class KmlFormat implements FileFormat {
  @Override
  public Marks marks() {
    return new Marks("kml|kmz", "(?s)\\s*(<[?!][^>]*>\\s*){0,9}<(\\w+:)?kml\\b", List.of());
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    LayerBuilder layer = new LayerBuilder(content.name(), options.wanted());
    String text = XmlDocument.text(content, options, layer);
    KmlReader reader = new KmlReader(layer, options.layer());
    XmlDocument.read(text, layer, reader::read);
    reader.checkFound();
    return layer.build(
        options.layer() == null ? Names.stem(content.name()) : options.layer(), Crs.WGS84);
  }
}
