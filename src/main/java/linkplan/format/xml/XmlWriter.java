package linkplan.format.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Builds XML in which any text stays text. Characters that XML 1.0 cannot hold, which the JDK's
 * writer lets through, become U+FFFD. Names are written as given, with their prefixes.
 */
public final class XmlWriter {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();
  private boolean inStartTag;

  /** Opens an element, with attributes as name, value, name, value. */
  public XmlWriter start(String name, String... attributes) {
    finishStartTag();
    out.append('<').append(name);
    open.push(name);
    inStartTag = true;
    for (int i = 0; i < attributes.length; i += 2) {
      attribute(attributes[i], attributes[i + 1]);
    }
    return this;
  }

  /** Adds an attribute to the element that was just opened. */
  public XmlWriter attribute(String name, String value) {
    if (!inStartTag) {
      throw new IllegalStateException("The attribute " + name + " comes after content.");
    }
    out.append(' ').append(name).append("=\"");
    int from = out.length();
    escape(value);
    String escaped = out.substring(from).replace("\"", "&quot;").replace("\n", "&#10;");
    out.replace(from, out.length(), escaped).append('"');
    return this;
  }

  public XmlWriter text(String text) {
    finishStartTag();
    escape(text);
    return this;
  }

  /** A whole element that holds only text. */
  public XmlWriter leaf(String name, String text) {
    return start(name).text(text).end();
  }

  /** Inserts elements that another {@code XmlWriter} wrote. */
  public XmlWriter markup(String xml) {
    finishStartTag();
    out.append(xml, xml.startsWith("<?xml") ? xml.indexOf("?>") + 2 : 0, xml.length());
    return this;
  }

  /** Closes the innermost open element. */
  public XmlWriter end() {
    String name = open.pop();
    out.append(inStartTag ? "/>" : "</" + name + ">");
    inStartTag = false;
    return this;
  }

  /** Closes every open element, and returns the XML without a declaration. */
  public String fragment() {
    while (!open.isEmpty()) {
      end();
    }
    return out.toString();
  }

  /** Closes every open element, and returns a document in UTF-8. */
  public byte[] document() {
    return ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + fragment() + "\n").getBytes(UTF_8);
  }

  private void finishStartTag() {
    if (inStartTag) {
      out.append('>');
      inStartTag = false;
    }
  }

  private void escape(String text) {
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '\r' -> out.append("&#13;");
        default -> out.appendCodePoint(allowed(c) ? c : 0xFFFD);
      }
    }
  }

  private static boolean allowed(int c) {
    return c == '\t'
        || c == '\n'
        || (c >= 0x20 && c < 0xD800)
        || (c >= 0xE000 && c < 0xFFFE)
        || c >= 0x10000;
  }
}
