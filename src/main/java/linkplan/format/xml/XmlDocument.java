package linkplan.format.xml;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import linkplan.format.core.Content;
import linkplan.format.core.Encodings;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.ReadOptions;
import linkplan.network.BadInputException;

/**
 * Streams a file of XML. A DOCTYPE is refused, so no entity is resolved and no other file is
 * touched. Namespaces are ignored, since XML cut out of a request often lacks their declarations.
 */
public final class XmlDocument {
  /** Reads from the root's start tag to its end tag. */
  public interface Reading {
    void from(XMLStreamReader xml) throws XMLStreamException;
  }

  private XmlDocument() {}

  public static String text(Content content, ReadOptions options, LayerBuilder layer)
      throws IOException {
    byte[] bytes = content.bytes();
    Charset stated =
        options.encoding() != null ? options.encoding() : XmlElement.declaredEncoding(bytes);
    return Encodings.decode(bytes, stated, layer::warn).strip();
  }

  /** Reads a document whose features go to this layer. */
  public static void read(String document, LayerBuilder layer, Reading reading) {
    String origin = layer.origin();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    if (hasDoctype(document)) {
      throw new BadInputException(
          origin
              + " has a DOCTYPE, which a layer does not need and linkplan does not read. Remove it.");
    }
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(document));
      nextChild(xml);
      reading.from(xml);
      while (xml.hasNext()) {
        xml.next();
      }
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
  public static boolean hasDoctype(String document) {
    int at = document.indexOf('<');
    while (at >= 0 && (document.startsWith("<?", at) || document.startsWith("<!--", at))) {
      int end = document.indexOf(document.startsWith("<?", at) ? "?>" : "-->", at + 2);
      at = end < 0 ? -1 : document.indexOf('<', end);
    }
    return at >= 0 && document.startsWith("<!", at);
  }

  /** Moves to the next start tag at this level; false at the enclosing end tag. */
  public static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
    int event;
    do {
      event = xml.next();
    } while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT);
    return event == XMLStreamConstants.START_ELEMENT;
  }
}
