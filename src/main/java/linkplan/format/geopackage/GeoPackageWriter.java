package linkplan.format.geopackage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import linkplan.format.core.Crs;
import linkplan.format.core.Names;
import linkplan.format.core.Table;
import linkplan.format.sql.Sql;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.sqlite.SQLiteConfig;

/** Writes a new GeoPackage 1.2 with one layer for each table. */
final class GeoPackageWriter {
  private static final int APPLICATION_ID = 0x47504B47;
  private static final int VERSION = 10200;
  static final int UNDEFINED_SRS = -1;
  private static final int FIRST_OWN_SRS = 100_000;

  // The standard fixes these tables, down to the spelling of the default.
  private static final String SCHEMA =
      """
      CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
        organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL,
        description TEXT);
      CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
        identifier TEXT UNIQUE, description TEXT DEFAULT '',
        last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
        min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
        srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
      CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
        column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
        srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
        PRIMARY KEY (table_name, column_name));
      INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
        ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
      """;

  private GeoPackageWriter() {}

  static byte[] write(List<Table> tables, Path file) throws IOException {
    SQLiteConfig config = new SQLiteConfig();
    config.setApplicationId(APPLICATION_ID);
    config.setUserVersion(VERSION);
    try (Connection db = config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
        Statement statement = db.createStatement()) {
      db.setAutoCommit(false);
      statement.executeUpdate(SCHEMA);
      register(db, Crs.WGS84, 0);
      for (int i = 0; i < tables.size(); i++) {
        layer(db, tables.get(i), register(db, tables.get(i).crs(), FIRST_OWN_SRS + i));
      }
      db.commit();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
    return Files.readAllBytes(file);
  }

  private static int register(Connection db, Crs crs, int ownId) throws SQLException {
    String wkt = crs.wkt();
    if (wkt == null) {
      return UNDEFINED_SRS;
    }
    int id = crs.epsg() != null ? crs.epsg() : ownId;
    String name = wkt.replaceFirst("(?s)^[^\"]*\"([^\"]*)\".*", "$1");
    Sql.update(
        db,
        "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
        name,
        id,
        crs.epsg() != null ? "EPSG" : "NONE",
        id,
        wkt);
    return id;
  }

  private static void layer(Connection db, Table table, int srs) throws SQLException {
    String geometryType = table.geometryType().toUpperCase(Locale.ROOT);
    String geometry = Names.unused("geom", table.columnNames());
    List<String> columns = new ArrayList<>();
    columns.add(
        Names.unused("fid", table.columnNames()) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL");
    columns.add(geometry + " " + geometryType);
    table.columns().forEach(column -> columns.add(Names.sql(column.name()) + " " + column.kind()));
    String name = Names.sql(table.name());
    Sql.update(db, "CREATE TABLE " + name + " (" + String.join(", ", columns) + ")");
    Sql.update(
        db,
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES (?, 'features', ?, ?)",
        table.name(),
        table.name(),
        srs);
    Envelope box = table.bounds();
    if (!box.isNull()) {
      Sql.update(
          db,
          "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
          box.getMinX(),
          box.getMinY(),
          box.getMaxX(),
          box.getMaxY(),
          table.name());
    }
    Sql.update(
        db,
        "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, 0, 0)",
        table.name(),
        geometry,
        geometryType,
        srs);
    String values = " VALUES (NULL, ?" + ", ?".repeat(table.columns().size()) + ")";
    Sql.insert(db, "INSERT INTO " + name + values, table, shape -> blob(shape, srs));
  }

  /** A big-endian header with no envelope, then well-known binary. */
  private static byte[] blob(Geometry geometry, int srs) {
    byte[] wkb = new WKBWriter().write(geometry);
    return ByteBuffer.allocate(8 + wkb.length)
        .put(new byte[] {'G', 'P', 0, 0})
        .putInt(srs)
        .put(wkb)
        .array();
  }
}
