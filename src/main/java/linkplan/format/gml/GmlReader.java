package linkplan.format.gml;

import java.io.StringReader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.ReadLimits;
import linkplan.format.xml.XmlElement;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Streams the features of GML 2, 3.1 or 3.2. No schema is read, so every attribute is text, as in
 * GeoServer. A DOCTYPE is refused, so no entity is resolved and no other file is touched.
 * Namespaces are ignored, since GML cut out of a request often lacks their declarations.
 */
final class GmlReader {
  private static final Set<String> MEMBERS = Set.of("featureMember", "featureMembers", "member");

  private final String origin;
  private final XMLStreamReader xml;
  private final LayerBuilder layer;
  private final GmlGeometry geometries;
  private final Set<String> types = new LinkedHashSet<>();
  private @Nullable String type;

  private GmlReader(
      String origin, XMLStreamReader xml, @Nullable String wanted, LayerBuilder layer) {
    this.origin = origin;
    this.xml = xml;
    this.type = wanted;
    this.layer = layer;
    this.geometries = new GmlGeometry(layer);
  }

  static SimpleFeatureCollection read(
      String origin, String text, @Nullable String wanted, LayerBuilder layer) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    String document = text.strip();
    if (hasDoctype(document)) {
      throw new BadInputException(
          origin + " has a DOCTYPE, which GML does not use and linkplan does not read. Remove it.");
    }
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(document));
      GmlReader reader = new GmlReader(origin, xml, wanted, layer);
      reader.document();
      String name =
          reader.types.isEmpty()
              ? Names.stem(origin)
              : Names.chooseLayer(origin, List.copyOf(reader.types), wanted);
      return layer.build(name, reader.geometries.crs());
    } catch (Malformed e) {
      throw layer.fault("Feature " + (layer.size() + 1), e);
    } catch (XMLStreamException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber();
      String why = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw new BadInputException(
          origin
              + " is not well-formed XML"
              + where
              + ", and may be truncated: "
              + why.replaceAll("\\s+", " "),
          e);
    }
  }

  /**
   * Looked for before the parser sees it: among the declarations and comments ahead of the root.
   */
  private static boolean hasDoctype(String document) {
    int at = document.indexOf('<');
    while (at >= 0 && (document.startsWith("<?", at) || document.startsWith("<!--", at))) {
      int end = document.indexOf(document.startsWith("<?", at) ? "?>" : "-->", at + 2);
      at = end < 0 ? -1 : document.indexOf('<', end);
    }
    return at >= 0 && document.startsWith("<!", at);
  }

  private void document() throws XMLStreamException {
    nextChild();
    String root = XmlElement.nameOf(xml);
    boolean hasMembers = collection(0);
    if (!hasMembers && !root.endsWith("FeatureCollection")) {
      throw new BadInputException(
          "%s is XML, but not a GML feature collection: it begins with <%s>. Export the layer as GML or GeoJSON."
              .formatted(origin, root));
    }
    while (xml.hasNext()) {
      xml.next();
    }
  }

  private boolean collection(int depth) throws XMLStreamException {
    if (depth > ReadLimits.NESTING) {
      throw new Malformed("nests more than " + ReadLimits.NESTING + " levels deep");
    }
    boolean hasMembers = false;
    while (nextChild()) {
      String name = XmlElement.nameOf(xml);
      if (MEMBERS.contains(name)) {
        hasMembers = true;
        while (nextChild()) {
          if (XmlElement.nameOf(xml).equals("FeatureCollection")) {
            collection(depth + 1);
          } else {
            feature(XmlElement.read(xml));
          }
        }
      } else {
        XmlElement other = XmlElement.read(xml);
        if (name.equals("boundedBy")) {
          geometries.assume(other);
        }
      }
    }
    return hasMembers;
  }

  /** Moves to the next start tag at this level; false at the enclosing end tag. */
  private boolean nextChild() throws XMLStreamException {
    int event;
    do {
      event = xml.next();
    } while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT);
    return event == XMLStreamConstants.START_ELEMENT;
  }

  private void feature(XmlElement feature) {
    if (types.size() < ReadLimits.ATTRIBUTES) {
      types.add(feature.name());
    }
    type = type == null ? feature.name() : type;
    if (!type.equalsIgnoreCase(feature.name())) {
      return;
    }
    Geometry geometry = null;
    for (XmlElement property : feature.children()) {
      if (property.name().equals("boundedBy")) {
        geometries.assume(property);
      } else if (property.children().isEmpty()) {
        int column = layer.column(property.name());
        layer.set(column, property.text().isEmpty() ? null : property.text());
      } else if (GmlGeometry.isGeometry(property.children().get(0))) {
        if (geometry == null) {
          geometry = geometries.read(property.children().get(0));
        } else {
          layer.warn("some features have several geometries, and the first of each was used.");
        }
      }
    }
    layer.add(layer.size() + 1L, geometry);
  }
}
