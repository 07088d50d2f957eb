package linkplan.server.message;

import linkplan.format.xml.XmlWriter;

/** The namespaces of WPS 1.0.0. */
public final class Namespaces {
  static final String WPS = "http://www.opengis.net/wps/1.0.0";
  static final String OWS = "http://www.opengis.net/ows/1.1";

  private Namespaces() {}

  /** Opens a WPS document's root element. */
  public static XmlWriter root(String name) {
    return new XmlWriter()
        .start(name, "service", "WPS", "version", "1.0.0")
        .attribute("xmlns:wps", WPS)
        .attribute("xmlns:ows", OWS)
        .attribute("xmlns:xlink", "http://www.w3.org/1999/xlink");
  }
}
