package linkplan.format.geopackage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import linkplan.format.core.Content;
import linkplan.format.core.Crs;
import linkplan.format.core.FileFormat;
import linkplan.format.core.LayerBuilder;
import linkplan.format.core.Malformed;
import linkplan.format.core.Names;
import linkplan.format.core.ReadLimits;
import linkplan.format.core.ReadOptions;
import linkplan.format.core.Table;
import linkplan.format.core.Wkb;
import linkplan.format.sql.Sql;
import linkplan.format.sql.SqlRows;
import linkplan.network.BadInputException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteLimits;

/**
 * Reads one layer of a GeoPackage, and never changes the file. Its stated extent is not trusted. A
 * layer may be a view, which is a program, so SQLite's work is bounded by the file's size.
 */
public final class GeoPackageFormat implements FileFormat.Writable {
  private static final int STEPS_PER_CHECK = 10_000;
  private static final int STEPS_PER_BYTE = 20;
  private static final int HEADER_BYTES = 8;
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

  @Override
  public Marks marks() {
    return new Marks("gpkg", "SQLite format 3", List.of());
  }

  @Override
  public boolean holdsSeveral() {
    return true;
  }

  @Override
  public Map<String, byte[]> write(List<Table> tables, String extension) throws IOException {
    return Map.of(
        extension,
        Content.of("", new byte[0]).onDisk(file -> GeoPackageWriter.write(tables, file)));
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    return content.onDisk(file -> read(content.name(), file, options.layer()));
  }

  @Override
  public List<String> layers(Path file) throws IOException {
    try (Connection db = open(file)) {
      return layers(db);
    } catch (SQLException e) {
      throw unreadable(String.valueOf(file.getFileName()), e);
    }
  }

  private static SimpleFeatureCollection read(String name, Path file, @Nullable String wanted)
      throws IOException {
    try (Connection db = open(file);
        PreparedStatement about =
            db.prepareStatement(
                "SELECT column_name, organization, organization_coordsys_id, definition FROM gpkg_geometry_columns"
                    + " LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ?")) {
      String table = Names.chooseLayer(name, layers(db), wanted);
      LayerBuilder layer = new LayerBuilder(name);
      about.setString(1, table);
      try (ResultSet found = about.executeQuery()) {
        found.next();
        Crs crs = crs(found, layer);
        rows(db, table, String.valueOf(found.getString(1)), layer);
        return layer.build(table.isBlank() ? Names.stem(name) : table, crs);
      }
    } catch (SQLException e) {
      throw unreadable(name, e);
    }
  }

  private static Crs crs(ResultSet found, LayerBuilder layer) throws SQLException {
    Integer epsg =
        "EPSG".equalsIgnoreCase(found.getString(2)) && found.getInt(3) > 0 ? found.getInt(3) : null;
    String definition = found.getString(4);
    boolean defined =
        definition != null && definition.contains("[") && !definition.contains("Undefined");
    return Crs.defined(epsg, defined ? definition : "", layer::warn);
  }

  private static Connection open(Path file) throws SQLException, IOException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    // Edits that QGIS has not yet folded in are in the -wal file. Without one, no lock files are
    // needed.
    boolean live = Files.exists(Path.of(file + "-wal"));
    long size = Files.size(file) + (live ? Files.size(Path.of(file + "-wal")) : 0);
    Connection db =
        config.createConnection(
            "jdbc:sqlite:" + file.toAbsolutePath().toUri() + (live ? "" : "?immutable=1"));
    long longest = Math.min(size + (1 << 16), Math.min(ReadLimits.BYTES, ReadLimits.memory() / 4));
    db.unwrap(SQLiteConnection.class).setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, (int) longest);
    ProgressHandler.setHandler(
        db,
        STEPS_PER_CHECK,
        new ProgressHandler() {
          private long left = 100 + size * STEPS_PER_BYTE / STEPS_PER_CHECK;

          @Override
          protected int progress() {
            return --left < 0 ? 1 : 0;
          }
        });
    return db;
  }

  private static List<String> layers(Connection db) throws SQLException {
    String sql = "SELECT table_name FROM gpkg_geometry_columns ORDER BY 1 LIMIT 10000";
    return Sql.query(db, sql).stream().map(row -> row.get(0)).toList();
  }

  private static void rows(Connection db, String table, String geometryColumn, LayerBuilder layer)
      throws SQLException {
    try (Statement query = db.createStatement();
        ResultSet rows = query.executeQuery("SELECT * FROM " + Names.sql(table))) {
      int geometry = rows.findColumn(geometryColumn);
      SqlRows attributes = new SqlRows(rows, List.of(geometry), layer);
      while (rows.next()) {
        long number = attributes.load();
        try {
          layer.add(number, geometry(rows.getBytes(geometry), layer));
        } catch (Malformed e) {
          throw layer.fault("Feature " + number, e);
        }
      }
    }
  }

  /** Well-known binary, after a header with an optional envelope. */
  private static @Nullable Geometry geometry(byte @Nullable [] blob, LayerBuilder layer) {
    if (blob == null || blob.length == 0) {
      return null;
    }
    int envelope =
        blob.length < HEADER_BYTES || blob[0] != 'G' || blob[1] != 'P' ? -1 : (blob[3] >> 1) & 7;
    if (envelope < 0
        || envelope >= ENVELOPE_BYTES.length
        || HEADER_BYTES + ENVELOPE_BYTES[envelope] > blob.length) {
      throw new Malformed("has a damaged geometry");
    }
    return Wkb.read(ByteBuffer.wrap(blob).position(HEADER_BYTES + ENVELOPE_BYTES[envelope]), layer)
        .geometry();
  }

  private static BadInputException unreadable(String name, SQLException e) {
    String cause = "is truncated or damaged. Copy or export it again.";
    if (String.valueOf(e.getMessage()).contains("no such table: gpkg_")) {
      cause = "is an SQLite database, but not a GeoPackage of features.";
    } else if (e.getErrorCode() == SQLiteErrorCode.SQLITE_BUSY.code) {
      cause = "is locked by another program. Save your edits there, and try again.";
    } else if (e.getErrorCode() == SQLiteErrorCode.SQLITE_INTERRUPT.code) {
      cause =
          "takes far more work to read than its size explains. If the layer is a view, export it as a table.";
    }
    return new BadInputException(name + " " + cause, e);
  }
}
