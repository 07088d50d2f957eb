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
import java.util.LinkedHashMap;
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
import linkplan.format.core.Wanted;
import linkplan.format.geometry.Wkb;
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
    Sqlite.load();
    return Map.of(
        extension,
        Content.of("", new byte[0]).onDisk(file -> GeoPackageWriter.write(tables, file)));
  }

  @Override
  public SimpleFeatureCollection read(Content content, ReadOptions options) throws IOException {
    return content.onDisk(file -> read(content.name(), file, options));
  }

  @Override
  public Map<String, Wanted.Kind> layers(Path file) throws IOException {
    try (Connection db = open(file)) {
      return layers(db);
    } catch (SQLException e) {
      throw unreadable(String.valueOf(file.getFileName()), e);
    }
  }

  private static SimpleFeatureCollection read(String name, Path file, ReadOptions options)
      throws IOException {
    try (Connection db = open(file);
        PreparedStatement about =
            db.prepareStatement(
                "SELECT column_name, organization, organization_coordsys_id, definition, srs_id FROM gpkg_geometry_columns"
                    + " LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ?")) {
      LayerBuilder layer = new LayerBuilder(name, options.wanted());
      String table = options.wanted().choose(name, layers(db), options.layer(), layer::warn);
      about.setString(1, table);
      try (ResultSet found = about.executeQuery()) {
        boolean spatial = found.next();
        Crs crs = spatial ? crs(found, layer) : Crs.UNKNOWN;
        rows(db, table, spatial ? found.getString(1) : null, layer);
        return layer.build(table.isBlank() ? Names.stem(name) : table, crs);
      }
    } catch (SQLException e) {
      throw unreadable(name, e);
    }
  }

  private static Crs crs(ResultSet found, LayerBuilder layer) throws SQLException {
    if (found.getInt(5) == GeoPackageWriter.UNDEFINED_SRS) {
      return Crs.CARTESIAN;
    }
    Integer epsg =
        "EPSG".equalsIgnoreCase(found.getString(2)) && found.getInt(3) > 0 ? found.getInt(3) : null;
    String definition = found.getString(4);
    boolean defined =
        definition != null && definition.contains("[") && !definition.contains("Undefined");
    return Crs.defined(epsg, defined ? definition : "", layer::caution);
  }

  private static Connection open(Path file) throws SQLException, IOException {
    Sqlite.load();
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

  private static Map<String, Wanted.Kind> layers(Connection db) throws SQLException {
    Map<String, Wanted.Kind> layers = new LinkedHashMap<>();
    Sql.query(
            db,
            "SELECT table_name, geometry_type_name FROM gpkg_geometry_columns ORDER BY 1 LIMIT 10000")
        .forEach(row -> layers.put(row.get(0), Wanted.Kind.ofTypeName(row.get(1))));
    // QGIS keeps its styles in a table of its own.
    Sql.query(
            db,
            "SELECT table_name FROM gpkg_contents WHERE data_type IN ('attributes', 'aspatial') AND table_name <> 'layer_styles' ORDER BY 1 LIMIT 10000")
        .forEach(row -> layers.putIfAbsent(row.get(0), Wanted.Kind.TABLE));
    return layers;
  }

  private static void rows(
      Connection db, String table, @Nullable String geometryColumn, LayerBuilder layer)
      throws SQLException {
    try (Statement query = db.createStatement();
        ResultSet rows = query.executeQuery("SELECT * FROM " + Names.sql(table))) {
      int geometry = geometryColumn == null ? 0 : rows.findColumn(geometryColumn);
      // A table's own row numbers are no part of a matrix.
      boolean numbered =
          geometry == 0 && rows.getMetaData().getColumnLabel(1).matches("(?i)(ogc_)?fid");
      SqlRows attributes = new SqlRows(rows, List.of(numbered ? 1 : geometry), layer);
      while (rows.next()) {
        long place = attributes.load();
        long number = numbered ? rows.getLong(1) : place;
        try {
          layer.add(number, geometry == 0 ? null : geometry(rows.getBytes(geometry), layer));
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
