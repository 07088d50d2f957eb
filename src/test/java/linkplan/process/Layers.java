package linkplan.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkplan.Needs;
import linkplan.format.read.Source;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Small layers for tests. A row is WKT and then its attributes, as in "POINT (0 0); name=A". */
final class Layers {
  /**
   * Transverse Mercator with its origin at 0°, 0° and true scale, so its units are ground units.
   */
  static final CoordinateReferenceSystem METRES = localGrid("\"Meter\",1");

  static final CoordinateReferenceSystem FEET = localGrid("\"Foot\",0.3048");

  private Layers() {}

  static SimpleFeatureCollection metres(String... rows) {
    return in(METRES, rows);
  }

  static SimpleFeatureCollection degrees(String... rows) {
    return in(DefaultGeographicCRS.WGS84, rows);
  }

  /** A row that starts with a digit or a minus sign is a line's coordinates. */
  static SimpleFeatureCollection in(CoordinateReferenceSystem crs, String... rows) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("test");
    builder.setCRS(crs);
    builder.add("geom", Geometry.class);
    Arrays.stream(rows)
        .flatMap(row -> Arrays.stream(row.split("; ", -1)).skip(1))
        .map(pair -> pair.substring(0, pair.indexOf('=')))
        .distinct()
        .forEach(name -> builder.add(name, String.class));
    SimpleFeatureType type = builder.buildFeatureType();
    List<SimpleFeature> features = new ArrayList<>();
    for (String row : rows) {
      String[] parts = row.split("; ", -1);
      SimpleFeatureBuilder feature = new SimpleFeatureBuilder(type);
      feature.set("geom", parts[0].equals("null") ? null : geometry(parts[0]));
      Arrays.stream(parts)
          .skip(1)
          .map(pair -> pair.split("=", 2))
          .forEach(pair -> feature.set(pair[0], pair[1]));
      features.add(feature.buildFeature("test." + (features.size() + 1)));
    }
    return new ListFeatureCollection(type, features);
  }

  static Geometry geometry(String text) {
    try {
      return new WKTReader()
          .read(Character.isLetter(text.charAt(0)) ? text : "LINESTRING (" + text + ")");
    } catch (ParseException e) {
      throw new IllegalArgumentException(text, e);
    }
  }

  /** A file under ../shared/data. */
  static SimpleFeatureCollection shared(String name) {
    return Source.of(Needs.shared("data/" + name)).read();
  }

  static List<SimpleFeature> list(SimpleFeatureCollection features) {
    return DataUtilities.list(features);
  }

  static CoordinateReferenceSystem crs(String wkt) {
    try {
      return CRS.parseWKT(wkt);
    } catch (FactoryException e) {
      throw new IllegalArgumentException(wkt, e);
    }
  }

  private static CoordinateReferenceSystem localGrid(String unit) {
    return crs(
        """
        PROJCS["Local",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",
        SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],
        UNIT["Degree",0.017453292519943295]],PROJECTION["Transverse_Mercator"],
        PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",0],
        PARAMETER["scale_factor",1],PARAMETER["false_easting",0],PARAMETER["false_northing",0],
        UNIT[UNITS]]"""
            .replace("UNITS", unit));
  }
}
