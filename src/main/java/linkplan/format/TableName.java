package linkplan.format;

/** A PostgreSQL table. Both names are taken exactly as they are, in their letter case. */
record TableName(String schema, String table) {
  String sql() {
    return Names.sql(schema) + "." + Names.sql(table);
  }

  @Override
  public String toString() {
    return schema + "." + table;
  }
}
