package linkplan.format.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linkplan.network.BadInputException;
import linkplan.process.HeapBudget;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Collects what a reader finds, within the {@link ReadLimits}. A column's type follows from all its
 * values, so 1 followed by 2.5 is a column of reals. Values are String, Long, Double or Boolean.
 */
public final class LayerBuilder {
  public static final String WARNINGS_KEY = "linkplan.warnings";

  // What only a reader holds. HeapBudget has the sizes of vertices and values.
  private static final int BYTES_PER_FEATURE = 240;
  private static final int BYTES_PER_PART = 128;
  private static final int BYTES_PER_CELL = 8;

  private final String origin;
  private final List<String> columns = new ArrayList<>();
  private final Map<String, Integer> columnByName = new HashMap<>();
  private final List<@Nullable Class<?>> types = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Object[] values = new Object[0];
  private @Nullable Class<?> geometryType;
  private long vertices;
  private long bytes;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(long number, @Nullable Geometry geometry, @Nullable Object[] values) {}

  /** The origin is what messages call the layer: a file's name, say. */
  public LayerBuilder(String origin) {
    this.origin = origin;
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
    if (value == null || (value instanceof Double real && !Double.isFinite(real))) {
      return;
    }
    if (column >= values.length) {
      values = Arrays.copyOf(values, columns.size());
    }
    values[column] = value;
    Class<?> before = types.get(column);
    if (before != value.getClass()) {
      boolean numbers =
          before != null && Number.class.isAssignableFrom(before) && value instanceof Number;
      types.set(column, before == null ? value.getClass() : numbers ? Double.class : String.class);
    }
    charge(HeapBudget.VALUE_BYTES + (value instanceof String text ? text.length() : 0));
  }

  /** Forgets the values set since the last feature, which belonged to something else. */
  public void discardValues() {
    values = new Object[columns.size()];
  }

  public boolean isSet(int column) {
    return column < values.length && values[column] != null;
  }

  /** Every vertex is made here, so that one enormous geometry is stopped in time. */
  public Coordinate vertex(double x, double y) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new Malformed("has a coordinate that is not a number");
    }
    countVertices(1);
    return new Coordinate(x, y);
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
    charge(BYTES_PER_FEATURE);
    if (geometry != null) {
      boolean same = geometryType == null || geometryType == geometry.getClass();
      geometryType = same ? geometry.getClass() : Geometry.class;
    }
    rows.add(new Row(number, geometry, values));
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
    warnings.add(origin + ": " + warning);
  }

  public BadInputException fault(String feature, Malformed cause) {
    return new BadInputException(
        "%s of %s %s. Mend it, or export the layer again."
            .formatted(feature, origin, cause.getMessage()),
        cause);
  }

  public SimpleFeatureCollection build(String name, Crs crs) {
    SimpleFeatureType type = type(name, crs);
    Map<String, Integer> index = new HashMap<>();
    for (int i = 0; i < type.getAttributeCount(); i++) {
      index.put(type.getDescriptor(i).getLocalName(), i);
    }
    index.put(null, 0); // Where SimpleFeatureImpl looks for the default geometry.
    ListFeatureCollection features = new ListFeatureCollection(type);
    for (Row row : rows) {
      @Nullable Object[] all = new Object[columns.size() + 1];
      all[0] = row.geometry;
      for (int i = 0; i < row.values.length; i++) {
        all[i + 1] = converted(row.values[i], types.get(i));
      }
      features.add(
          new SimpleFeatureImpl(
              all, type, new FeatureIdImpl(name + "." + row.number), false, index));
    }
    return features;
  }

  private SimpleFeatureType type(String name, Crs crs) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(name);
    builder.setCRS(crs.system());
    builder.add(
        Names.unused("the_geom", columns), geometryType == null ? Geometry.class : geometryType);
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

  private static @Nullable Object converted(@Nullable Object value, @Nullable Class<?> type) {
    if (value == null || value.getClass() == type) {
      return value;
    }
    return type == Double.class ? (Object) ((Number) value).doubleValue() : value.toString();
  }
}
