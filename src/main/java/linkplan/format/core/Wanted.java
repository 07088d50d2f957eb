package linkplan.format.core;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import linkplan.process.LinkplanProcessFactory;
import org.geotools.api.data.Parameter;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What an input takes. It chooses among a file's layers and geometry columns, and says whether rows
 * with no geometry will do.
 *
 * @param kinds the likeliest first; none stands for any geometry
 */
public record Wanted(List<Kind> kinds) {
  public static final Wanted ANY_GEOMETRY = new Wanted(List.of());

  /** What a layer holds. */
  public enum Kind {
    POINT,
    LINE,
    POLYGON,
    TABLE,
    /** Geometries of several kinds, or of a kind that is not stated. */
    MIXED;

    public static Kind of(Geometry geometry) {
      return geometry.getDimension() == 0 ? POINT : geometry.getDimension() == 1 ? LINE : POLYGON;
    }

    /** From a type's name in any format, such as MULTILINESTRING or CompoundCurve. */
    public static Kind ofTypeName(String name) {
      String type = name.toLowerCase(Locale.ROOT);
      if (type.contains("polygon") || type.contains("surface")) {
        return POLYGON;
      }
      if (type.contains("point")) {
        return POINT;
      }
      return type.matches(".*(line|curve|string).*") ? LINE : MIXED;
    }
  }

  /** From words such as "table,line", as in a parameter's metadata. Other words are passed over. */
  public static Wanted of(String words) {
    return new Wanted(
        Stream.of(words.toUpperCase(Locale.ROOT).split(","))
            .map(String::strip)
            .filter(word -> word.matches("POINT|LINE|POLYGON|TABLE"))
            .map(Kind::valueOf)
            .toList());
  }

  /** For an input of a process. Links that name their two ends need no geometry. */
  public static Wanted by(Parameter<?> input, Collection<String> givenInputs) {
    String words = String.valueOf(input.metadata.get(LinkplanProcessFactory.GEOMETRY));
    boolean byIds =
        input.key.equals("network") && givenInputs.containsAll(List.of("fromField", "toField"));
    return of(byIds ? words + ",table" : words);
  }

  public boolean takesTable() {
    return kinds.contains(Kind.TABLE);
  }

  public boolean takes(Kind kind) {
    return kinds.contains(kind) || (kind != Kind.TABLE && (kinds.isEmpty() || kind == Kind.MIXED));
  }

  /** The layers that may be offered: tables only where they will do. */
  public List<String> offered(Map<String, Kind> layers) {
    return names(layers, kind -> kind != Kind.TABLE || takesTable());
  }

  /**
   * The layer that the user named, or else the only one of the wanted kind, with a note. Among
   * several such it never guesses.
   */
  public String choose(
      String holder, Map<String, Kind> layers, @Nullable String named, Consumer<String> notes) {
    List<String> offered = offered(layers);
    List<String> tables = names(layers, kind -> kind == Kind.TABLE && takesTable());
    List<String> drawn = names(layers, kind -> kind != Kind.TABLE && takes(kind));
    boolean tableFirst = !tables.isEmpty() && (drawn.isEmpty() || kinds.get(0) == Kind.TABLE);
    List<String> suitable = tableFirst ? tables : drawn;
    if (named != null || suitable.size() != 1 || offered.size() == 1) {
      return Names.chooseLayer(holder, offered, named);
    }
    notes.accept(
        "of its layers (%s), only %s is of the kind that is needed, so that one was read."
            .formatted(Names.listed(offered), Names.quoted(suitable.get(0))));
    return suitable.get(0);
  }

  private static List<String> names(Map<String, Kind> layers, Predicate<Kind> test) {
    return layers.entrySet().stream()
        .filter(layer -> test.test(layer.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
