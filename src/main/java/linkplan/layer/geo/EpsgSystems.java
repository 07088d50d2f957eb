package linkplan.layer.geo;

import java.util.Map;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.geotools.referencing.AbstractIdentifiedObject;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.jspecify.annotations.Nullable;

/** Coordinate systems as files hold them: flat, with the east axis first. */
public final class EpsgSystems {
  /** EASE-Grid 2.0, whose projection GeoTools knows only by its name in WKT. */
  private static final int EASE_GRID = 6933;

  private static final String EASE_GRID_WKT =
      """
      PROJCS["WGS 84 / NSIDC EASE-Grid 2.0 Global",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],\
      PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Cylindrical_Equal_Area"],\
      PARAMETER["standard_parallel_1",30],PARAMETER["central_meridian",0],PARAMETER["false_easting",0],\
      PARAMETER["false_northing",0],UNIT["metre",1],AUTHORITY["EPSG","6933"]]""";

  private EpsgSystems() {}

  public static CoordinateReferenceSystem decode(int code) throws FactoryException {
    return code == EASE_GRID ? CRS.parseWKT(EASE_GRID_WKT) : flat(CRS.decode("EPSG:" + code, true));
  }

  /**
   * A system with heights without them. GeoTools turns a system east first only when it has no
   * separate part for heights, so that is made up for here.
   */
  public static CoordinateReferenceSystem flat(CoordinateReferenceSystem system) {
    CoordinateReferenceSystem flat =
        system.getCoordinateSystem().getDimension() == 2 ? null : CRS.getHorizontalCRS(system);
    if (flat == null) {
      return system;
    }
    CoordinateSystem axes = flat.getCoordinateSystem();
    if (!(system instanceof CompoundCRS) || CRS.getAxisOrder(flat) != CRS.AxisOrder.NORTH_EAST) {
      return flat;
    }
    Map<String, ?> names = AbstractIdentifiedObject.getProperties(flat);
    if (flat instanceof ProjectedCRS map) {
      Integer code = codeOf(map);
      try {
        return code == null ? flat : CRS.decode("EPSG:" + code, true);
      } catch (FactoryException e) {
        return flat;
      }
    }
    return flat instanceof GeographicCRS globe
        ? new DefaultGeographicCRS(
            names,
            globe.getDatum(),
            new DefaultEllipsoidalCS("East first", axes.getAxis(1), axes.getAxis(0)))
        : flat;
  }

  /** The code that it carries. Nothing is searched for. */
  public static @Nullable Integer codeOf(IdentifiedObject object) {
    for (ReferenceIdentifier id : object.getIdentifiers()) {
      if ("EPSG".equalsIgnoreCase(id.getCodeSpace()) && id.getCode().matches("\\d{1,7}")) {
        return Integer.valueOf(id.getCode());
      }
    }
    return null;
  }
}
