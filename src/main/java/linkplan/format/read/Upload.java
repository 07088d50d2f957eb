package linkplan.format.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.format.core.Content;
import linkplan.format.core.Encodings;
import linkplan.format.core.Names;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Wanted;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** Reads a layer that a client sent. Nothing in it can make this read another file or a URL. */
public final class Upload {
  /** A parameter of a MIME type. A value with a semicolon or a quotation mark is quoted. */
  private static final Pattern PARAMETER =
      Pattern.compile("(?:^|;)\\s*(\\w+)=(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^;]*))");

  private Upload() {}

  /**
   * The content decides the format, since clients often send no MIME type or a wrong one. The
   * type's {@code charset}, {@code layer} and {@code filename} parameters are honoured.
   *
   * @param name what messages call the layer, unless the type has a {@code filename}
   */
  public static SimpleFeatureCollection read(
      String name, byte[] content, @Nullable String mime, long maxUnzippedBytes) {
    return read(name, content, mime, maxUnzippedBytes, Wanted.ANY_GEOMETRY);
  }

  /** For an input that takes these kinds of layer. */
  public static SimpleFeatureCollection read(
      String name, byte[] content, @Nullable String mime, long maxUnzippedBytes, Wanted wanted) {
    Map<String, String> stated = parameters(mime == null ? "" : mime);
    Charset encoding =
        stated.containsKey("charset") ? Encodings.lookUp(stated.get("charset")) : null;
    return read(
        stated.containsKey("filename") ? Names.fileName(stated.get("filename")) : name,
        content,
        mime,
        new ReadOptions(stated.get("layer"), encoding, maxUnzippedBytes, wanted));
  }

  /** For a file of the user's own that is held in memory, with the limits of one on disk. */
  public static SimpleFeatureCollection readFile(
      String name,
      byte[] content,
      @Nullable String layer,
      @Nullable String encoding,
      Wanted wanted) {
    Charset charset = encoding == null ? null : Encodings.named(encoding);
    try {
      return Formats.read(
          Content.of(name, content), new ReadOptions(layer, charset, ReadLimits.BYTES, wanted));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Of two with one name, the first counts. */
  private static Map<String, String> parameters(String mime) {
    Map<String, String> parameters = new HashMap<>();
    for (Matcher found = PARAMETER.matcher(mime); found.find(); ) {
      String value =
          found.group(2) == null
              ? found.group(3).strip()
              : found.group(2).replaceAll("\\\\(.)", "$1");
      if (!value.isEmpty()) {
        parameters.putIfAbsent(found.group(1).toLowerCase(Locale.ROOT), value);
      }
    }
    return parameters;
  }

  /** For GeoJSON, GML or CSV that is already decoded, whatever encoding it declares. */
  public static SimpleFeatureCollection readText(String name, String content) {
    return read(
        name, content.getBytes(UTF_8), null, new ReadOptions(null, UTF_8, 0, Wanted.ANY_GEOMETRY));
  }

  private static SimpleFeatureCollection read(
      String name, byte[] content, @Nullable String mime, ReadOptions options) {
    try {
      boolean plain =
          Formats.ofName(name).isPresent()
              || Formats.ofSignature(Content.of(name, content)).isPresent();
      return Formats.read(Content.of(plain ? name : name + extension(mime), content), options);
    } catch (BadInputException e) {
      String advice = "Send a file with only one, or add \"; layer=NAME\" to its MIME type.";
      throw new BadInputException(
          String.valueOf(e.getMessage()).replace(Names.HOW_TO_CHOOSE, advice), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** So that content which is not what it claims is refused in the claimed format's words. */
  private static String extension(@Nullable String mime) {
    String type = PARAMETER.matcher(String.valueOf(mime)).replaceAll("").toLowerCase(Locale.ROOT);
    return type.matches(".*(spreadsheetml|kmz).*")
        ? ".zip"
        : type.contains("json")
            ? ".geojson"
            : type.contains("xml") ? ".gml" : type.contains("zip") ? ".zip" : "";
  }
}
