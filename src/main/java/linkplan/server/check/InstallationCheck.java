package linkplan.server.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import linkplan.format.read.Upload;
import linkplan.format.write.Download;
import linkplan.format.xml.XmlWriter;
import linkplan.process.LinkplanProcessFactory;
import linkplan.server.check.WpsClient.Failure;
import linkplan.server.message.Element;
import linkplan.server.message.Namespaces;
import linkplan.server.message.OwsException;
import linkplan.server.wps.OutputFormat;
import linkplan.server.wps.ProcessOffering;

/**
 * Runs a small network with one right answer through a WPS server, in each of the ways that clients
 * use. It publishes nothing, and needs no rights beyond running the processes.
 *
 * <pre>
 *   Zürich · · · Łódź      the link that a budget of 1.5 km should buy
 *     |           |
 *   Αθήνα ----- Київ
 * </pre>
 */
public final class InstallationCheck {
  /** One thing that was tried, and what came of it. */
  public record Finding(String step, boolean passed, String detail) {}

  private static final String SRS = "http://www.opengis.net/gml/srs/epsg.xml#32632";
  private static final List<String> TOWNS = List.of("Zürich", "Αθήνα", "Київ", "Łódź");
  private static final List<String> METRES =
      List.of(
          "463000.125,5243000.5",
          "463000.125,5240000.5",
          "464000.125,5240000.5",
          "464000.125,5243000.5");
  private static final List<String> DEGREES =
      List.of("8.5,47.33", "8.5,47.3", "8.513,47.3", "8.513,47.33");

  private final WpsClient client;
  private final List<ProcessOffering> expected = ProcessOffering.all(new LinkplanProcessFactory());

  /** The authorization, if any, is the value of that HTTP header. */
  public InstallationCheck(URI url, Optional<String> authorization) {
    client = new WpsClient(url, authorization);
  }

  /** Reports each step as it ends, and returns whether all passed. */
  public boolean run(Consumer<Finding> report) {
    if (!step("GetCapabilities", this::capabilities, report)) {
      return false;
    }
    List<Boolean> passed =
        List.of(
            step("DescribeProcess", this::descriptions, report),
            step("QuickPlan", this::quickPlan, report),
            step("Plan", this::plan, report),
            step("Evaluate", this::evaluate, report),
            step("Inspect", this::inspect, report),
            step("Bad input", this::badInput, report));
    return !passed.contains(false);
  }

  private static boolean step(String name, Supplier<String> step, Consumer<Finding> report) {
    try {
      report.accept(new Finding(name, true, step.get()));
      return true;
    } catch (Failure e) {
      report.accept(new Finding(name, false, String.valueOf(e.getMessage())));
      return false;
    }
  }

  private String capabilities() {
    Element root;
    try {
      root = client.get("GetCapabilities");
    } catch (WpsClient.Refusal e) {
      throw new Failure(e.getMessage() + " (GeoServer needs its WPS extension, enabled.)");
    }
    require(
        root.name().equals("Capabilities"), "The answer is not WPS. The URL should end in /wps.");
    Set<String> offered = identifiers(root.all("ProcessOfferings", "Process"));
    List<String> missing =
        expected.stream()
            .map(ProcessOffering::identifier)
            .filter(name -> !offered.contains(name))
            .toList();
    require(
        missing.isEmpty(),
        "The server does not offer %s. Unzip the plugin into WEB-INF/lib and restart GeoServer; if WPS security hides processes, give --user."
            .formatted(String.join(", ", missing)));
    return "all " + expected.size() + " processes are offered";
  }

  private String descriptions() {
    for (ProcessOffering offer : expected) {
      Element root = client.get("DescribeProcess&identifier=" + offer.identifier());
      Set<String> inputs = identifiers(root.all("ProcessDescription", "DataInputs", "Input"));
      List<String> missing =
          offer.inputs().keySet().stream().filter(name -> !inputs.contains(name)).toList();
      require(
          missing.isEmpty(),
          "%s lacks %s, so the server has an older linkplan than this one."
              .formatted(offer.identifier(), String.join(", ", missing)));
    }
    return "every input is there";
  }

  private String quickPlan() {
    XmlWriter request = execute("QuickPlan", Map.of("budget", "1.5km"));
    layer(request, "network", "application/json").text(geoJson()).end().end().end().end();
    request.start("wps:ResponseForm").start("wps:RawDataOutput", "mimeType", "application/json");
    String links = new String(client.post(request.leaf("ows:Identifier", "links")), UTF_8);
    require(
        links.matches("(?s).*\"rank\"\\s*:\\s*1.*") && links.contains("47.33"),
        "The sample's link did not come back: " + OwsException.quote(links));
    return "GeoJSON in and out, at once";
  }

  private String plan() {
    XmlWriter request =
        execute("Plan", Map.of("budget", "1.5km", "fromField", "a", "toField", "b"));
    gml(request, "network", List.of(0, 1, 2, 3));
    Element response = client.await(client.start(stored(request, "links", "summary", "report")));
    requireTheLink(response);
    requireNumber(output(response, "summary"), "links", 1);
    require(output(response, "report").contains("<svg"), "The report has no map.");
    return "projected GML in the background; coordinates, names, summary and report are intact";
  }

  private String evaluate() {
    XmlWriter request = execute("Evaluate", Map.of("fromField", "a", "toField", "b"));
    gml(request, "network", List.of(0, 1, 2, 3));
    gml(request, "links", List.of(0, 3));
    requireTheLink(client.await(client.start(stored(request, "links"))));
    return "a drawn link is scored";
  }

  private String inspect() {
    byte[] zip = Download.zippedShapefile(Upload.readText("sample", geoJson()));
    XmlWriter request = execute("Inspect", Map.of());
    layer(request, "network", "application/zip").attribute("encoding", "base64");
    request.text(Base64.getEncoder().encodeToString(zip)).end().end().end();
    String summary = output(client.await(client.start(stored(request, "summary"))), "summary");
    requireNumber(summary, "nodes", 4);
    requireNumber(summary, "edges", 3);
    return "a zipped shapefile is read";
  }

  private String badInput() {
    XmlWriter request = execute("Plan", Map.of("budget", "plenty"));
    gml(request, "network", List.of(0, 1, 2, 3));
    try {
      WpsClient.parse(client.post(request));
    } catch (WpsClient.Refusal e) {
      require(
          String.valueOf(e.getMessage()).contains("plenty"), "Unclear refusal: " + e.getMessage());
      return "refused, with the reason";
    }
    throw new Failure("A budget of \"plenty\" was accepted.");
  }

  /** An Execute request, with its DataInputs still open. */
  private static XmlWriter execute(String process, Map<String, String> literals) {
    XmlWriter xml = Namespaces.root("wps:Execute");
    xml.leaf("ows:Identifier", LinkplanProcessFactory.NAMESPACE + ":" + process);
    xml.start("wps:DataInputs");
    literals.forEach(
        (name, value) -> {
          xml.start("wps:Input").leaf("ows:Identifier", name);
          xml.start("wps:Data").leaf("wps:LiteralData", value).end().end();
        });
    return xml;
  }

  private static XmlWriter layer(XmlWriter xml, String name, String mimeType) {
    xml.start("wps:Input").leaf("ows:Identifier", name).start("wps:Data");
    return xml.start("wps:ComplexData", "mimeType", mimeType);
  }

  /** Adds a layer with a line between each town and the next. */
  private static void gml(XmlWriter xml, String name, List<Integer> towns) {
    layer(xml, name, OutputFormat.GML_2.mimeType());
    xml.start("wfs:FeatureCollection", "xmlns:wfs", "http://www.opengis.net/wfs");
    xml.attribute("xmlns:gml", "http://www.opengis.net/gml")
        .attribute("xmlns:f", "urn:linkplan:sample");
    for (int i = 1; i < towns.size(); i++) {
      int a = towns.get(i - 1);
      int b = towns.get(i);
      xml.start("gml:featureMember").start("f:" + name, "fid", name + "." + i);
      xml.start("f:geom").start("gml:LineString", "srsName", SRS);
      xml.leaf("gml:coordinates", METRES.get(a) + " " + METRES.get(b)).end().end();
      xml.leaf("f:a", TOWNS.get(a)).leaf("f:b", TOWNS.get(b)).end().end();
    }
    xml.end().end().end().end();
  }

  private static String geoJson() {
    String line =
        "{\"type\":\"Feature\",\"properties\":{\"n\":%s},\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[%s],[%s]]}}";
    return List.of(1, 2, 3).stream()
        .map(i -> line.formatted(i, DEGREES.get(i - 1), DEGREES.get(i)))
        .collect(Collectors.joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
  }

  private static XmlWriter stored(XmlWriter xml, String... outputs) {
    xml.end().start("wps:ResponseForm");
    xml.start("wps:ResponseDocument", "storeExecuteResponse", "true", "status", "true");
    for (String output : outputs) {
      xml.start("wps:Output", "asReference", "true").leaf("ows:Identifier", output).end();
    }
    return xml;
  }

  private String output(Element response, String name) {
    Element output =
        response.all("ProcessOutputs", "Output").stream()
            .filter(candidate -> candidate.textAt("Identifier").equals(name))
            .findFirst()
            .orElseThrow(() -> new Failure("The response has no output \"" + name + "\"."));
    return output
        .find("Reference")
        .map(reference -> new String(client.follow(reference.attribute("href")), UTF_8))
        .orElseGet(() -> output.textAt("Data", "LiteralData"));
  }

  private void requireTheLink(Element response) {
    String gml = output(response, "links");
    int count = WpsClient.parse(gml.getBytes(UTF_8)).all("featureMember").size();
    require(count == 1, "The sample should get one link, and got " + count + ".");
    require(
        gml.contains(METRES.get(0)) && gml.contains(METRES.get(3)) && gml.contains("32632"),
        "The link does not end on the sample's nodes, in its coordinate system.");
    require(
        gml.contains(TOWNS.get(0)) && gml.contains(TOWNS.get(3)),
        "The names came back damaged. Check that the server and any proxy use UTF-8.");
  }

  private static void requireNumber(String summary, String key, int value) {
    require(
        summary.matches("(?s).*\"" + key + "\"\\s*:\\s*" + value + "\\D.*"),
        "The summary should give " + key + " as " + value + ": " + OwsException.quote(summary));
  }

  private static Set<String> identifiers(List<Element> elements) {
    return elements.stream().map(e -> e.textAt("Identifier")).collect(Collectors.toSet());
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Failure(otherwise);
    }
  }
}
