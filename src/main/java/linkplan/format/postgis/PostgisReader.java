package linkplan.format.postgis;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Wanted;
import linkplan.format.geometry.Wkb;
import linkplan.format.sql.Sql;
import linkplan.format.sql.SqlRows;
import linkplan.format.table.SheetHeader;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Streams a table, a view or a query from PostGIS, in a transaction that cannot write. */
public final class PostgisReader {
  private static final int ROWS_PER_FETCH = 2000;

  private static final String SPATIAL_TABLES =
      """
      SELECT DISTINCT n.nspname, c.relname, pg_table_is_visible(c.oid)
      FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        JOIN pg_attribute a ON a.attrelid = c.oid JOIN pg_type t ON t.oid = a.atttypid
      WHERE t.typname IN ('geometry', 'geography') AND c.relkind IN ('r', 'v', 'm', 'p', 'f')
        AND c.relpersistence <> 't' AND c.relname <> 'raster_columns'
      ORDER BY 1, 2
      """;

  /** Each with its columns' names. */
  private static final String PLAIN_TABLES =
      """
      SELECT n.nspname, c.relname, pg_table_is_visible(c.oid), string_agg(a.attname, ',')
      FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace JOIN pg_attribute a ON a.attrelid = c.oid
      WHERE c.relkind IN ('r', 'v', 'm', 'p', 'f') AND c.relpersistence <> 't' AND a.attnum > 0
        AND n.nspname NOT IN ('pg_catalog', 'information_schema')
      GROUP BY 1, 2, 3 ORDER BY 1, 2
      """;

  private final LayerBuilder layer;
  private int srid;

  private PostgisReader(String origin, Wanted wanted) {
    layer = new LayerBuilder(origin, wanted);
  }

  /**
   * A table on the search path is listed by its name, and any other as schema.name. Of those with
   * no geometry, only ones that look like trips or links are listed, since a server offers these to
   * its clients.
   */
  public static List<String> layers(Database database, Wanted wanted) {
    try (Connection db = database.connect()) {
      return List.copyOf(tables(db, wanted, SheetHeader::namesTwoEnds).keySet());
    } catch (SQLException e) {
      throw database.failure("listing its tables", e);
    }
  }

  private static Map<String, TableName> tables(
      Connection db, Wanted wanted, Predicate<List<String>> plainColumns) throws SQLException {
    List<List<String>> rows = new ArrayList<>(Sql.query(db, SPATIAL_TABLES));
    if (wanted.takesTable()) {
      Sql.query(db, PLAIN_TABLES).stream()
          .filter(row -> plainColumns.test(List.of(row.get(3).split(","))))
          .forEach(rows::add);
    }
    Map<String, TableName> tables = new LinkedHashMap<>();
    for (List<String> row : rows) {
      TableName name = new TableName(row.get(0), row.get(1));
      tables.put(row.get(2).startsWith("t") ? name.table() : name.toString(), name);
    }
    return tables;
  }

  /** The table that a user means by this name, or the only one. */
  static TableName resolve(Database database, Connection db, @Nullable String wanted, Wanted kinds)
      throws SQLException {
    Map<String, TableName> tables = tables(db, kinds, columns -> wanted != null);
    for (TableName name : tables.values()) {
      if (name.toString().equals(wanted) || name.sql().equals(wanted)) {
        return name;
      }
    }
    String label = Names.chooseLayer(database.toString(), List.copyOf(tables.keySet()), wanted);
    return Objects.requireNonNull(tables.get(label));
  }

  /** Whether the table or query of one URL reads the named table of another. */
  public static boolean reads(
      Database source,
      @Nullable String table,
      @Nullable String query,
      Database other,
      TableName name) {
    try (Connection db = source.connect();
        Connection otherDb = other.connect()) {
      // One server may go by several host names.
      String identity = "SELECT current_database(), extract(epoch FROM pg_postmaster_start_time())";
      if (!Sql.query(db, identity).equals(Sql.query(otherDb, identity))) {
        return false;
      }
      return query == null
          ? resolve(source, db, table, Wanted.of("table")).equals(name)
          : Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(name.table()) + "(?!\\w)")
              .matcher(query)
              .find();
    } catch (SQLException e) {
      throw source.failure("reading", e);
    }
  }

  public static SimpleFeatureCollection read(
      Database database, @Nullable String table, @Nullable String query, Wanted wanted) {
    if (table != null && query != null) {
      throw new BadInputException("Give a table or a query, not both.");
    }
    try (Connection db = database.connect();
        Statement statement = db.createStatement()) {
      statement.execute("SET TRANSACTION READ ONLY");
      statement.setFetchSize(ROWS_PER_FETCH);
      statement.setEscapeProcessing(false);
      TableName name = query == null ? resolve(database, db, table, wanted) : null;
      PostgisReader reader =
          new PostgisReader(name == null ? "the query" : "the table " + name, wanted);
      try (ResultSet rows =
          statement.executeQuery(name == null ? query : "SELECT * FROM " + name.sql())) {
        reader.rows(rows);
      }
      return reader.layer.build(name == null ? "query" : name.table(), reader.crs(db));
    } catch (SQLException e) {
      throw database.failure("reading", e);
    }
  }

  private void rows(ResultSet rows) throws SQLException {
    List<Integer> geometries = geometryColumns(rows.getMetaData());
    SqlRows attributes = new SqlRows(rows, geometries, layer);
    while (rows.next()) {
      long number = attributes.load();
      try {
        layer.add(number, geometry(rows, geometries));
      } catch (Malformed e) {
        throw layer.fault("Feature " + number, e);
      }
    }
  }

  private List<Integer> geometryColumns(ResultSetMetaData about) throws SQLException {
    List<Integer> columns = new ArrayList<>();
    for (int i = 1; i <= about.getColumnCount(); i++) {
      if (about.getColumnTypeName(i).matches("(.*\\.)?\"?(geometry|geography)\"?")) {
        columns.add(i);
      }
    }
    if (columns.isEmpty() && !layer.wanted().takesTable()) {
      throw new BadInputException(
          "The query gives no geometry column. Select the geometry itself, not its text.");
    }
    return columns;
  }

  /**
   * Of several columns, the first that shows a geometry of the wanted kind is kept to from then on.
   */
  private @Nullable Geometry geometry(ResultSet rows, List<Integer> columns) throws SQLException {
    for (int i = 0; columns.size() > 1 && i < columns.size(); i++) {
      String hex = rows.getString(columns.get(i));
      if (hex != null && layer.wanted().takes(Wanted.Kind.of(parse(hex).geometry()))) {
        layer.warn(
            "it has %s geometry columns, and %s was used. Select another with a query."
                .formatted(
                    columns.size(),
                    Names.quoted(rows.getMetaData().getColumnLabel(columns.get(i)))));
        columns.retainAll(List.of(columns.get(i)));
      }
    }
    return columns.size() == 1 ? geometry(rows.getString(columns.get(0))) : null;
  }

  private Wkb.Located parse(String hex) {
    return Wkb.read(ByteBuffer.wrap(HexFormat.of().parseHex(hex)), layer);
  }

  /** PostGIS sends a geometry as hexadecimal binary, with its SRID. */
  private @Nullable Geometry geometry(@Nullable String hex) {
    if (hex == null) {
      return null;
    }
    Wkb.Located found = parse(hex);
    srid = Wkb.commonSrid(srid, found.srid());
    return found.geometry();
  }

  private Crs crs(Connection db) throws SQLException {
    if (srid == 0) {
      return Crs.UNKNOWN;
    }
    String sql =
        "SELECT auth_name, auth_srid, srtext FROM "
            + postgisSchema(db)
            + ".spatial_ref_sys WHERE srid = ?";
    for (List<String> row : Sql.query(db, sql, srid)) {
      boolean epsg = row.get(0).equalsIgnoreCase("EPSG") && !row.get(1).isEmpty();
      return Crs.defined(epsg ? Integer.valueOf(row.get(1)) : null, row.get(2), layer::caution);
    }
    return Crs.defined(srid, "", layer::caution);
  }

  /** Where PostGIS is installed, quoted: it need not be on the search path. */
  public static String postgisSchema(Connection db) throws SQLException {
    String sql = "SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'postgis'";
    for (List<String> row : Sql.query(db, sql)) {
      return row.get(0);
    }
    throw new SQLException("it has no PostGIS; run CREATE EXTENSION postgis", "42704");
  }
}
