package linkplan.server;

import java.io.IOException;
import java.io.StringReader;
import java.net.URL;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.SAXException;

/** The OGC's schemas for WPS, WFS and SLD 1.0.0, read from their jars and never from the web. */
final class OgcSchemas {
  private static final Schema WPS = load("wps/1.0.0/wpsAll.xsd");

  private OgcSchemas() {}

  static void validate(String xml) throws IOException {
    validate(xml, WPS);
  }

  static void validate(String xml, Schema schema) throws IOException {
    try {
      schema.newValidator().validate(new StreamSource(new StringReader(xml)));
    } catch (SAXException e) {
      throw new AssertionError(e.getMessage() + "\n" + xml, e);
    }
  }

  static Schema load(String path) {
    try {
      DOMImplementationLS dom =
          (DOMImplementationLS)
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .getDOMImplementation();
      SchemaFactory factory = SchemaFactory.newDefaultInstance();
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "jar,file");
      factory.setResourceResolver(
          (type, namespace, publicId, systemId, base) -> {
            if (systemId == null || !systemId.startsWith("http")) {
              return null;
            }
            LSInput input = dom.createLSInput();
            input.setSystemId(local(systemId).toString());
            return input;
          });
      return factory.newSchema(local("http://schemas.opengis.net/" + path));
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private static URL local(String url) {
    return OgcSchemas.class.getResource(
        url.replace("http://schemas.opengis.net/", "/ogc/").replace("http://www.w3.org/", "/w3c/"));
  }
}
