package linkplan.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.read.Upload;
import linkplan.format.write.Destination;
import linkplan.format.write.OutputTransaction;
import linkplan.network.BadInputException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Small layers, and plain views of them. */
public final class Layers {
  public static final String ROADS =
      """
      {"type": "FeatureCollection", "features": [
      {"type": "Feature", "properties": {"road": "Zürich – Łódź", "lanes": 2, "toll": 0.125, "lit": true},
       "geometry": {"type": "LineString", "coordinates": [[8.541694444444444, 47.37], [19.456, 51.75]]}},
      {"type": "Feature", "properties": {"road": "Spur, \\"old\\"", "lanes": -1, "toll": null, "lit": false},
       "geometry": {"type": "LineString", "coordinates": [[19.456, 51.75], [20, 52], [0.000012345678901234568, 52.5]]}}]}
      """;

  private Layers() {}

  public static SimpleFeatureCollection text(String content) {
    return Upload.readText("layer", content);
  }

  public static SimpleFeatureCollection bytes(String name, byte[] content) {
    return Upload.read(name, content, null, 1 << 20);
  }

  public static SimpleFeatureCollection roads() {
    return text(ROADS);
  }

  /** A layer with these geometries, and no CRS. */
  public static SimpleFeatureCollection shapes(String... wkts) {
    return text("WKT\n\"" + String.join("\"\n\"", wkts) + "\"\n");
  }

  public static List<SimpleFeature> features(SimpleFeatureCollection layer) {
    return DataUtilities.list(layer);
  }

  public static List<String> wkt(SimpleFeatureCollection layer) {
    return features(layer).stream()
        .map(feature -> String.valueOf(feature.getDefaultGeometry()))
        .toList();
  }

  public static List<Object> column(SimpleFeatureCollection layer, String name) {
    return features(layer).stream().map(feature -> feature.getAttribute(name)).toList();
  }

  public static String warnings(SimpleFeatureCollection layer) {
    return String.join(
        "\n",
        ((List<?>) layer.getSchema().getUserData().get(LayerBuilder.WARNINGS_KEY))
            .stream().map(String::valueOf).toList());
  }

  public static Object epsg(SimpleFeatureCollection layer) {
    return layer.getSchema().getUserData().get(Crs.EPSG_KEY);
  }

  public static Path save(SimpleFeatureCollection layer, Path file) {
    save(layer, file.toString());
    return file;
  }

  public static void save(SimpleFeatureCollection layer, String location) {
    try (OutputTransaction delivery = new OutputTransaction()) {
      delivery.add(Destination.of(location), List.of(layer));
      delivery.commit();
    }
  }

  public static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, UTF_8)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  public static void assertRefused(ThrowingCallable action, String... words) {
    assertThatThrownBy(action).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
  }
}
