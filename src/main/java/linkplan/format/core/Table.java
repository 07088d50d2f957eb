package linkplan.format.core;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * A layer as the writers see it.
 *
 * @param geometryType such as "LineString"; "Geometry" when the features differ
 */
public record Table(
    String name, Crs crs, String geometryType, List<Column> columns, List<Row> rows) {
  public enum Kind {
    TEXT,
    INTEGER,
    REAL,
    BOOLEAN
  }

  public record Column(String name, Kind kind) {}

  /** Each value is a String, a Long, a finite Double or a Boolean, as its column says. */
  public record Row(@Nullable Geometry geometry, List<@Nullable Object> values) {}

  public static Table of(SimpleFeatureCollection features) {
    SimpleFeatureType type = features.getSchema();
    List<Column> columns = new ArrayList<>();
    for (AttributeDescriptor attribute : type.getAttributeDescriptors()) {
      if (!(attribute instanceof GeometryDescriptor)) {
        columns.add(new Column(attribute.getLocalName(), kind(attribute.getType().getBinding())));
      }
    }
    List<Row> rows = new ArrayList<>();
    for (SimpleFeature feature : DataUtilities.list(features)) {
      List<@Nullable Object> values = new ArrayList<>();
      columns.forEach(
          column -> values.add(plain(feature.getAttribute(column.name()), column.kind())));
      Geometry shape = feature.getDefaultGeometry() instanceof Geometry g ? g : null;
      rows.add(new Row(shape == null || shape.isEmpty() ? null : shape, values));
    }
    return new Table(type.getTypeName(), Crs.of(type), geometryType(type, rows), columns, rows);
  }

  private static String geometryType(SimpleFeatureType type, List<Row> rows) {
    List<String> found =
        rows.stream()
            .map(Row::geometry)
            .filter(Objects::nonNull)
            .map(Geometry::getGeometryType)
            .distinct()
            .toList();
    if (found.isEmpty() && type.getGeometryDescriptor() != null) {
      return type.getGeometryDescriptor().getType().getBinding().getSimpleName();
    }
    return found.size() == 1 ? found.get(0) : "Geometry";
  }

  private static Kind kind(Class<?> binding) {
    if (binding == Integer.class || binding == Long.class || binding == Short.class) {
      return Kind.INTEGER;
    }
    if (Number.class.isAssignableFrom(binding)) {
      return Kind.REAL;
    }
    return binding == Boolean.class ? Kind.BOOLEAN : Kind.TEXT;
  }

  private static @Nullable Object plain(@Nullable Object value, Kind kind) {
    if (value == null) {
      return null;
    }
    return switch (kind) {
      case TEXT -> value.toString();
      case BOOLEAN -> value;
      case INTEGER -> ((Number) value).longValue();
      case REAL ->
          Double.isFinite(((Number) value).doubleValue()) ? ((Number) value).doubleValue() : null;
    };
  }

  /** All the digits that tell this number from its neighbours, and no exponent. */
  public static String digits(double number) {
    return BigDecimal.valueOf(number).toPlainString();
  }

  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  public Envelope bounds() {
    Envelope bounds = new Envelope();
    for (Row row : rows) {
      if (row.geometry() != null) {
        bounds.expandToInclude(row.geometry().getEnvelopeInternal());
      }
    }
    return bounds;
  }
}
