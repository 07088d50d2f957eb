package linkplan.format.sql;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Numbers;
import org.jspecify.annotations.Nullable;

/** Copies the attributes of a query's rows to a layer. */
public final class SqlRows {
  private static final Set<String> KEYS = Set.of("fid", "ogc_fid", "gid", "id", "objectid");

  private final ResultSet rows;
  private final LayerBuilder layer;
  private final List<Integer> sources = new ArrayList<>();
  private final Set<Integer> booleans = new HashSet<>();
  private int key;

  public SqlRows(ResultSet rows, List<Integer> geometryColumns, LayerBuilder layer)
      throws SQLException {
    this.rows = rows;
    this.layer = layer;
    ResultSetMetaData about = rows.getMetaData();
    for (int column = 1; column <= about.getColumnCount(); column++) {
      if (geometryColumns.contains(column)) {
        continue;
      }
      String name = about.getColumnLabel(column);
      layer.newColumn(name);
      sources.add(column);
      if ("BOOLEAN".equals(about.getColumnTypeName(column))) {
        booleans.add(column);
      }
      if (key == 0 && KEYS.contains(name.toLowerCase(Locale.ROOT))) {
        key = column;
      }
    }
  }

  /** Sets the current row's values, and returns its key, or its place when it has none. */
  public long load() throws SQLException {
    for (int i = 0; i < sources.size(); i++) {
      layer.set(i, value(sources.get(i)));
    }
    return key > 0 && value(key) instanceof Long id ? id : layer.size() + 1L;
  }

  private @Nullable Object value(int column) throws SQLException {
    Object value = rows.getObject(column);
    if (value == null || value instanceof byte[]) {
      return null;
    }
    if (value instanceof Integer || value instanceof Long || value instanceof Short) {
      long whole = ((Number) value).longValue();
      return booleans.contains(column) ? (Object) (whole != 0) : (Object) whole;
    }
    if (value instanceof BigDecimal || value instanceof Float) {
      return Numbers.plain(value.toString());
    }
    return value instanceof Double || value instanceof Boolean ? value : rows.getString(column);
  }
}
