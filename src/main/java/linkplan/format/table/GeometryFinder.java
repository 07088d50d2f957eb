package linkplan.format.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkplan.format.core.Wanted;

/** Finds the columns that may hold a table's geometry, by their names and first values. */
final class GeometryFinder {
  private static final Pattern TEXT_NAME =
      Pattern.compile(".*wkt.*|geometry|geom|thegeom|wkbgeometry|shape|geoshape");
  private static final Pattern PLACE_NAME =
      Pattern.compile(
          ".*(geopoint|lat(itude)?(lo?ng?|longitude)|(lo?ng?|longitude)lat(itude)?|coord|koord|location|position|gps).*");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");

  /** East, then north. */
  private static final List<String> DEGREES =
      List.of("longitude latitude", "lon lat", "lng lat", "long lat", "longitud latitud");

  private static final List<String> OTHERS =
      List.of("x y", "easting northing", "rechtswert hochwert");

  /** Affixes that may be written with no break, as in XCOORD. The likeliest come first. */
  private static final List<String> POINT_FORMS =
      List.of("%", "stop%", "point%", "%coord", "%deg", "%dd", "%wgs84");

  private static final List<String> ENDS =
      List.of(
          "from to",
          "start end",
          "1 2",
          "0 1",
          "origin destination",
          "origin dest",
          "orig dest",
          "o d",
          "a b",
          "source target",
          "src dst",
          "begin end",
          "von nach");

  private static final int LONGEST_NAME = 200;

  private final SheetRow header;
  private final List<SheetRow> below;
  private final List<String> names;
  private final List<GeometryColumns> found = new ArrayList<>();

  private GeometryFinder(SheetRow header, List<SheetRow> below) {
    this.header = header;
    this.below = below;
    this.names = header.cells().stream().map(name -> String.join("", words(name))).toList();
  }

  /**
   * The likeliest of the wanted kind, else of any kind. Empty when this row is no header with a
   * geometry.
   */
  static Optional<GeometryColumns> find(SheetRow header, List<SheetRow> below, Wanted wanted) {
    if (header.cells().stream().anyMatch(cell -> GeometryColumns.kindOfText(cell) != null)) {
      return Optional.empty();
    }
    List<GeometryColumns> all = new GeometryFinder(header, below).all();
    return all.stream()
        .filter(columns -> wanted.takes(columns.kind()))
        .findFirst()
        .or(() -> all.stream().findFirst());
  }

  private List<GeometryColumns> all() {
    List<Integer> blank = new ArrayList<>();
    List<GeometryColumns> unnamed = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      String first = firstValue(column);
      Wanted.Kind kind = GeometryColumns.kindOfText(first);
      if (TEXT_NAME.matcher(names.get(column)).matches()) {
        if (kind != null) {
          found.add(GeometryColumns.ofText(column, kind));
        } else if (first.isEmpty() || names.get(column).contains("wkt")) {
          blank.add(column);
        }
      } else if (kind != null
          && !GeometryColumns.isHex(first)
          && !names.get(column).isEmpty()
          && !isTitle()) {
        unnamed.add(GeometryColumns.ofText(column, kind));
      }
    }
    found.addAll(unnamed);
    coordinateColumns();
    for (int column = 0; column < names.size(); column++) {
      if (PLACE_NAME.matcher(names.get(column)).matches()
          && GeometryColumns.isPair(firstValue(column))) {
        found.add(GeometryColumns.ofPair(column, names.get(column)));
      }
    }
    blank.forEach(column -> found.add(GeometryColumns.ofText(column, Wanted.Kind.MIXED)));
    return found;
  }

  /** A title is narrower than the row beneath it. */
  private boolean isTitle() {
    return !below.isEmpty() && header.extent() < below.get(0).extent();
  }

  private String firstValue(int column) {
    return below.stream()
        .map(row -> row.cell(column))
        .filter(cell -> !SheetColumn.isMissing(cell))
        .findFirst()
        .orElse("");
  }

  private void coordinateColumns() {
    List<GeometryColumns> points = new ArrayList<>();
    for (List<String> axes : List.of(DEGREES, OTHERS)) {
      GeometryColumns.Form form =
          axes.equals(DEGREES) ? GeometryColumns.Form.DEGREES : GeometryColumns.Form.NUMBERS;
      for (String pair : axes) {
        Map<String, List<Integer>> byAffix = pairs(pair.split(" ", -1));
        byAffix.forEach(
            (affix, start) -> {
              for (String ends : ENDS) {
                String[] end = ends.split(" ", -1);
                List<Integer> other =
                    byAffix.get(
                        (" " + affix + " ")
                            .replace(" " + end[0] + " ", " " + end[1] + " ")
                            .strip());
                if (other != null && !other.equals(start)) {
                  found.add(
                      new GeometryColumns(
                          form,
                          Wanted.Kind.LINE,
                          List.of(start.get(0), start.get(1), other.get(0), other.get(1))));
                }
              }
              points.add(new GeometryColumns(form, Wanted.Kind.POINT, start));
            });
      }
    }
    // Bare names, such as x and y, come before those with affixes.
    points.sort(Comparator.comparing(point -> !isBare(names.get(point.columns().get(0)))));
    found.addAll(points);
  }

  private static boolean isBare(String name) {
    return Stream.concat(DEGREES.stream(), OTHERS.stream())
        .anyMatch(pair -> pair.startsWith(name + " "));
  }

  /** The east and north columns whose names differ only in these words, by the rest of the name. */
  private Map<String, List<Integer>> pairs(String[] axes) {
    Map<String, List<Integer>> pairs = new LinkedHashMap<>();
    Set<String> known = new HashSet<>(names);
    List<String> forms = new ArrayList<>(POINT_FORMS);
    for (String end : List.of("from", "to", "start", "end")) {
      forms.addAll(List.of(end + " %", "% " + end));
    }
    forms.addAll(List.of("% 0", "% 1", "% 2"));
    for (String form : forms) {
      String east = form.replace(" ", "").replace("%", axes[0]);
      String north = form.replace(" ", "").replace("%", axes[1]);
      if (known.contains(east) && known.contains(north)) {
        pairs.put(form, List.of(names.indexOf(east), names.indexOf(north)));
      }
    }
    for (int east = 0; east < names.size(); east++) {
      List<String> words =
          names.get(east).contains(axes[0]) ? new ArrayList<>(words(header.cell(east))) : List.of();
      if (words.contains(axes[0])) {
        words.set(words.indexOf(axes[0]), "%");
        int north = names.indexOf(String.join("", words).replace("%", axes[1]));
        // pandas gives name_x and name_y to the columns of a merged table.
        boolean numbers = north >= 0 && firstValue(east).matches("[-+−]?\\d[\\d.,' °]*");
        if (numbers && !(axes[0].equals("x") && isMerged(words))) {
          pairs.putIfAbsent(String.join(" ", words), List.of(east, north));
        }
      }
    }
    return pairs;
  }

  private static boolean isMerged(List<String> words) {
    return words.contains("id") || words.contains("index");
  }

  private static List<String> words(String name) {
    return WORD_BREAK
        .splitAsStream(name.length() > LONGEST_NAME ? "" : name)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
