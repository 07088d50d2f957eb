package linkplan.format.core;

import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.layer.geo.EpsgSystems;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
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
 * @param prj the definition as the file gave it, to be passed on unchanged, or named if it is
 *     unknown
 */
public record Crs(
    @Nullable CoordinateReferenceSystem system, @Nullable Integer epsg, @Nullable String prj) {
  static final String PRJ_KEY = "linkplan.prj";
  public static final String EPSG_KEY = "linkplan.epsg";
  static final int WGS84_CODE = 4326;
  private static final int WEB_MERCATOR_CODE = 3857;

  /** What Google and Esri called Web Mercator before it had a code. */
  private static final Set<Integer> WEB_MERCATOR_ALIASES = Set.of(900913, 102100, 102113, 3785);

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
  private static final Pattern WEB_MERCATOR =
      Pattern.compile(
          "(?is)PROJCS\\[\"[^\"]*(web|pseudo|spherical|google.maps.global|google|popular.visuali[sz]ation.crs)[ _/-]*mercator|.*\\+a=6378137 \\+b=6378137|.*Mercator_Auxiliary_Sphere\"](,\\s*PARAMETER\\[\"\\w+\",\\s*0(\\.0)?])*,\\s*UNIT\\[\"Met");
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
    return system.equals(DefaultGeographicCRS.WGS84)
        ? Integer.valueOf(WGS84_CODE)
        : EpsgSystems.codeOf(system);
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
    if (WEB_MERCATOR.matcher(wkt).lookingAt()) {
      // Read by its parameters, this would be a Mercator on the ellipsoid: up to 40 km away.
      found = lookUp(WEB_MERCATOR_CODE, kept);
    }
    return found != null ? found : parse(wkt, prj, code, warnings);
  }

  private static Crs parse(
      String wkt, String prj, @Nullable Integer code, Consumer<String> warnings) {
    try {

      return new Crs(EpsgSystems.flat(CRS.parseWKT(Prj.forGeoTools(wkt))), code, prj);
    } catch (FactoryException | RuntimeException e) {
      return notUnderstood(prj.isEmpty() ? "EPSG:" + code : prj, warnings);
    }
  }

  private static @Nullable Crs lookUp(int code, @Nullable String prj) {
    if (code == WGS84_CODE) {
      return new Crs(DefaultGeographicCRS.WGS84, code, prj);
    }
    try {
      int known = WEB_MERCATOR_ALIASES.contains(code) ? WEB_MERCATOR_CODE : code;
      CoordinateReferenceSystem system = EpsgSystems.decode(known);
      // A system with heights goes by the code of its flat part.
      return new Crs(system, Objects.requireNonNullElse(EpsgSystems.codeOf(system), known), prj);
    } catch (FactoryException | RuntimeException e) {
      return null;
    }
  }

  private static Crs notUnderstood(String text, Consumer<String> warnings) {
    warnings.accept(
        "its coordinate system, "
            + Names.quoted(text)
            + ", is not understood, so it counts as having none.");
    return new Crs(null, null, text);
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
    if (prj != null && system != null) {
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
