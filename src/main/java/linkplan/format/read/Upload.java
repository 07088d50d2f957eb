package linkplan.format.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.format.core.Encodings;
import linkplan.format.core.FileFormat;
import linkplan.format.core.MemoryContent;
import linkplan.format.core.Names;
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
    Matcher stated = CHARSET.matcher(mime == null ? "" : mime);
    Charset encoding = stated.find() ? Encodings.lookUp(stated.group(1)) : null;
    String extension =
        mime == null
                || FileFormat.ofSignature(
                        Arrays.copyOf(
                            content, Math.min(content.length, FileFormat.SIGNATURE_BYTES)))
                    .isPresent()
            ? ""
            : extension(mime);
    Matcher layer = LAYER.matcher(mime == null ? "" : mime);
    return read(
        name + extension,
        content,
        new LayerReader(layer.find() ? layer.group(1).strip() : null, encoding, maxUnzippedBytes));
  }

  /** For GeoJSON, GML or CSV that is already decoded, whatever encoding it declares. */
  public static SimpleFeatureCollection readText(String name, String content) {
    return read(name, content.getBytes(UTF_8), new LayerReader(null, UTF_8, 0));
  }

  private static SimpleFeatureCollection read(String name, byte[] content, LayerReader reader) {
    try {
      return reader.read(new MemoryContent(name, content, MemoryContent.Sidecars.NONE));
    } catch (BadInputException e) {
      String advice = "Send a file with only one, or add \"; layer=NAME\" to its MIME type.";
      throw new BadInputException(
          String.valueOf(e.getMessage()).replace(Names.HOW_TO_CHOOSE, advice), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** So that content which is not what it claims is refused in the claimed format's words. */
  private static String extension(String mime) {
    String type = mime.toLowerCase(Locale.ROOT);
    return type.contains("json")
        ? ".geojson"
        : type.contains("xml") ? ".gml" : type.contains("zip") ? ".zip" : "";
  }
}
