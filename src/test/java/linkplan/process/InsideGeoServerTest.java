package linkplan.process;

import static linkplan.process.Layers.metres;
import static linkplan.process.LinkplanProcessFactory.INSPECT;
import static linkplan.process.LinkplanProcessFactory.PLAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.process.ProcessException;
import org.geotools.process.ProcessFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loads the processes beside {@link StandIns}, so that they take their host for GeoServer. */
class InsideGeoServerTest {
  @TempDir static Path folder;
  private static URLClassLoader loader;
  private static ProcessFactory factory;
  private static Class<?> rawData;

  @BeforeAll
  static void start() throws Exception {
    loader = geoServer();
    factory =
        loader
            .loadClass(LinkplanProcessFactory.class.getName())
            .asSubclass(ProcessFactory.class)
            .getConstructor()
            .newInstance();
    rawData = loader.loadClass("org.geoserver.wps.process.RawData");
  }

  @AfterEach
  void endTheRequest() throws Exception {
    ((ThreadLocal<?>) dispatcher().getField("REQUEST").get(null)).remove();
  }

  @AfterAll
  static void stop() throws IOException {
    loader.close();
  }

  @Test
  void documentsAreRawDataAndWhatGeoServerDoesToLayersIsPointedOut() throws Exception {
    assertThat(factory.getResultInfo(PLAN, null).get("report").type).isEqualTo(rawData);

    Map<String, Object> outputs =
        run(PLAN, thousandLines(), "budget", "0%", "effort", "0.01", "weightField", "homes");
    assertThat(read(outputs.get("summary")))
        .startsWith("application/json json {")
        .contains("exactly 1,000 features", "WFS feature limit", "arrived as whole numbers");
    assertThat(read(outputs.get("report"))).startsWith("text/html html <!").contains("</html>");
  }

  @ParameterizedTest
  @CsvSource({"2, false", "3, true", "4, false", "7, true"})
  void aLayerAsLargeAsItsOwnLimitOrTheServicesMayBeCutShort(int lines, boolean warned)
      throws Exception {
    assertThat(read(run(INSPECT, star(lines)).get("summary")).contains("WFS feature limit"))
        .isEqualTo(warned);
  }

  @Test
  void theOutputThatIsWantedRawIsTheOnlyOne() throws Exception {
    askRaw("linkplan:Inspect", "problems");
    assertThat(run(INSPECT, star(2))).containsOnlyKeys("problems");
    assertThat(submitChained().keySet()).startsWith("edges").hasSize(4);

    askRaw("other:Process", "problems");
    assertThat(run(INSPECT, star(2)).keySet()).startsWith("edges").hasSize(4);
  }

  @Test
  void aLayerAtTheFeatureLimitIsRefusedWhereverTheWarningWouldBeLost() throws Exception {
    assertCutShort(() -> run(LinkplanProcessFactory.QUICK_PLAN, star(3)));
    askRaw("linkplan:Plan", "links");
    assertCutShort(() -> run(PLAN, star(3)));
    assertThat(run(PLAN, star(4))).containsOnlyKeys("links");
    ask("askDocument", "linkplan:Plan", "links");
    assertCutShort(() -> run(PLAN, star(3)));
    askRaw("gs:Import", "layerName");
    assertCutShort(() -> run(PLAN, star(3)));

    ask("askDocument", "linkplan:Plan", "links,summary");
    assertThat(read(run(PLAN, star(3)).get("summary"))).contains("exactly 3 features");
  }

  @Test
  void aMapIsNotSubjectToTheFeatureLimitButAnotherApiIs() throws Exception {
    ask("askOther", "WMS", "GetMap");
    assertThat(run(PLAN, star(3))).containsKey("links");
    ask("askOther", "Processes", "executeProcessPOST");
    assertCutShort(() -> run(PLAN, star(3)));
  }

  private static void assertCutShort(ThrowingCallable job) {
    assertThatThrownBy(job)
        .hasMessageContainingAll("exactly 3 features", "limit for this layer", "refused");
  }

  @Test
  void aReferenceToSeveralLayersIsRefused() throws Exception {
    ask("referTo", "linkplan:Plan", "http://geoserver/wfs?typeName=demo:a%2Cdemo:b");
    assertThatThrownBy(() -> run(PLAN, star(2)))
        .hasMessageContaining("`network` names several layers");
    ask("referTo", "linkplan:Plan", "http://geoserver/wfs?typeName=demo:a&bbox=0,0,1,1");
    assertThat(run(PLAN, star(2))).containsKey("links");
  }

  @Test
  void aPublishedLayerWithoutItsGeometryPointsToPropertyName() {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.setName("test");
    type.add("road", String.class);
    ListFeatureCollection rows = new ListFeatureCollection(type.buildFeatureType());
    rows.add(SimpleFeatureBuilder.build(rows.getSchema(), List.of("High Street"), null));
    assertThatThrownBy(() -> run(PLAN, rows)).hasMessageContaining("propertyName");
  }

  @Test
  void aRefusalIsSaidOnceWithNoMarkThatGeoServerWouldEscape() {
    assertThatThrownBy(() -> run(PLAN, star(2), "budget", "lots"))
        .isInstanceOf(ProcessException.class)
        .hasNoCause()
        .hasMessageContainingAll("`budget` is “lots”", "network’s length");
  }

  @Test
  void geometryThatGeoServerDroppedIsRefusedWithTheCause() {
    assertThatThrownBy(() -> run(PLAN, metres("LINESTRING EMPTY", "null")))
        .hasMessageContainingAll("`network` arrived with no geometry", "MIME type");
    assertThatThrownBy(() -> run(PLAN, star(2), "costAreas", metres("POLYGON EMPTY")))
        .hasMessageContainingAll("`costAreas` arrived with no geometry", "CDATA");
  }

  @Test
  void aJobThatGeoServerEndsPointsToTheTimeLimit() {
    ProgressListener expired = new DefaultProgressListener();
    expired.setCanceled(true);
    assertThatThrownBy(() -> factory.create(PLAN).execute(Run.inputs(star(2)), expired))
        .isInstanceOf(ProcessException.class)
        .hasMessageContainingAll("cancelled", "`timeLimit`");
  }

  /** Named after the method in which GeoServer runs a process that feeds another. */
  private static Map<String, Object> submitChained() {
    return run(INSPECT, star(2));
  }

  private static Map<String, Object> run(
      Name process, SimpleFeatureCollection network, Object... options) {
    return factory.create(process).execute(Run.inputs(network, options), null);
  }

  private static void askRaw(String process, String output) throws Exception {
    ask("askRaw", process, output);
  }

  private static void ask(String how, String process, String what) throws Exception {
    dispatcher().getMethod(how, String.class, String.class).invoke(null, process, what);
  }

  private static Class<?> dispatcher() throws ClassNotFoundException {
    return loader.loadClass("org.geoserver.ows.Dispatcher");
  }

  private static SimpleFeatureCollection star(int lines) {
    return metres(
        IntStream.range(0, lines).mapToObj(i -> "0 0, 100 " + 50 * i).toArray(String[]::new));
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

  private static String read(Object document) throws Exception {
    try (InputStream in = (InputStream) rawData.getMethod("getInputStream").invoke(document)) {
      return rawData.getMethod("getMimeType").invoke(document)
          + " "
          + rawData.getMethod("getFileExtension").invoke(document)
          + " "
          + new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static URLClassLoader geoServer() throws IOException {
    StandIns.compileInto(folder);
    ClassLoader withoutOurs =
        new ClassLoader(StandIns.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("linkplan.process.")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    URL ours = LinkplanProcessFactory.class.getProtectionDomain().getCodeSource().getLocation();
    return new URLClassLoader(new URL[] {folder.toUri().toURL(), ours}, withoutOurs);
  }
}
