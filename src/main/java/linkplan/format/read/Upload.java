package linkplan.format.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.format.core.Content;
import linkplan.format.core.Encodings;
import linkplan.format.core.Names;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Wanted;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** Reads a layer that a client sent. Nothing in it can make this read another file or a URL. */
public final class Upload {
  private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([\\w.-]+)");

  private static final Pattern LAYER = Pattern.compile("(?i);\\s*layer=\"?([^\";]+)");

  private Upload() {}

  /**
   * The content decides the format, since clients often send no MIME type or a wrong one. The
   * type's {@code charset} and {@code layer} parameters are honoured.
   *
   * @param name what messages call the layer
   */
  public static SimpleFeatureCollection read(
      String name, byte[] content, @Nullable String mime, long maxUnzippedBytes) {
    return read(name, content, mime, maxUnzippedBytes, Wanted.ANY_GEOMETRY);
  }

  /** For an input that takes these kinds of layer. */
  public static SimpleFeatureCollection read(
      String name, byte[] content, @Nullable String mime, long maxUnzippedBytes, Wanted wanted) {
    Matcher stated = CHARSET.matcher(mime == null ? "" : mime);
    Charset encoding = stated.find() ? Encodings.lookUp(stated.group(1)) : null;
    Matcher layer = LAYER.matcher(mime == null ? "" : mime);
    String chosen = layer.find() ? layer.group(1).strip() : null;
    return read(name, content, mime, new ReadOptions(chosen, encoding, maxUnzippedBytes, wanted));
  }

  /** For GeoJSON, GML or CSV that is already decoded, whatever encoding it declares. */
  public static SimpleFeatureCollection readText(String name, String content) {
    return read(
        name, content.getBytes(UTF_8), null, new ReadOptions(null, UTF_8, 0, Wanted.ANY_GEOMETRY));
  }

  private static SimpleFeatureCollection read(
      String name, byte[] content, @Nullable String mime, ReadOptions options) {
    try {
      boolean plain = Formats.ofSignature(Content.of(name, content)).isPresent();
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
    String type = String.valueOf(mime).toLowerCase(Locale.ROOT);
    return type.contains("json")
        ? ".geojson"
        : type.contains("xml") ? ".gml" : type.contains("zip") ? ".zip" : "";
  }
}
