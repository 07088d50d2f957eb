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
import java.util.regex.Pattern;
import linkplan.format.core.Crs;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.Wkb;
import linkplan.format.sql.Sql;
import linkplan.format.sql.SqlRows;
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

  private final LayerBuilder layer;
  private int srid;

  private PostgisReader(String origin) {
    layer = new LayerBuilder(origin);
  }

  /** A table on the search path is listed by its name, and any other as schema.name. */
  public static List<String> layers(Database database) {
    try (Connection db = database.connect()) {
      return List.copyOf(tables(db).keySet());
    } catch (SQLException e) {
      throw database.failure("listing its tables", e);
    }
  }

  private static Map<String, TableName> tables(Connection db) throws SQLException {
    Map<String, TableName> tables = new LinkedHashMap<>();
    for (List<String> row : Sql.query(db, SPATIAL_TABLES)) {
      TableName name = new TableName(row.get(0), row.get(1));
      tables.put(row.get(2).startsWith("t") ? name.table() : name.toString(), name);
    }
    return tables;
  }

  /** The spatial table that a user means by this name, or the only one. */
  static TableName resolve(Database database, Connection db, @Nullable String wanted)
      throws SQLException {
    Map<String, TableName> tables = tables(db);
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
          ? resolve(source, db, table).equals(name)
          : Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(name.table()) + "(?!\\w)")
              .matcher(query)
              .find();
    } catch (SQLException e) {
      throw source.failure("reading", e);
    }
  }

  public static SimpleFeatureCollection read(
      Database database, @Nullable String table, @Nullable String query) {
    if (table != null && query != null) {
      throw new BadInputException("Give a table or a query, not both.");
    }
    try (Connection db = database.connect();
        Statement statement = db.createStatement()) {
      statement.execute("SET TRANSACTION READ ONLY");
      statement.setFetchSize(ROWS_PER_FETCH);
      statement.setEscapeProcessing(false);
      TableName name = query == null ? resolve(database, db, table) : null;
      PostgisReader reader = new PostgisReader(name == null ? "the query" : "the table " + name);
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
        layer.add(number, geometry(rows.getString(geometries.get(0))));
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
    if (columns.isEmpty()) {
      throw new BadInputException(
          "The query gives no geometry column. Select the geometry itself, not its text.");
    }
    if (columns.size() > 1) {
      layer.warn(
          "it has %s geometry columns, and %s was used. Select another with a query."
              .formatted(columns.size(), Names.quoted(about.getColumnLabel(columns.get(0)))));
    }
    return columns;
  }

  /** PostGIS sends a geometry as hexadecimal binary, with its SRID. */
  private @Nullable Geometry geometry(@Nullable String hex) {
    if (hex == null) {
      return null;
    }
    Wkb.Located found = Wkb.read(ByteBuffer.wrap(HexFormat.of().parseHex(hex)), layer);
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
      return Crs.defined(epsg ? Integer.valueOf(row.get(1)) : null, row.get(2), layer::warn);
    }
    return Crs.defined(srid, "", layer::warn);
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
