package linkplan.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.geotools.api.feature.type.Name;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessFactory;
import org.geotools.process.Processors;

/**
 * Does what GeoServer does with the plugin, for {@link GeoServerPluginIT}: it knows the processes
 * only through GeoTools. Prints each output as a property called "Process.output".
 */
public final class PluginCaller {
  private PluginCaller() {}

  public static void main(String[] arguments) throws Exception {
    Properties results = new Properties();
    for (ProcessFactory factory : Processors.getProcessFactories()) {
      for (Name name : factory.getNames()) {
        if (name.getNamespaceURI().equals("linkplan")) {
          Map<String, Object> inputs = inputs();
          inputs.keySet().retainAll(factory.getParameterInfo(name).keySet());
          for (Map.Entry<String, Object> output :
              Processors.createProcess(name).execute(inputs, null).entrySet()) {
            results.setProperty(
                name.getLocalPart() + "." + output.getKey(), text(output.getValue()));
          }
        }
      }
    }
    results.store(System.out, null);
  }

  /** A U, 3 km high and 1 km wide, whose budget buys the one link that closes it. */
  private static Map<String, Object> inputs() throws Exception {
    return new HashMap<>(
        Map.of(
            "network",
            lines(
                "463000 5243000, 463000 5240000",
                "463000 5240000, 464000 5240000",
                "464000 5240000, 464000 5243000"),
            "links",
            lines("463000 5243000, 464000 5240000"),
            "barriers",
            lines("463500 5238000, 463500 5239000"),
            "budget",
            "1.5km",
            // The one method that needs EJML's solvers. QuickPlan takes none, and so uses auto.
            "method",
            "resistance"));
  }

  private static SimpleFeatureCollection lines(String... coordinates) throws Exception {
    ListFeatureCollection lines =
        new ListFeatureCollection(DataUtilities.createType("u", "geom:LineString:srid=32632"));
    for (String line : coordinates) {
      String row = "u." + (lines.size() + 1) + "=LINESTRING (" + line + ")";
      lines.add(DataUtilities.createFeature(lines.getSchema(), row));
    }
    return lines;
  }

  private static String text(Object output) throws Exception {
    if (output instanceof SimpleFeatureCollection features) {
      return DataUtilities.list(features).stream()
          .map(feature -> feature.getDefaultGeometry().toString())
          .toList()
          .toString();
    }
    Class<?> rawData = Class.forName("org.geoserver.wps.process.RawData");
    try (InputStream in = (InputStream) rawData.getMethod("getInputStream").invoke(output)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
