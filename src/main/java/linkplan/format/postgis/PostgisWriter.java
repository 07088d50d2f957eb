package linkplan.format.postgis;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import linkplan.format.core.Crs;
import linkplan.format.core.Names;
import linkplan.format.core.Table;
import linkplan.format.sql.Sql;
import org.locationtech.jts.io.WKBWriter;

/**
 * Writes result tables, each with a spatial index, within a transaction that the caller commits.
 */
public final class PostgisWriter {
  /** PostGIS keeps this range for systems that users define. */
  private static final int FIRST_OWN_SRID = 910_000;

  private static final int LAST_OWN_SRID = 998_999;

  private PostgisWriter() {}

  public static void write(Connection db, TableName name, Table table) throws SQLException {
    String postgis = PostgisReader.postgisSchema(db);
    int srid = srid(db, postgis + ".spatial_ref_sys", table.crs());
    String geometry = Names.unused("geom", table.columnNames());
    Sql.update(db, "DROP TABLE IF EXISTS " + name.sql());
    Sql.update(
        db,
        "CREATE TABLE %s (%s serial PRIMARY KEY, %s %s.geometry(%s, %s)%s)"
            .formatted(
                name.sql(),
                Names.unused("fid", table.columnNames()),
                geometry,
                postgis,
                table.geometryType(),
                srid,
                table.columns().stream()
                    .map(column -> ", " + Names.sql(column.name()) + " " + type(column.kind()))
                    .collect(Collectors.joining())));
    Sql.insert(
        db,
        "INSERT INTO %s VALUES (DEFAULT, %s.ST_GeomFromWKB(?, %s)%s)"
            .formatted(name.sql(), postgis, srid, ", ?".repeat(table.columns().size())),
        table,
        new WKBWriter()::write);
    Sql.update(db, "CREATE INDEX ON " + name.sql() + " USING gist (" + geometry + ")");
  }

  private static String type(Table.Kind kind) {
    return switch (kind) {
      case TEXT -> "text";
      case INTEGER -> "bigint";
      case REAL -> "double precision";
      case BOOLEAN -> "boolean";
    };
  }

  /** A system that the database does not know is added to it, as GDAL does. */
  private static int srid(Connection db, String systems, Crs crs) throws SQLException {
    String wkt = crs.wkt();
    if (wkt == null) {
      return 0;
    }
    String find =
        "SELECT srid FROM %s WHERE (auth_name = 'EPSG' AND auth_srid = ?) OR srtext = ? ORDER BY srid"
            .formatted(systems);
    List<List<String>> known = Sql.query(db, find, crs.epsg() == null ? -1 : crs.epsg(), wkt);
    if (!known.isEmpty()) {
      return Integer.parseInt(known.get(0).get(0));
    }
    if (!Sql.value(db, "SELECT has_table_privilege(?, 'INSERT')", systems).startsWith("t")) {
      throw new SQLException(
          "the layer's coordinate system has no SRID there, and you may not add one; give its EPSG code with --crs",
          "42501");
    }
    String add =
        "INSERT INTO %1$s (srid, srtext) SELECT coalesce(max(srid) + 1, ?), ? FROM %1$s WHERE srid BETWEEN ? AND ? RETURNING srid"
            .formatted(systems);
    return Integer.parseInt(Sql.value(db, add, FIRST_OWN_SRID, wkt, FIRST_OWN_SRID, LAST_OWN_SRID));
  }
}
