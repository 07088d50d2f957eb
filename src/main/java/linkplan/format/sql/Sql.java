package linkplan.format.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import linkplan.format.core.Table;
import org.locationtech.jts.geom.Geometry;

/** Short statements for SQLite and PostgreSQL, with every value bound as a parameter. */
public final class Sql {
  private static final int BATCH = 1000;

  private Sql() {}

  public static void update(Connection db, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(sql)) {
      bind(statement, values);
      statement.execute();
    }
  }

  /** Every row as text, with an empty string for null. */
  public static List<List<String>> query(Connection db, String sql, Object... values)
      throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(sql)) {
      bind(statement, values);
      List<List<String>> rows = new ArrayList<>();
      try (ResultSet found = statement.executeQuery()) {
        while (found.next()) {
          List<String> row = new ArrayList<>();
          for (int i = 1; i <= found.getMetaData().getColumnCount(); i++) {
            row.add(found.getString(i) == null ? "" : found.getString(i));
          }
          rows.add(row);
        }
      }
      return rows;
    }
  }

  /** The one value that a query gives. */
  public static String value(Connection db, String sql, Object... values) throws SQLException {
    return query(db, sql, values).get(0).get(0);
  }

  /** The statement takes the geometry, then each column. */
  public static void insert(
      Connection db, String sql, Table table, Function<Geometry, byte[]> encoder)
      throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(sql)) {
      int count = 0;
      for (Table.Row row : table.rows()) {
        statement.setBytes(1, row.geometry() == null ? null : encoder.apply(row.geometry()));
        for (int i = 0; i < row.values().size(); i++) {
          Object value = row.values().get(i);
          // PostgreSQL's text cannot hold a zero byte.
          statement.setObject(i + 2, value instanceof String text ? text.replace("\0", "") : value);
        }
        statement.addBatch();
        if (++count % BATCH == 0) {
          statement.executeBatch();
        }
      }
      statement.executeBatch();
    }
  }

  private static void bind(PreparedStatement statement, Object... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }
}
