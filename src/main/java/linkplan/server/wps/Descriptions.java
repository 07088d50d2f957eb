package linkplan.server.wps;

import java.util.List;
import java.util.Map;
import linkplan.format.xml.XmlWriter;
import linkplan.server.message.HttpLimits;
import linkplan.server.message.Namespaces;
import org.geotools.api.data.Parameter;

/** Writes the answers to GetCapabilities and DescribeProcess. */
final class Descriptions {
  private static final Map<Class<?>, String> DATA_TYPES =
      Map.of(
          Double.class, "double",
          Integer.class, "int",
          Long.class, "long",
          Boolean.class, "boolean");

  private Descriptions() {}

  static byte[] capabilities(List<ProcessOffering> offers, String url) {
    XmlWriter xml = Namespaces.root("wps:Capabilities").attribute("xml:lang", "en");
    xml.start("ows:ServiceIdentification").leaf("ows:Title", "linkplan");
    xml.leaf("ows:Abstract", "Says which new links to build in a network, for a given budget.");
    xml.leaf("ows:ServiceType", "WPS").leaf("ows:ServiceTypeVersion", "1.0.0").end();
    xml.start("ows:ServiceProvider").leaf("ows:ProviderName", "linkplan");
    xml.start("ows:ServiceContact").end().end();
    xml.start("ows:OperationsMetadata");
    for (String operation : List.of("GetCapabilities", "DescribeProcess", "Execute")) {
      xml.start("ows:Operation", "name", operation).start("ows:DCP").start("ows:HTTP");
      xml.start("ows:Get", "xlink:href", url).end().start("ows:Post", "xlink:href", url).end();
      xml.end().end().end();
    }
    xml.end().start("wps:ProcessOfferings");
    offers.forEach(offer -> brief(xml.start("wps:Process"), offer).end());
    xml.end().start("wps:Languages");
    xml.start("wps:Default").leaf("ows:Language", "en").end();
    return xml.start("wps:Supported").leaf("ows:Language", "en").document();
  }

  /** Fills the element that was just opened with the process's version, name and purpose. */
  static XmlWriter brief(XmlWriter xml, ProcessOffering offer) {
    return xml.attribute("wps:processVersion", offer.version())
        .leaf("ows:Identifier", offer.identifier())
        .leaf("ows:Title", offer.title())
        .leaf("ows:Abstract", offer.help());
  }

  static byte[] processes(List<ProcessOffering> offers, HttpLimits limits) {
    XmlWriter xml = Namespaces.root("wps:ProcessDescriptions").attribute("xml:lang", "en");
    for (ProcessOffering offer : offers) {
      xml.start("ProcessDescription", "statusSupported", "true", "storeSupported", "true");
      brief(xml, offer).start("DataInputs");
      offer.inputs().values().forEach(input -> input(xml, input, limits));
      xml.end().start("ProcessOutputs");
      for (Parameter<?> output : offer.outputs().values()) {
        name(xml.start("Output"), output);
        formats(xml.start("ComplexOutput"), OutputFormat.of(output)).end().end();
      }
      xml.end().end();
    }
    return xml.document();
  }

  private static void input(XmlWriter xml, Parameter<?> input, HttpLimits limits) {
    xml.start("Input", "minOccurs", String.valueOf(input.minOccurs), "maxOccurs", "1");
    name(xml, input);
    if (ProcessOffering.isLayer(input)) {
      int megabytes = Math.max(1, limits.bodyBytes() / HttpLimits.MB);
      xml.start("ComplexData", "maximumMegabytes", String.valueOf(megabytes));
      formats(xml, OutputFormat.LAYERS).end().end();
      return;
    }
    String type = DATA_TYPES.getOrDefault(input.type, "string");
    xml.start("LiteralData");
    xml.start("ows:DataType", "ows:reference", "http://www.w3.org/TR/xmlschema-2/#" + type);
    xml.text("xs:" + type).end();
    List<String> choices = ProcessOffering.choices(input);
    xml.start(choices.isEmpty() ? "ows:AnyValue" : "ows:AllowedValues");
    choices.forEach(choice -> xml.leaf("ows:Value", choice));
    xml.end();
    if (input.sample != null) {
      xml.leaf("DefaultValue", input.sample.toString());
    }
    xml.end().end();
  }

  private static void name(XmlWriter xml, Parameter<?> parameter) {
    xml.leaf("ows:Identifier", parameter.key);
    xml.leaf("ows:Title", parameter.title.toString());
    xml.leaf("ows:Abstract", parameter.description.toString());
  }

  private static XmlWriter formats(XmlWriter xml, List<OutputFormat> formats) {
    format(xml.start("Default"), formats.get(0));
    xml.end().start("Supported");
    formats.forEach(format -> format(xml, format));
    return xml.end();
  }

  private static void format(XmlWriter xml, OutputFormat format) {
    xml.start("Format").leaf("MimeType", format.mimeType());
    if (format.kind() == OutputFormat.Kind.BINARY) {
      xml.leaf("Encoding", "base64");
    }
    xml.end();
  }
}
