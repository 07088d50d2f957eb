package linkplan.process;

import static linkplan.process.Layers.metres;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.process.ProcessFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loads the processes beside stand-ins for the two GeoServer types that they look for. */
class InsideGeoServerTest {
  private static final String PACKAGE = StandIns.PACKAGE;

  @TempDir Path folder;

  @Test
  void documentsAreRawDataAndWhatGeoServerDoesToLayersIsPointedOut() throws Exception {
    try (URLClassLoader loader = geoServer()) {
      ProcessFactory factory =
          loader
              .loadClass(LinkplanProcessFactory.class.getName())
              .asSubclass(ProcessFactory.class)
              .getConstructor()
              .newInstance();
      Class<?> rawData = loader.loadClass(PACKAGE + ".RawData");
      assertThat(factory.getResultInfo(LinkplanProcessFactory.PLAN, null).get("report").type)
          .isEqualTo(rawData);

      Map<String, Object> inputs =
          Run.inputs(thousandLines(), "budget", "0%", "effort", "0.01", "weightField", "homes");
      Map<String, Object> outputs =
          factory.create(LinkplanProcessFactory.PLAN).execute(inputs, null);
      assertThat(read(rawData, outputs.get("summary")))
          .startsWith("application/json json {")
          .contains("exactly 1,000 features", "WFS feature limit", "arrived as whole numbers");
      assertThat(read(rawData, outputs.get("report")))
          .startsWith("text/html html <!")
          .contains("</html>");
    }
  }

  private static SimpleFeatureCollection thousandLines() {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.init(metres().getSchema());
    type.add("homes", Integer.class);
    ListFeatureCollection lines = new ListFeatureCollection(type.buildFeatureType());
    for (int i = 0; i < 1000; i++) {
      Object[] values = {Layers.geometry("0 0, 100 " + i % 5), 1};
      lines.add(SimpleFeatureBuilder.build(lines.getSchema(), values, null));
    }
    return lines;
  }

  private static String read(Class<?> rawData, Object document) throws Exception {
    try (InputStream in = (InputStream) rawData.getMethod("getInputStream").invoke(document)) {
      return rawData.getMethod("getMimeType").invoke(document)
          + " "
          + rawData.getMethod("getFileExtension").invoke(document)
          + " "
          + new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private URLClassLoader geoServer() throws IOException {
    StandIns.compileInto(folder);
    ClassLoader withoutOurs =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("linkplan.process.") || name.startsWith(PACKAGE)) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    URL ours = LinkplanProcessFactory.class.getProtectionDomain().getCodeSource().getLocation();
    return new URLClassLoader(new URL[] {folder.toUri().toURL(), ours}, withoutOurs);
  }
}
