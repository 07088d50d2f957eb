package linkplan.layer.result;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The attributes of the result layers. Each name fits a shapefile, and none is "name". */
public enum Schema {
  LINKS,
  EDGES,
  NODES,
  PROBLEMS,
  FLOWS,
  BENEFITS;

  /** Either line or point. */
  public String geometry() {
    return this == LINKS || this == EDGES || this == FLOWS ? "line" : "point";
  }

  /** In order, without the geometry. */
  public Map<String, Class<?>> attributes() {
    Map<String, Class<?>> all = new LinkedHashMap<>();
    switch (this) {
      case LINKS -> {
        put(all, Integer.class, "rank", "from_node", "to_node");
        put(all, String.class, "from_name", "to_name");
        put(all, Double.class, "length_m", "cost", "cum_cost", "gain", "score");
        put(all, String.class, "action", "via");
        put(all, Double.class, "trips", "hours");
      }
      case FLOWS -> {
        put(all, String.class, "role");
        put(all, Double.class, "trips_0", "trips_1");
      }
      case BENEFITS -> {
        put(all, String.class, "place");
        put(all, Double.class, "weight", "before", "after");
      }
      case EDGES -> {
        put(all, Integer.class, "edge", "from_node", "to_node");
        put(all, String.class, "from_name", "to_name");
        put(all, Double.class, "length_m");
        put(all, Integer.class, "component");
      }
      case NODES -> {
        put(all, Integer.class, "node");
        put(all, String.class, "node_name", "role");
        put(all, Integer.class, "degree", "component");
        put(all, Double.class, "weight");
      }
      case PROBLEMS -> {
        put(all, String.class, "kind", "detail");
        put(all, Double.class, "distance_m");
      }
    }
    return all;
  }

  String layerName() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static void put(Map<String, Class<?>> all, Class<?> type, String... names) {
    for (String name : names) {
      all.put(name, type);
    }
  }
}
