package linkplan.server.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.format.gml.GmlWriter;
import linkplan.format.write.Download;
import linkplan.layer.geo.LonLat;
import linkplan.process.LinkplanProcessFactory;
import linkplan.server.message.OwsException;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;

/** A MIME type, and how an output is written in it. GeoServer's types come first, in its order. */
public record OutputFormat(
    String mimeType, String extension, Kind kind, Function<Object, byte[]> writer) {
  /** How content stands inside a response. */
  enum Kind {
    XML,
    TEXT,
    BINARY
  }

  public static final OutputFormat GML_2 =
      gml("text/xml; subtype=wfs-collection/1.0", GmlWriter.GML_2);
  static final OutputFormat ZIP =
      layer("application/zip", "zip", Kind.BINARY, Download::zippedShapefile);

  /** What a layer may be sent or returned as. Uploads are told apart by their content. */
  public static final List<OutputFormat> LAYERS =
      List.of(
          GML_2,
          gml("text/xml; subtype=wfs-collection/1.1", GmlWriter.GML_3_1),
          gml("application/wfs-collection-1.0", GmlWriter.GML_2),
          gml("application/wfs-collection-1.1", GmlWriter.GML_3_1),
          gml("text/xml", GmlWriter.GML_3_2),
          ZIP,
          layer("text/csv", "csv", Kind.TEXT, Download::csv),
          layer("application/json", "json", Kind.TEXT, Download::geoJson),
          layer(
              "application/geo+json",
              "geojson",
              Kind.TEXT,
              features -> Download.geoJson(LonLat.of(features, null))),
          gml("text/xml; subtype=gml/2.1.2", GmlWriter.GML_2),
          gml("text/xml; subtype=gml/3.1.1", GmlWriter.GML_3_1),
          gml("text/xml; subtype=gml/3.2", GmlWriter.GML_3_2),
          gml("application/gml+xml", GmlWriter.GML_3_2),
          gml("application/gml+xml; version=3.2", GmlWriter.GML_3_2));

  /** The formats that an output comes in, with its default first. */
  static List<OutputFormat> of(Parameter<?> output) {
    if (ProcessOffering.isLayer(output)) {
      return LAYERS;
    }
    Object types = output.metadata.getOrDefault(LinkplanProcessFactory.MIME_TYPES, "text/plain");
    Function<Object, byte[]> writer = value -> value.toString().getBytes(UTF_8);
    return Stream.of(types.toString().split(",", -1))
        .map(type -> new OutputFormat(type, type.replaceFirst(".*/", ""), Kind.TEXT, writer))
        .toList();
  }

  /** The format that a client asked for, or the default where it named none. */
  static OutputFormat of(Parameter<?> output, String mimeType) {
    List<OutputFormat> formats = of(output);
    for (OutputFormat format : formats) {
      if (mimeType.isEmpty() || format.isCalled(mimeType)) {
        return format;
      }
    }
    String types = formats.stream().map(OutputFormat::mimeType).collect(Collectors.joining(", "));
    throw OwsException.invalid(
        output.key,
        "The output \"%s\" does not come as %s. Ask for one of: %s."
            .formatted(output.key, OwsException.quote(mimeType), types));
  }

  boolean isCalled(String other) {
    return bare(mimeType).equalsIgnoreCase(bare(other));
  }

  private static String bare(String mimeType) {
    return mimeType.replaceAll("(?i); *charset=[^;]*|[ +\"]", "");
  }

  private static OutputFormat gml(String mimeType, GmlWriter version) {
    return layer(mimeType, "xml", Kind.XML, version::write);
  }

  private static OutputFormat layer(
      String mimeType,
      String extension,
      Kind kind,
      Function<SimpleFeatureCollection, byte[]> writer) {
    return new OutputFormat(
        mimeType, extension, kind, value -> writer.apply((SimpleFeatureCollection) value));
  }
}
