package linkplan.server;

import java.util.Base64;

/** Pieces of Execute requests. */
final class Requests {
  static final String MARKUP = "<img src=x onerror=alert(1)> & ]]> \"Łódź\"";

  /**
   * A budget of 1.5 km buys one link, from A to D.
   *
   * <pre>
   *   A   D
   *   |   |
   *   B - C
   * </pre>
   */
  static final String U =
      """
      {"type":"FeatureCollection",
       "crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::32632"}},"features":[
       {"type":"Feature","properties":{"from":"A","to":"B"},"geometry":{"type":"LineString",
        "coordinates":[[463000.123456789,5243000.5],[463000,5240000]]}},
       {"type":"Feature","properties":{"from":"B","to":"C"},"geometry":{"type":"LineString",
        "coordinates":[[463000,5240000],[464000,5240000]]}},
       {"type":"Feature","properties":{"from":"C","to":"D"},"geometry":{"type":"LineString",
        "coordinates":[[464000,5240000],[464000,5243000]]}}]}
      """;

  static final String STORED = document("storeExecuteResponse='true' status='true'");

  private Requests() {}

  static String execute(String process, String inputs, String form) {
    return """
        <wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
            xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:wfs="http://www.opengis.net/wfs"
            xmlns:xlink="http://www.w3.org/1999/xlink">
          <ows:Identifier>%s</ows:Identifier><wps:DataInputs>%s</wps:DataInputs>%s
        </wps:Execute>"""
        .formatted(process, inputs, form);
  }

  /** Plans the U's one link. */
  static String plan(String network, String form) {
    return execute("linkplan:Plan", network + literal("budget", "1.5km"), form);
  }

  static String input(String name, String content) {
    return "<wps:Input><ows:Identifier>" + name + "</ows:Identifier>" + content + "</wps:Input>";
  }

  static String literal(String name, String value) {
    return input(name, "<wps:Data><wps:LiteralData>" + value + "</wps:LiteralData></wps:Data>");
  }

  static String complex(String name, String content) {
    return input(name, "<wps:Data><wps:ComplexData>" + content + "</wps:ComplexData></wps:Data>");
  }

  static String network(String text) {
    return complex("network", text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
  }

  static String binary(String name, byte[] content) {
    return complex(name, Base64.getMimeEncoder().encodeToString(content))
        .replace("<wps:ComplexData>", "<wps:ComplexData encoding='base64'>");
  }

  static String reference(String name, String href, String body) {
    return input(
        name,
        "<wps:Reference xlink:href='%s' method='POST'><wps:Body>%s</wps:Body></wps:Reference>"
            .formatted(href, body));
  }

  static String named(String name, String typeName) {
    return reference(
        name,
        "http://geoserver/wfs",
        "<wfs:GetFeature><wfs:Query typeName='" + typeName + "'/></wfs:GetFeature>");
  }

  static String raw(String output, String mimeType) {
    return "<wps:ResponseForm><wps:RawDataOutput mimeType='%s'><ows:Identifier>%s</ows:Identifier></wps:RawDataOutput></wps:ResponseForm>"
        .formatted(mimeType, output);
  }

  static String document(String attributes, String... outputs) {
    return "<wps:ResponseForm><wps:ResponseDocument %s>%s</wps:ResponseDocument></wps:ResponseForm>"
        .formatted(attributes, String.join("", outputs));
  }

  static String output(String name, String attributes) {
    return "<wps:Output %s><ows:Identifier>%s</ows:Identifier></wps:Output>"
        .formatted(attributes, name);
  }
}
