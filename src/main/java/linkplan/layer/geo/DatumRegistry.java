package linkplan.layer.geo;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.CRS;
import org.geotools.referencing.factory.epsg.hsql.ThreadedHsqlEpsgFactory;
import org.jspecify.annotations.Nullable;

/**
 * What the EPSG database that comes with GeoTools knows of a datum's place. GeoTools itself takes
 * one shift for a whole datum, and none for the names in an Esri .prj, so its tables are read
 * directly.
 */
final class DatumRegistry {
  /** A published shift to WGS84, and where it holds. */
  record Entry(
      DatumShift shift,
      double accuracyMetres,
      double south,
      double north,
      double west,
      double east) {
    boolean covers(double lon, double lat) {
      return lat >= south && lat <= north && (lon - west + 720) % 360 <= width();
    }

    double area() {
      return width() * (north - south);
    }

    private double width() {
      return east >= west ? east - west : east - west + 360;
    }
  }

  /** For a shift that states no accuracy. */
  private static final double UNSTATED_METRES = 50;

  private static final int COORDINATE_FRAME = 9607;
  private static final int ABOUT_A_CENTRE = 9636;
  private static final int BEFORE_CENTRE = 7;
  private static final List<Integer> PARAMETERS =
      List.of(8605, 8606, 8607, 8608, 8609, 8610, 8611, 8617, 8618, 8667);

  private static final Pattern MERIDIAN =
      Pattern.compile(
          "(?i)[ _(]+(Paris|Ferro|Rome|Jakarta|Lisbon|Madrid|Bern|Bogota|Brussels|Stockholm|Athens|Oslo)[)_]*$");

  /** Each datum under its own name, its aliases and those of its geographic systems. */
  private static final String NAMES =
      """
      SELECT n.name, d.datum_code, e.semi_major_axis * u.factor_b / u.factor_c FROM (
        SELECT 1 AS rank, datum_name AS name, datum_code AS code FROM epsg_datum
        UNION ALL SELECT 2, coord_ref_sys_name, datum_code FROM epsg_coordinatereferencesystem WHERE coord_ref_sys_kind = 'geographic 2D'
        UNION ALL SELECT 3, alias, object_code FROM epsg_alias WHERE object_table_name = 'epsg_datum') n
      JOIN epsg_datum d ON d.datum_code = n.code JOIN epsg_ellipsoid e ON e.ellipsoid_code = d.ellipsoid_code
      JOIN epsg_unitofmeasure u ON u.uom_code = e.uom_code ORDER BY d.deprecated, n.rank, d.datum_code""";

  /** To WGS84, or else to a system that is within a metre or two of it. */
  private static final String SHIFTS =
      """
      SELECT o.coord_op_code, o.coord_op_method_code, o.coord_op_accuracy, x.bbox_south_bound_lat, x.bbox_north_bound_lat,
        x.bbox_west_bound_lon, x.bbox_east_bound_lon, o.target_crs_code
      FROM epsg_coordinatereferencesystem s JOIN epsg_coordoperation o ON o.source_crs_code = s.coord_ref_sys_code
      JOIN epsg_usage u ON u.object_code = o.coord_op_code AND u.object_table_name = 'epsg_coordoperation'
      JOIN epsg_extent x ON x.extent_code = u.extent_code
      WHERE s.datum_code = ? AND o.deprecated = 0 AND o.coord_op_method_code IN (9603, 9606, 9607, 9636)
        AND o.target_crs_code IN (4326, 4258, 4269, 4283, 4674, 4167, 4171)
        AND NOT EXISTS (SELECT 1 FROM epsg_supersession n JOIN epsg_coordoperation b ON b.coord_op_code = n.superseded_by
          WHERE n.object_table_name = 'epsg_coordoperation' AND n.object_code = o.coord_op_code
            AND b.coord_op_method_code IN (9603, 9606, 9607, 9636) AND b.target_crs_code = o.target_crs_code)
      ORDER BY o.coord_op_code DESC""";

  /**
   * A few shifts are published the other way round, such as those from Israel's geodetic datums to
   * its grids.
   */
  private static final String REVERSE_SHIFTS =
      SHIFTS
          .replace("ON o.source_crs_code", "ON o.target_crs_code")
          .replace("o.target_crs_code IN (4326,", "o.source_crs_code IN (7136, 7139, 4326,");

  private static final String VALUES =
      """
      SELECT v.parameter_code, v.parameter_value * u.factor_b / u.factor_c FROM epsg_coordoperationparamvalue v
      JOIN epsg_unitofmeasure u ON u.uom_code = v.uom_code WHERE v.coord_op_code = ?""";

  private DatumRegistry() {}

  /** Empty when the datum is not known, has no such shift, or the database is of another layout. */
  static synchronized List<Entry> shifts(GeodeticDatum datum, List<String> names) {
    try {
      CRS.decode("EPSG:4326"); // Unpacks the database, the first time.
      try (Connection db = new ThreadedHsqlEpsgFactory().getDataSource().getConnection()) {
        Integer code =
            datum.getPrimeMeridian().getGreenwichLongitude() == 0
                ? EpsgSystems.codeOf(datum)
                : null;
        code = code != null ? code : byName(db, names, datum.getEllipsoid());
        if (code == null) {
          return List.of();
        }
        List<Entry> found = shifts(db, code, datum.getEllipsoid(), 1);
        return found.isEmpty() ? shifts(db, code, datum.getEllipsoid(), -1) : found;
      }
    } catch (SQLException | FactoryException e) {
      return List.of();
    }
  }

  private static @Nullable Integer byName(Connection db, List<String> names, Ellipsoid ellipsoid)
      throws SQLException {
    double major =
        ellipsoid
            .getAxisUnit()
            .getConverterTo(CrsTransform.metre())
            .convert(ellipsoid.getSemiMajorAxis());
    Map<String, Integer> codes = new HashMap<>();
    try (PreparedStatement query = db.prepareStatement(NAMES);
        ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        // A datum on another meridian lies where its namesake on Greenwich does.
        if (Math.abs(rows.getDouble(3) - major) < 1
            && !MERIDIAN.matcher(rows.getString(1)).find()) {
          codes.putIfAbsent(key(rows.getString(1)), rows.getInt(2));
        }
      }
    }
    return names.stream()
        .map(name -> codes.get(key(MERIDIAN.matcher(name).replaceFirst(""))))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** What the spellings of one name share, such as "D_OSGB_1936" and "OSGB36". */
  static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFD)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^(d|gcs)_", "")
        .replaceAll("(?<!\\d)(19|20)(?=\\d\\d(?!\\d))|datum|ensemble", "")
        .replaceAll("[^a-z0-9]", "");
  }

  /** The sign is -1 for the shifts that lead to this datum. */
  private static List<Entry> shifts(Connection db, int datum, Ellipsoid ellipsoid, int sign)
      throws SQLException {
    List<Entry> direct = new ArrayList<>();
    List<Entry> indirect = new ArrayList<>();
    try (PreparedStatement query = db.prepareStatement(sign > 0 ? SHIFTS : REVERSE_SHIFTS)) {
      query.setInt(1, datum);
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          double[] values = parameters(db, rows.getInt(1), rows.getInt(2));
          Arrays.setAll(values, i -> i < BEFORE_CENTRE ? sign * values[i] : values[i]);
          DatumShift shift = new DatumShift(ellipsoid, values);
          double accuracy = rows.getObject(3) == null ? UNSTATED_METRES : rows.getDouble(3);
          boolean toWgs84 = rows.getInt(8) == 4326;
          (toWgs84 ? direct : indirect)
              .add(
                  new Entry(
                      shift,
                      toWgs84 ? accuracy : accuracy + 1,
                      rows.getDouble(4),
                      rows.getDouble(5),
                      rows.getDouble(6),
                      rows.getDouble(7)));
        }
      }
    }
    return direct.isEmpty() ? indirect : direct;
  }

  private static double[] parameters(Connection db, int operation, int method) throws SQLException {
    double[] values = new double[PARAMETERS.size()];
    try (PreparedStatement query = db.prepareStatement(VALUES)) {
      query.setInt(1, operation);
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          int index = PARAMETERS.indexOf(rows.getInt(1));
          boolean turnsBack =
              index >= 3 && index < 6 && (method == COORDINATE_FRAME || method == ABOUT_A_CENTRE);
          if (index >= 0) {
            values[index] = turnsBack ? -rows.getDouble(2) : rows.getDouble(2);
          }
        }
      }
    }
    return values;
  }
}
