package linkplan.format.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import linkplan.format.core.Names;
import linkplan.format.core.Numbers;
import linkplan.format.core.Wanted;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The row that names a table's columns. Rows above it are titles.
 *
 * @param geometry null for a table that has none
 */
public record SheetHeader(SheetRow row, @Nullable GeometryColumns geometry) {
  /** How many rows that are not blank to look at: room for titles, and for values beneath them. */
  public static final int SAMPLE_ROWS = 100;

  private static final Pattern FROM =
      Pattern.compile("(?i)(from|orig|source|start|src|o$|o[_ ]).*");
  private static final Pattern TO =
      Pattern.compile("(?i)(to($|[^t])|dest|target|end|dst|d$|d[_ ]).*");

  /** The first row that names a geometry's columns, or else, where that will do, a table's. */
  public static Optional<SheetHeader> find(List<SheetRow> start, Wanted wanted) {
    for (int i = 0; i < start.size(); i++) {
      SheetRow row = start.get(i);
      Optional<GeometryColumns> geometry =
          GeometryFinder.find(row, start.subList(i + 1, start.size()), wanted);
      if (geometry.isPresent()) {
        boolean useless = wanted.takesTable() && !wanted.takes(geometry.get().kind());
        return Optional.of(new SheetHeader(row, useless ? null : geometry.get()));
      }
    }
    return wanted.takesTable()
        ? ofTable(start).map(row -> new SheetHeader(row, null))
        : Optional.empty();
  }

  public Wanted.Kind kind() {
    return geometry == null ? Wanted.Kind.TABLE : geometry.kind();
  }

  /** A header is as wide as most rows, and mostly filled: a matrix's corner is blank. */
  private static Optional<SheetRow> ofTable(List<SheetRow> start) {
    Map<Integer, Long> rowsByExtent =
        start.stream()
            .collect(Collectors.groupingBy(SheetRow::extent, TreeMap::new, Collectors.counting()));
    int usual = 0;
    long most = 0;
    for (Map.Entry<Integer, Long> extent : rowsByExtent.entrySet()) {
      usual = extent.getValue() >= most ? extent.getKey() : usual;
      most = Math.max(most, extent.getValue());
    }
    int width = Math.max(2, usual);
    List<SheetRow> full =
        start.stream().filter(row -> row.extent() >= width && isMostlyFilled(row)).toList();
    // A title may have commas in it, but no row of values comes before the header.
    return full.stream()
        .limit(2)
        .filter(row -> !holdsNumber(row) && namesTwoEnds(row.cells()))
        .findFirst()
        .or(() -> full.stream().findFirst());
  }

  private static boolean holdsNumber(SheetRow row) {
    return row.cells().stream().anyMatch(cell -> Numbers.plain(cell) != null);
  }

  private static boolean isMostlyFilled(SheetRow row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).count() * 2 > row.extent();
  }

  /** Whether columns of these names look like the two ends of trips or links. */
  public static boolean namesTwoEnds(List<String> names) {
    return names.stream().anyMatch(FROM.asMatchPredicate())
        && names.stream().anyMatch(TO.asMatchPredicate());
  }

  public static BadInputException missing(String origin, List<String> firstRow, Wanted wanted) {
    String fault =
        wanted.takesTable()
            ? "has no header row with two columns or more"
            : "has no geometry: it needs a column of WKT, or columns such as lon and lat, under a header row";
    boolean links =
        !wanted.takesTable()
            && wanted.kinds().equals(List.of(Wanted.Kind.LINE))
            && namesTwoEnds(firstRow);
    String advice =
        links
            ? " If it is a network's table of links, give `fromField`, `toField` and the table of `nodes`."
            : "";
    return new BadInputException(
        "%s %s. Its first row has: %s.%s".formatted(origin, fault, Names.listed(firstRow), advice));
  }
}
