package linkplan.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkplan.format.Download;
import linkplan.format.GmlWriter;
import linkplan.layer.LonLat;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;

/** A MIME type, and how an output is written in it. GeoServer's types come first, in its order. */
record Format(String mimeType, String extension, Kind kind, Function<Object, byte[]> writer) {
  /** How content stands inside a response. */
  enum Kind {
    XML,
    TEXT,
    BINARY
  }

  static final Format GML_2 = gml("text/xml; subtype=wfs-collection/1.0", GmlWriter.GML_2);
  static final Format ZIP = layer("application/zip", "zip", Kind.BINARY, Download::zippedShapefile);

  /** What a layer may be sent or returned as. Uploads are told apart by their content. */
  static final List<Format> LAYERS =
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
  static List<Format> of(Parameter<?> output) {
    if (Offer.isLayer(output)) {
      return LAYERS;
    }
    Object types = output.metadata.getOrDefault(LinkplanProcessFactory.MIME_TYPES, "text/plain");
    return Stream.of(types.toString().split(",", -1))
        .map(
            type ->
                new Format(
                    type,
                    type.substring(type.indexOf('/') + 1),
                    Kind.TEXT,
                    value -> value.toString().getBytes(UTF_8)))
        .toList();
  }

  /** The format that a client asked for, or the default where it named none. */
  static Format of(Parameter<?> output, String mimeType) {
    List<Format> formats = of(output);
    return formats.stream()
        .filter(format -> mimeType.isEmpty() || format.isCalled(mimeType))
        .findFirst()
        .orElseThrow(
            () ->
                OwsException.invalid(
                    output.key,
                    "The output \"%s\" does not come as %s. Ask for one of: %s."
                        .formatted(
                            output.key,
                            OwsException.quote(mimeType),
                            formats.stream()
                                .map(Format::mimeType)
                                .collect(Collectors.joining(", ")))));
  }

  boolean isCalled(String other) {
    return bare(mimeType).equalsIgnoreCase(bare(other));
  }

  private static String bare(String mimeType) {
    return mimeType.replaceAll("(?i); *charset=[^;]*|[ +\"]", "");
  }

  private static Format gml(String mimeType, GmlWriter version) {
    return layer(mimeType, "xml", Kind.XML, version::write);
  }

  private static Format layer(
      String mimeType,
      String extension,
      Kind kind,
      Function<SimpleFeatureCollection, byte[]> writer) {
    return new Format(
        mimeType, extension, kind, value -> writer.apply((SimpleFeatureCollection) value));
  }
}
