package linkplan.server.page;

import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.format.core.SeveralLayers;
import linkplan.format.read.Upload;
import linkplan.network.BadInputException;
import linkplan.server.message.BundledFiles;
import linkplan.server.message.HttpLimits;
import linkplan.server.message.Kvp;
import linkplan.server.message.OwsException;
import linkplan.server.message.Reply;
import linkplan.server.wps.Catalog;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessFactory;

/** Serves the map page's files, and what it needs besides WPS: forms, layer names and previews. */
public final class MapPage {
  public static final String PREVIEW = "/preview";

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
  private final Semaphore readers;

  public MapPage(ProcessFactory factory, Catalog catalog, HttpLimits limits) {
    this.forms = Forms.json(factory);
    this.catalog = catalog;
    this.limits = limits;
    this.readers = new Semaphore(limits.workers(), true);
  }

  public Reply get(String path, Kvp query) {
    return switch (path) {
      case "/" -> file("/index.html");
      case "/forms.json" -> Reply.of(JSON, forms);
      case "/layers.json" ->
          Reply.of(
              JSON,
              PageJson.object(
                  json -> {
                    PageJson.strings(json, "layers", catalog.names());
                    json.writeNumberField("maxRequestBytes", limits.bodyBytes());
                  }));
      case PREVIEW -> preview(() -> catalog.read(query.required("layer")), query);
      default -> file(path);
    };
  }

  /** For a file with several layers and no word on which, the answer lists them. */
  public Reply preview(byte[] upload, Kvp query) {
    String name = query.required("name");
    String mimeType = query.get("mimeType");
    try {
      return preview(() -> Upload.read(name, upload, mimeType, limits.unzippedBytes()), query);
    } catch (BadInputException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof SeveralLayers several) {
          return Reply.of(
              JSON, PageJson.object(json -> PageJson.strings(json, "layers", several.names())));
        }
      }
      throw e;
    }
  }

  /** No more layers are in memory for previews than for jobs. */
  private Reply preview(Supplier<SimpleFeatureCollection> layer, Kvp query) {
    Matcher epsg = EPSG.matcher(query.get("crs"));
    readers.acquireUninterruptibly();
    try {
      return Reply.of(
          JSON, Preview.of(layer.get(), epsg.matches() ? Integer.valueOf(epsg.group(1)) : null));
    } finally {
      readers.release();
    }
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
