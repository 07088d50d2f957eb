package linkplan.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.format.core.SeveralLayers;
import linkplan.format.core.Wanted;
import linkplan.format.read.Upload;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import linkplan.process.Json;
import linkplan.server.message.BundledFiles;
import linkplan.server.message.HttpLimits;
import linkplan.server.message.Kvp;
import linkplan.server.message.OwsException;
import linkplan.server.message.Reply;
import linkplan.server.wps.Catalog;
import linkplan.server.wps.ProcessOffering;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessFactory;

/** Serves the map page's files, and what it needs besides WPS: forms, layer names and previews. */
public final class MapPage {
  public static final String PREVIEW = "/preview";

  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final String JSON = "application/json";
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist";
  private static final Pattern FILE = Pattern.compile("/[a-z0-9-]+\\.([a-z]+)");
  private static final Pattern EPSG = Pattern.compile("(?i)(?:EPSG:)?([0-9]{1,6})");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=UTF-8",
          "css", "text/css; charset=UTF-8",
          "js", "text/javascript; charset=UTF-8",
          "svg", "image/svg+xml",
          "txt", "text/plain; charset=UTF-8",
          "json", JSON);
  private static final String POLICY =
      "default-src 'self'; img-src 'self' data: https://tile.openstreetmap.org; object-src 'none';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final byte[] forms;
  private final Catalog catalog;
  private final HttpLimits limits;
  private final ProcessFactory factory;

  public MapPage(ProcessFactory factory, Catalog catalog, HttpLimits limits) {
    this.forms = Forms.json(factory);
    this.catalog = catalog;
    this.limits = limits;
    this.factory = factory;
  }

  public Reply get(String path, Kvp query) {
    return switch (path) {
      case "/" -> file("/index.html");
      case "/forms.json" -> Reply.of(JSON, forms);
      case "/layers.json" ->
          json(Map.of("layers", catalog.names(), "maxRequestBytes", limits.bodyBytes()));
      case PREVIEW ->
          preview(
              () -> catalog.read(query.required("layer"), Wanted.of(query.get("geometry"))), query);
      default -> file(path);
    };
  }

  /** For a file with several layers and no word on which, the answer lists them. */
  public Reply preview(byte[] upload, Kvp query) {
    String name = query.required("name");
    String mimeType = query.get("mimeType");
    try {
      return preview(
          () ->
              Upload.read(
                  name, upload, mimeType, limits.unzippedBytes(), Wanted.of(query.get("geometry"))),
          query);
    } catch (BadInputException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof SeveralLayers several) {
          return json(Map.of("layers", several.names()));
        }
      }
      throw e;
    }
  }

  /** A preview takes its memory from the jobs' share, and is refused if a job keeps it long. */
  private Reply preview(Supplier<SimpleFeatureCollection> layer, Kvp query) {
    Matcher code = EPSG.matcher(query.get("crs"));
    Integer epsg = code.matches() ? Integer.valueOf(code.group(1)) : null;
    Monitor clock = Monitor.NONE.limitedTo(PATIENCE);
    Monitor waiting = Monitor.of((done, task) -> {}, clock::expired);
    try {
      return Reply.of(
          JSON,
          ProcessOffering.reading(
              factory,
              waiting,
              () ->
                  query.get("as").equals("geojson")
                      ? Preview.editable(layer.get(), epsg)
                      : Preview.of(layer.get(), epsg)));
    } catch (CancellationException e) {
      throw OwsException.busy("its jobs hold the memory that this layer needs");
    }
  }

  private static Reply json(Map<String, Object> object) {
    return Reply.of(JSON, Json.of(object).getBytes(UTF_8));
  }

  private static Reply file(String path) {
    Matcher file = FILE.matcher(path);
    String type = file.matches() ? TYPES.get(file.group(1)) : null;
    String resource = (path.startsWith("/leaflet.") ? LEAFLET : "/linkplan/page") + path;
    if (type == null || !BundledFiles.has(resource)) {
      throw OwsException.of(404, "Nothing is here. The map is at /, and WPS at /wps.");
    }
    return Reply.of(type, BundledFiles.read(resource)).with("Content-Security-Policy", POLICY);
  }
}
