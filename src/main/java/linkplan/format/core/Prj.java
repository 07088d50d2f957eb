package linkplan.format.core;

import java.util.regex.Pattern;

/** The places where GeoTools' WKT for a coordinate system differs from Esri's and GDAL's. */
final class Prj {
  private static final int LONGEST = 20_000;
  private static final Pattern NORTH_THEN_EAST =
      Pattern.compile("(?i)(AXIS\\[\"[^\"]*\",\\s*NORTH\\]),\\s*(AXIS\\[\"[^\"]*\",\\s*EAST\\])");

  private Prj() {}

  /**
   * Esri appends a vertical system after a comma. Empty when the brackets are unbalanced or absurd.
   */
  static String firstElement(String wkt) {
    int depth = 0;
    for (int i = 0; i < Math.min(wkt.length(), LONGEST) && depth < ReadLimits.NESTING; i++) {
      char c = wkt.charAt(i);
      if (c == '[' || c == '(') {
        depth++;
      } else if ((c == ']' || c == ')') && --depth == 0) {
        return wkt.substring(0, i + 1);
      }
    }
    return "";
  }

  /**
   * The same system, as GeoTools needs it written. Files hold east first, whatever their WKT says.
   */
  static String forGeoTools(String wkt) {
    String text = NORTH_THEN_EAST.matcher(wkt).replaceAll("$2,$1");
    if (text.matches("(?is).*UNIT\\[\"grad.*")) {
      // The meridian is given in degrees, but would be read in the system's own unit.
      text =
          text.replaceFirst("(?i)PRIMEM\\[\"Paris\",\\s*2\\.337\\d*", "PRIMEM[\"Paris\",2.5969213");
    }
    if (text.matches("(?s).*\"XY_Plane_Rotation\",\\s*90.*")) {
      // These turn Krovak to face east and north, as GeoTools already does.
      text = text.replaceAll(",\\s*PARAMETER\\[\"(X_Scale|Y_Scale|XY_Plane_Rotation)\"[^]]*]", "");
    }
    if (text.contains("Transverse_Mercator_South_Orientated") && !text.contains("AXIS[")) {
      text = text.replace("Transverse_Mercator_South_Orientated", "Transverse_Mercator");
      text = text.substring(0, text.length() - 1) + ",AXIS[\"Y\",WEST],AXIS[\"X\",SOUTH]]";
    }
    return text;
  }

  /** GeoTools' WKT for a system with an EPSG code, as GDAL needs it written. */
  static String forGdal(String wkt) {
    // The code gives a better datum shift. GeoTools' own is up to 300 m out when GDAL applies it.
    String text =
        wkt.replaceAll(",\\s*TOWGS84\\[[^]]*]", "")
            .replace("\"Oblique_Mercator\"", "\"Hotine_Oblique_Mercator_Azimuth_Center\"");
    if (text.contains("Polar Stereographic (variant B)")) {
      text =
          text.replace("Polar Stereographic (variant B)", "Polar_Stereographic")
              .replace("Standard_Parallel_1", "latitude_of_origin");
    }
    // WKT has no words for the directions of polar axes, so they are left to the default.
    return text.replaceAll(",\\s*AXIS\\[\"[^\"]*\",\\s*\"[^\"]*\"]", "");
  }
}
