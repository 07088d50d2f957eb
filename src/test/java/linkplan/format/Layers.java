package linkplan.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import linkplan.Needs;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Wanted;
import linkplan.format.read.Upload;
import linkplan.format.write.Destination;
import linkplan.format.write.OutputTransaction;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;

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

  /** As an input that takes these kinds, such as "table,line", would read it. */
  public static SimpleFeatureCollection taken(String kinds, String content) {
    return taken(kinds, "layer", content.getBytes(UTF_8));
  }

  public static SimpleFeatureCollection taken(String kinds, String name, byte[] content) {
    return Upload.read(name, content, null, 1 << 20, Wanted.of(kinds));
  }

  /** An attribute's values, as a job reads ids and names. */
  public static List<String> texts(SimpleFeatureCollection features, String name) {
    Layer layer = Layer.read("layer", features, new Warnings(), Monitor.NONE);
    return IntStream.range(0, layer.size())
        .mapToObj(row -> layer.text(row, layer.field(name, name)))
        .toList();
  }

  public static List<String> columns(SimpleFeatureCollection layer) {
    return List.of(DataUtilities.attributeNames(layer.getSchema()));
  }

  public static double length(SimpleFeatureCollection layer) {
    return features(layer).stream()
        .mapToDouble(feature -> ((Geometry) feature.getDefaultGeometry()).getLength())
        .sum();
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

  /** Has GDAL write a file, in the format that its name gives. */
  public static Path convert(Path source, Path target, String... options)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Needs.program("ogr2ogr").toString(), target.toString(), source.toString()));
    command.addAll(List.of(options));
    Process gdal = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(gdal.getInputStream().readAllBytes(), UTF_8);
    assertThat(gdal.waitFor()).as(said).isZero();
    return target;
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
