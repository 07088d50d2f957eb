package linkplan.format.core;

import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.wkt.Formattable;
import org.jspecify.annotations.Nullable;

/**
 * A layer's coordinate system, with east first, and what its file called it. WGS84 is recognised
 * without the EPSG database, which takes seconds to open.
 *
 * @param system null when unknown
 * @param prj the definition as the file gave it, to be passed on unchanged
 */
public record Crs(
    @Nullable CoordinateReferenceSystem system, @Nullable Integer epsg, @Nullable String prj) {
  static final String PRJ_KEY = "linkplan.prj";
  public static final String EPSG_KEY = "linkplan.epsg";
  static final int WGS84_CODE = 4326;
  public static final Crs UNKNOWN = new Crs(null, null, null);
  public static final Crs WGS84 = new Crs(DefaultGeographicCRS.WGS84, WGS84_CODE, null);

  /** A plane that is tied to no place on Earth. */
  public static final Crs CARTESIAN = new Crs(DefaultEngineeringCRS.CARTESIAN_2D, null, null);

  private static final String WGS84_WKT =
      "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],"
          + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"4326\"]]";
  private static final Pattern WGS84_TEXT =
      Pattern.compile(
          "(?is)GEOGCS\\[\"[^\"]*\",\\s*DATUM\\[\"(D_)?(WGS|World.Geodetic.System).?(19)?84\""
              + ".*PRIMEM\\[\"Greenwich\".*UNIT\\[\"degree.*");
  private static final Pattern CODE_IN_WKT =
      Pattern.compile("(?i)(?:AUTHORITY|ID)\\[\"EPSG\",\\s*\"?(\\d{1,7})\"?\\]\\s*\\]$");
  private static final Pattern CODE_IN_NAME = Pattern.compile("(?i)EPSG.*[:#/](\\d{1,7})$");

  /** What a result is to be labelled with. */
  public static Crs of(SimpleFeatureType type) {
    CoordinateReferenceSystem system = type.getCoordinateReferenceSystem();
    String prj = type.getUserData().get(PRJ_KEY) instanceof String text ? text : null;
    Integer epsg = type.getUserData().get(EPSG_KEY) instanceof Integer code ? code : null;
    return new Crs(system, epsg == null && system != null ? declaredCode(system) : epsg, prj);
  }

  private static @Nullable Integer declaredCode(CoordinateReferenceSystem system) {
    for (ReferenceIdentifier id : system.getIdentifiers()) {
      if ("EPSG".equalsIgnoreCase(id.getCodeSpace()) && id.getCode().matches("\\d{1,7}")) {
        return Integer.valueOf(id.getCode());
      }
    }
    return system.equals(DefaultGeographicCRS.WGS84) ? WGS84_CODE : null;
  }

  /**
   * From a code in any of its spellings, or from WKT. One that is not understood is unknown, with a
   * warning.
   */
  public static Crs named(String name, Consumer<String> warnings) {
    String text = name.strip();
    if (text.contains("[")) {
      return defined(null, text, warnings);
    }
    if (text.toUpperCase(Locale.ROOT).matches(".*(CRS:?84H?|WGS ?84)")) {
      return WGS84;
    }
    Integer code = codeIn(text);
    Crs found = code == null ? null : lookUp(code, null);
    return found != null ? found : notUnderstood(text, warnings);
  }

  /** From the .prj beside a file. */
  public static Crs beside(Content content, Consumer<String> warnings) throws IOException {
    byte[] prj = content.sidecar("prj").orElse(new byte[0]);
    return defined(null, Encodings.decode(prj, null, warning -> {}), warnings);
  }

  public static @Nullable Integer codeIn(String name) {
    Matcher code = CODE_IN_NAME.matcher(name.length() > 200 ? "" : name.strip());
    return code.find() ? Integer.valueOf(code.group(1)) : null;
  }

  /**
   * From WKT, and the EPSG code that came with it if any. The code wins, since it knows the datum
   * shift.
   */
  public static Crs defined(@Nullable Integer epsg, String definition, Consumer<String> warnings) {
    String prj = definition.strip();
    if (prj.isEmpty() && epsg == null) {
      return UNKNOWN;
    }
    String wkt = Prj.firstElement(prj);
    Matcher inText = CODE_IN_WKT.matcher(wkt);
    Integer code = epsg == null && inText.find() ? Integer.valueOf(inText.group(1)) : epsg;
    String kept = wkt.matches("(?is)(GEOGCS|PROJCS|COMPD_CS).*") ? prj : null;
    Crs found = code == null ? null : lookUp(code, kept);
    if (found != null) {
      return found;
    }
    if (WGS84_TEXT.matcher(wkt).matches()) {
      return new Crs(DefaultGeographicCRS.WGS84, WGS84_CODE, kept);
    }
    if (wkt.contains("Web_Mercator") && wkt.contains("WGS_1984")) {
      // Read by its parameters, this would be a Mercator on the ellipsoid: up to 40 km away.
      found = lookUp(3857, kept);
    }
    return found != null ? found : parse(wkt, prj, code, warnings);
  }

  private static Crs parse(
      String wkt, String prj, @Nullable Integer code, Consumer<String> warnings) {
    try {

      CoordinateReferenceSystem system = CRS.parseWKT(Prj.forGeoTools(wkt));
      CoordinateReferenceSystem flat = CRS.getHorizontalCRS(system);
      return new Crs(flat == null ? system : flat, code, prj);
    } catch (FactoryException | RuntimeException e) {
      return notUnderstood(prj.isEmpty() ? "EPSG:" + code : prj, warnings);
    }
  }

  private static @Nullable Crs lookUp(int code, @Nullable String prj) {
    if (code == WGS84_CODE) {
      return new Crs(DefaultGeographicCRS.WGS84, code, prj);
    }
    try {
      CoordinateReferenceSystem system = CRS.decode("EPSG:" + (code == 900913 ? 3857 : code), true);
      CoordinateReferenceSystem flat = CRS.getHorizontalCRS(system);
      return new Crs(flat == null ? system : flat, code == 900913 ? 3857 : code, prj);
    } catch (FactoryException | RuntimeException e) {
      return null;
    }
  }

  private static Crs notUnderstood(String text, Consumer<String> warnings) {
    warnings.accept(
        "its coordinate system, "
            + Names.quoted(text)
            + ", is not understood, so it counts as having none.");
    return UNKNOWN;
  }

  /** Whether the EPSG itself lists latitude or northing first for this code. */
  public static boolean northFirst(int epsg) {
    if (epsg == WGS84_CODE) {
      return true;
    }
    try {
      CoordinateReferenceSystem system = CRS.decode("urn:ogc:def:crs:EPSG::" + epsg);
      CoordinateReferenceSystem flat = CRS.getHorizontalCRS(system);
      return CRS.getAxisOrder(flat == null ? system : flat) == CRS.AxisOrder.NORTH_EAST;
    } catch (FactoryException e) {
      return false;
    }
  }

  /** Whether this code's system has a third axis. */
  public static boolean hasHeights(int epsg) {
    try {
      return epsg != WGS84_CODE
          && CRS.decode("EPSG:" + epsg).getCoordinateSystem().getDimension() > 2;
    } catch (FactoryException | RuntimeException e) {
      return false;
    }
  }

  public boolean isWgs84() {
    return epsg != null && epsg == WGS84_CODE;
  }

  /** The definition to write; null when the system is unknown. */
  public @Nullable String wkt() {
    if (prj != null) {
      return prj;
    }
    if (isWgs84()) {
      return WGS84_WKT;
    }
    if (!(system instanceof Formattable formattable)) {
      return null;
    }
    String wkt = formattable.toWKT(Formattable.SINGLE_LINE, false);
    return epsg == null ? wkt : Prj.forGdal(wkt);
  }
}
