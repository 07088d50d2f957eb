package linkplan.server.message;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import linkplan.format.xml.XmlWriter;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.NamespaceSupport;

/**
 * Reads a WPS message in memory proportional to its size. It refuses a DOCTYPE, so no entity is
 * ever resolved. XML inside {@code ComplexData} becomes a document of its own, not a tree.
 */
public final class ElementReader extends DefaultHandler2 {
  private record Open(
      String name, Map<String, String> attributes, List<Element> children, StringBuilder text) {}

  private final Deque<Open> open = new ArrayDeque<>();
  private final NamespaceSupport namespaces = new NamespaceSupport();
  private final Map<String, String> justDeclared = new HashMap<>();
  private final int size;
  private XmlWriter payload = new XmlWriter();
  private int payloadDepth;
  private int elements;

  private ElementReader(int size) {
    this.size = size;
    open.push(new Open("", Map.of(), new ArrayList<>(), new StringBuilder()));
  }

  public static Element read(byte[] xml) {
    ElementReader reader = new ElementReader(xml.length);
    try {
      SAXParser parser = parser();
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", reader);
      parser.parse(new ByteArrayInputStream(xml), reader);
    } catch (SAXParseException e) {
      throw OwsException.of(
          400,
          "This is not well-formed XML, at line %d, column %d: %s"
              .formatted(e.getLineNumber(), e.getColumnNumber(), e.getMessage()));
    } catch (SAXException | IOException e) {
      throw OwsException.of(400, "This cannot be read as XML: " + e.getMessage());
    }
    return reader.open.element().children.get(0);
  }

  private static SAXParser parser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      // Each &lt; of an escaped layer counts towards these. With no DOCTYPE nothing can expand.
      parser.setProperty("jdk.xml.totalEntitySizeLimit", "0");
      parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
      return parser;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
    throw OwsException.of(400, "XML with a DOCTYPE is not accepted. Take the DOCTYPE out.");
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    justDeclared.put(prefix, uri);
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    if (open.size() + payloadDepth > HttpLimits.XML_DEPTH) {
      throw OwsException.of(
          400, "The XML nests deeper than " + HttpLimits.XML_DEPTH + " elements.");
    }
    namespaces.pushContext();
    justDeclared.forEach(namespaces::declarePrefix);
    if (open.element().name.equals("ComplexData")) {
      copyStart(qualified, attributes);
    } else if (++elements > HttpLimits.XML_ELEMENTS) {
      throw OwsException.tooLarge(
          "The XML has more than " + HttpLimits.XML_ELEMENTS + " elements outside ComplexData.");
    } else {
      Map<String, String> values = new HashMap<>();
      for (int i = 0; i < attributes.getLength(); i++) {
        values.put(attributes.getLocalName(i), attributes.getValue(i));
      }
      open.push(new Open(name, values, new ArrayList<>(), new StringBuilder()));
    }
    justDeclared.clear();
  }

  private void copyStart(String qualified, Attributes attributes) {
    if (payloadDepth++ == 0) {
      List<String> inScope = Collections.list(namespaces.getPrefixes());
      inScope.add("");
      for (String prefix : inScope) {
        String uri = namespaces.getURI(prefix);
        if (uri != null && !prefix.equals("xml")) {
          justDeclared.put(prefix, uri);
        }
      }
    }
    payload.start(qualified);
    justDeclared.forEach(
        (prefix, uri) -> payload.attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, uri));
    for (int i = 0; i < attributes.getLength(); i++) {
      payload.attribute(attributes.getQName(i), attributes.getValue(i));
    }
  }

  @Override
  public void characters(char[] text, int start, int length) {
    if (payloadDepth > 0) {
      payload.text(new String(text, start, length));
    } else {
      StringBuilder content = open.element().text.append(text, start, length);
      // Doubling could take twice the whole message, which is more than was allowed for it.
      content.ensureCapacity(content.length() > size / 4 ? size : 0);
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    namespaces.popContext();
    if (payloadDepth == 0) {
      Open done = open.pop();
      open.element()
          .children
          .add(new Element(done.name, done.attributes, done.children, done.text.toString()));
    } else if (--payloadDepth == 0) {
      open.element().text.append(payload.fragment());
      payload = new XmlWriter();
    } else {
      payload.end();
    }
  }
}
