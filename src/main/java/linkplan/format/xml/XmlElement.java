package linkplan.format.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import linkplan.format.core.Encodings;
import linkplan.format.core.Malformed;
import linkplan.format.core.ReadLimits;
import org.jspecify.annotations.Nullable;

/** A small piece of a document, such as one feature. Names have no prefixes. */
public record XmlElement(
    String name, Map<String, String> attributes, String text, List<XmlElement> children) {
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.-]+)");
  private static final int MOST_ELEMENTS = 1_000_000;

  /** Null for Unicode, which shows in the bytes, and is often declared when it is not so. */
  public static @Nullable Charset declaredEncoding(byte[] document) {
    Matcher declared =
        DECLARATION.matcher(new String(document, 0, Math.min(document.length, 200), ISO_8859_1));
    Charset charset = declared.lookingAt() ? Encodings.lookUp(declared.group(1)) : null;
    return charset == null || charset.name().startsWith("UTF") ? null : charset;
  }

  /** Reads from the current start tag to its end tag. */
  public static XmlElement read(XMLStreamReader xml) throws XMLStreamException {
    return read(xml, 0, new int[1]);
  }

  private static XmlElement read(XMLStreamReader xml, int depth, int[] count)
      throws XMLStreamException {
    if (depth > ReadLimits.NESTING) {
      throw new Malformed("nests more than " + ReadLimits.NESTING + " levels deep");
    }
    if (++count[0] > MOST_ELEMENTS) {
      throw new Malformed("has more than a million elements");
    }
    String name = nameOf(xml);
    Map<String, String> attributes = attributesOf(xml);
    StringBuilder text = new StringBuilder();
    List<XmlElement> children = new ArrayList<>();
    for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        children.add(read(xml, depth + 1, count));
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    return new XmlElement(name, attributes, text.toString().strip(), children);
  }

  public static Map<String, String> attributesOf(XMLStreamReader xml) {
    Map<String, String> attributes = xml.getAttributeCount() == 0 ? Map.of() : new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(withoutPrefix(xml.getAttributeLocalName(i)), xml.getAttributeValue(i));
    }
    return attributes;
  }

  /** The text of the first child of this name; empty when there is none. */
  public String childText(String childName) {
    return children.stream()
        .filter(child -> child.name.equals(childName))
        .map(XmlElement::text)
        .findFirst()
        .orElse("");
  }

  public static String nameOf(XMLStreamReader xml) {
    return withoutPrefix(xml.getLocalName());
  }

  private static String withoutPrefix(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  /** The first value of this attribute here or below. */
  public @Nullable String find(String attribute) {
    String value = attributes.get(attribute);
    for (int i = 0; value == null && i < children.size(); i++) {
      value = children.get(i).find(attribute);
    }
    return value;
  }
}
