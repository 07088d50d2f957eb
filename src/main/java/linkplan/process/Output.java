package linkplan.process;

import java.util.Map;
import linkplan.layer.result.Schema;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** What the processes give. */
enum Output {
  LINKS("Links", "The new links in build order, each with its cost and gain.", Schema.LINKS),
  EDGES("Edges", "The edges of the network as it was understood.", Schema.EDGES),
  NODES("Nodes", "The nodes of the network as it was understood.", Schema.NODES),
  PROBLEMS(
      "Problems",
      "Near misses, islands, mended gaps and other places to look at.",
      Schema.PROBLEMS),
  SUMMARY("Summary", "The figures and the warnings, as JSON.", "application/json"),
  REPORT("Report", "A printable report, as one HTML file.", "text/html"),
  FLOWS(
      "Flows", "For travel-time, the trips on each edge and link, before and after.", Schema.FLOWS),
  BENEFITS(
      "Benefits",
      "For travel-time and supply, what each place suffers before and after.",
      Schema.BENEFITS);

  private final String title;
  private final String help;
  private final @Nullable Schema schema;

  /** Empty for a layer. */
  final String mimeType;

  Output(String title, String help, Schema schema) {
    this.title = title;
    this.help = help;
    this.schema = schema;
    this.mimeType = "";
  }

  Output(String title, String help, String mimeType) {
    this.title = title;
    this.help = help;
    this.schema = null;
    this.mimeType = mimeType;
  }

  String key() {
    return Syntax.label(this);
  }

  String extension() {
    return mimeType.substring(mimeType.indexOf('/') + 1);
  }

  Parameter<?> parameter() {
    if (schema == null) {
      Map<String, Object> metadata = Map.of(LinkplanProcessFactory.MIME_TYPES, mimeType);
      return new Parameter<>(key(), GeoServer.documentType(), title, help, metadata);
    }
    Map<String, Object> metadata =
        Map.of(
            LinkplanProcessFactory.GEOMETRY, schema.geometry(),
            LinkplanProcessFactory.ATTRIBUTES, schema.attributes());
    return new Parameter<>(key(), SimpleFeatureCollection.class, title, help, metadata);
  }
}
