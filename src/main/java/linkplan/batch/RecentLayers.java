package linkplan.batch;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Reads scenarios' layers, and gives the same objects to those that soon ask for the same. */
public final class RecentLayers {
  /**
   * The layers of two or three scenarios. They are run network by network, so no more are of use.
   */
  private static final int MOST_KEPT = 12;

  private final Map<String, Slot> slots = new LinkedHashMap<>();

  /** Java takes the features back if a search needs their memory. */
  private static final class Slot {
    private SoftReference<SimpleFeatureCollection> features = new SoftReference<>(null);

    synchronized SimpleFeatureCollection read(ScenarioRow scenario, String input) {
      SimpleFeatureCollection layer = features.get();
      if (layer == null) {
        layer = scenario.source(input).readOrConvert();
        features = new SoftReference<>(layer);
      }
      return layer;
    }
  }

  /** What Plan takes for this scenario. */
  public Map<String, Object> inputs(ScenarioRow scenario) {
    Map<String, Object> inputs = new HashMap<>(scenario.inputs());
    for (String input : scenario.layers().keySet()) {
      inputs.put(input, slot(scenario.layerId(input)).read(scenario, input));
    }
    return inputs;
  }

  private synchronized Slot slot(String id) {
    Slot known = slots.remove(id);
    Slot slot = known != null ? known : new Slot();
    slots.put(id, slot);
    if (slots.size() > MOST_KEPT) {
      slots.remove(slots.keySet().iterator().next());
    }
    return slot;
  }
}
