package linkplan.layer.demand;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Words;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.BadInputException;

/**
 * One way of naming nodes, such as a station attribute. An id matches as it is written, or else
 * without its spaces and leading zeros if that leaves only one node.
 */
public final class NodeIds {
  static final int NONE = -1;

  /** Stands for an id that several nodes have. */
  private static final int SEVERAL = -2;

  private static final Pattern SPACES = Pattern.compile("[\\s\\u00a0\\u202f]+");
  private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=\\d+$)");

  /** Completes "the ids are ...". */
  final String words;

  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();

  private NodeIds(String words) {
    this.words = words;
  }

  /** A layer whose features belong to nodes: each entry is a feature's row, and its node. */
  public record Owners(Layer layer, List<Map.Entry<Integer, Integer>> nodes) {
    public static Owners stations(Layer layer, MappedNetwork mapped) {
      return new Owners(
          layer,
          IntStream.range(0, mapped.nodes().size())
              .boxed()
              .flatMap(node -> mapped.stationRows(node).stream().map(row -> Map.entry(row, node)))
              .toList());
    }

    public static Owners places(Places places, int[] homes) {
      return new Owners(
          places.layer(),
          IntStream.range(0, homes.length)
              .filter(k -> homes[k] != NearestSite.NONE)
              .mapToObj(k -> Map.entry(places.row(k), homes[k]))
              .toList());
    }
  }

  /** Every way there is, the likeliest first; or only the attribute that the user chose. */
  public static List<NodeIds> all(
      MappedNetwork mapped, List<Owners> layers, Optional<String> idField) {
    List<NodeIds> all = new ArrayList<>();
    if (idField.isEmpty() && mapped.reading().byIds()) {
      NodeIds ids = new NodeIds("the ids in `fromField` and `toField`");
      IntStream.range(0, mapped.nodes().size())
          .forEach(node -> mapped.ids(node).forEach(id -> ids.put(id, node)));
      IntStream.range(mapped.firstNewNode(), mapped.nodes().size())
          .forEach(node -> ids.put(mapped.name(node), node));
      all.add(ids);
    }
    List<String> names =
        idField
            .map(List::of)
            .orElseGet(
                () ->
                    layers.stream()
                        .flatMap(owners -> owners.layer().fields().stream())
                        .map(Field::name)
                        .distinct()
                        .toList());
    for (String name : names) {
      NodeIds ids = new NodeIds("the attribute " + Words.quoted(name));
      for (Owners owners : layers) {
        owners
            .layer()
            .find(name)
            .ifPresent(
                field ->
                    owners
                        .nodes()
                        .forEach(
                            owner ->
                                ids.put(
                                    owners.layer().text(owner.getKey(), field), owner.getValue())));
      }
      all.add(ids);
    }
    if (idField.isEmpty()) {
      NodeIds ids = new NodeIds("the nodes' names");
      IntStream.range(0, mapped.nodes().size())
          .forEach(node -> ids.put(mapped.nodes().get(node).name(), node));
      all.add(ids);
    } else if (layers.isEmpty()) {
      throw new BadInputException(
          "`idField` names an attribute of `nodes` or `places`, and neither is given. For the ids of lines' ends, use `fromField` and `toField`.");
    } else if (all.get(0).exact.isEmpty()) {
      layers.get(0).layer().field(idField.get(), "idField");
    }
    return all;
  }

  private void put(String id, int node) {
    if (!id.isEmpty()) {
      exact.merge(id, node, (first, second) -> first.equals(second) ? first : SEVERAL);
      loose.merge(loosely(id), node, (first, second) -> first.equals(second) ? first : SEVERAL);
    }
  }

  static String loosely(String id) {
    return LEADING_ZEROS.matcher(SPACES.matcher(id).replaceAll("")).replaceFirst("");
  }

  /** The one node that has this id, or {@link #NONE}. */
  int node(String id) {
    Integer node = exact.get(id);
    return Math.max(NONE, node != null ? node : loose.getOrDefault(loosely(id), NONE));
  }

  /** One of its ids, for a message. */
  Optional<String> example() {
    return exact.keySet().stream().min(Comparator.naturalOrder());
  }
}
