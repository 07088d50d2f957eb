package linkplan.format.postgis;

import linkplan.format.core.Names;

/** A PostgreSQL table. Both names are taken exactly as they are, in their letter case. */
public record TableName(String schema, String table) {
  public String sql() {
    return Names.sql(schema) + "." + Names.sql(table);
  }

  @Override
  public String toString() {
    return schema + "." + table;
  }
}
