package linkplan.format.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import linkplan.layer.feature.ReaderWarning;
import linkplan.layer.feature.SpelledNumber;
import linkplan.layer.feature.Warnings;
import linkplan.network.BadInputException;
import linkplan.process.HeapBudget;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Collects what a reader finds, within the {@link ReadLimits}. A column's type follows from all its
 * values, so 1 followed by 2.5 is a column of reals. Values are String, Long, Double, {@link
 * SpelledNumber} or Boolean.
 */
public final class LayerBuilder {
  public static final String WARNINGS_KEY = "linkplan.warnings";

  // What only a reader holds. HeapBudget has the sizes of vertices and values.
  private static final int BYTES_PER_FEATURE = 72;
  private static final int BYTES_PER_GEOMETRY = 168;
  private static final int BYTES_PER_PART = 128;
  private static final int BYTES_PER_CELL = 8;

  private final String origin;
  private final Wanted wanted;
  private final List<String> columns = new ArrayList<>();
  private final Map<String, Integer> columnByName = new HashMap<>();
  private final List<@Nullable Class<?>> types = new ArrayList<>();
  private final List<HeldFeatures.Row> rows = new ArrayList<>();
  private final Set<ReaderWarning> warnings = new LinkedHashSet<>();
  private @Nullable Object[] values = new Object[0];
  private @Nullable Class<?> geometryType;
  private long vertices;
  private long bytes;

  /** The origin is what messages call the layer: a file's name, say. */
  public LayerBuilder(String origin, Wanted wanted) {
    this.origin = origin;
    this.wanted = wanted;
  }

  /** A builder with this one's warnings and nothing else, for a second reading. */
  public LayerBuilder emptied() {
    LayerBuilder next = new LayerBuilder(origin, wanted);
    next.warnings.addAll(warnings);
    return next;
  }

  public String origin() {
    return origin;
  }

  public Wanted wanted() {
    return wanted;
  }

  /** The column of this name, added if it is new. */
  public int column(String name) {
    Integer known = columnByName.get(name);
    return known != null ? known : newColumn(name);
  }

  /** A further column, renamed if its name is blank or taken. */
  public int newColumn(String name) {
    if (columns.size() == ReadLimits.ATTRIBUTES) {
      throw ReadLimits.exceeded(origin, ReadLimits.ATTRIBUTES, "attributes");
    }
    String unique = name.isBlank() ? "field_" + (columns.size() + 1) : name;
    while (columnByName.containsKey(unique)) {
      unique += "_" + (columns.size() + 1);
    }
    columnByName.putIfAbsent(name, columns.size());
    columnByName.put(unique, columns.size());
    columns.add(unique);
    types.add(null);
    return columns.size() - 1;
  }

  /** Sets a value of the feature that is added next. */
  public void set(int column, @Nullable Object value) {
    if (value != null) {
      charge(HeapBudget.VALUE_BYTES + (value instanceof String text ? text.length() : 0));
    }
    share(column, value);
  }

  /** As {@link #set}, for a value that many features share and whose memory is counted already. */
  public void share(int column, @Nullable Object value) {
    if (value == null || (value instanceof Double real && !Double.isFinite(real))) {
      return;
    }
    if (column >= values.length) {
      values = Arrays.copyOf(values, columns.size());
    }
    values[column] = value;
    Object plain = value instanceof SpelledNumber spelled ? spelled.value() : value;
    Class<?> before = types.get(column);
    if (before != plain.getClass()) {
      boolean numbers =
          before != null && Number.class.isAssignableFrom(before) && plain instanceof Number;
      types.set(column, before == null ? plain.getClass() : numbers ? Double.class : String.class);
    }
  }

  /** Forgets the values set since the last feature, which belonged to something else. */
  public void discardValues() {
    values = new Object[columns.size()];
  }

  public boolean isSet(int column) {
    return column < values.length && values[column] != null;
  }

  /**
   * Every vertex is made here, so that one enormous geometry is stopped in time. No height is NaN.
   */
  public Coordinate vertex(double x, double y, double z) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new Malformed("has a coordinate that is not a number");
    }
    countVertices(1);
    return new Coordinate(x, y, Double.isFinite(z) ? z : Double.NaN);
  }

  public void countVertices(int count) {
    vertices += count;
    if (vertices > HeapBudget.MOST_VERTICES) {
      throw ReadLimits.exceeded(origin, HeapBudget.MOST_VERTICES, "vertices");
    }
    charge(HeapBudget.VERTEX_BYTES * count);
  }

  /** Counts the points, lines and rings within geometries, before they are made. */
  public void countParts(long count) {
    charge(BYTES_PER_PART * count);
  }

  /** Counts memory that a reader holds for this layer. */
  public void charge(long more) {
    bytes += more;
    if (bytes + (long) BYTES_PER_CELL * rows.size() * columns.size() > ReadLimits.memory()
        || !HeapBudget.chargeReader(more)) {
      throw ReadLimits.tooLargeForMemory(origin);
    }
  }

  /** Adds a feature with the values set since the last. Messages will call it by its number. */
  public void add(long number, @Nullable Geometry geometry) {
    expect(rows.size() + 1L);
    charge(BYTES_PER_FEATURE + (geometry == null ? 0 : BYTES_PER_GEOMETRY));
    if (geometry != null) {
      boolean same = geometryType == null || geometryType == geometry.getClass();
      geometryType = same ? geometry.getClass() : Geometry.class;
    }
    rows.add(new HeldFeatures.Row(number, geometry, values));
    discardValues();
  }

  /** Refuses at once a layer that says it has too many features. */
  public void expect(long features) {
    if (features > ReadLimits.FEATURES) {
      throw ReadLimits.exceeded(origin, ReadLimits.FEATURES, "features");
    }
  }

  public int size() {
    return rows.size();
  }

  /** The warning follows the layer's name and a colon. */
  public void warn(String warning) {
    warn(Warnings.Rank.NOTE, warning);
  }

  public void warn(Warnings.Rank rank, String warning) {
    warnings.add(new ReaderWarning(rank, origin + ": " + warning));
  }

  /** For a guess or a loss that may change the plan. */
  public void caution(String warning) {
    warn(Warnings.Rank.MATERIAL, warning);
  }

  /** For a download that says it is not the whole layer. The total is 0 when it is not stated. */
  public void cutShort(long sent, long total) {
    String part =
        total > sent
            ? String.format(Locale.ROOT, "%,d of %,d features", sent, total)
            : "part of the layer";
    warn(
        Warnings.Rank.MISREAD,
        "the download is incomplete: the server sent only %s. Fetch the rest, page by page or as an export of the whole layer."
            .formatted(part));
  }

  public BadInputException fault(String feature, Malformed cause) {
    return new BadInputException(
        "%s of %s %s. Mend it, or export the layer again."
            .formatted(feature, origin, cause.getMessage()),
        cause);
  }

  /** Where a table will do and no feature has a geometry, the layer has no geometry attribute. */
  public SimpleFeatureCollection build(String name, Crs crs) {
    return new HeldFeatures(type(name, crs), rows);
  }

  private SimpleFeatureType type(String name, Crs crs) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(name);
    builder.setCRS(crs.system());
    if (geometryType != null || !wanted.takesTable()) {
      builder.add(
          Names.unused("the_geom", columns), geometryType == null ? Geometry.class : geometryType);
    }
    for (int i = 0; i < columns.size(); i++) {
      Class<?> binding = types.get(i);
      builder.add(columns.get(i), binding == null ? String.class : binding);
    }
    SimpleFeatureType type = builder.buildFeatureType();
    type.getUserData().put(WARNINGS_KEY, List.copyOf(warnings));
    if (crs.prj() != null) {
      type.getUserData().put(Crs.PRJ_KEY, crs.prj());
    }
    if (crs.epsg() != null) {
      type.getUserData().put(Crs.EPSG_KEY, crs.epsg());
    }
    return type;
  }
}
