package linkplan.layer.geo;

import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.network.BadInputException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What a layer says about its coordinate system, and the signs that this is wrong. */
final class StatedCrs {
  private StatedCrs() {}

  /** Whether it says that it is Cartesian. GeoServer's wildcard says only that it does not know. */
  static boolean isDrawing(Layer layer) {
    return layer.crs() instanceof EngineeringCRS local
        && !local.getName().getCode().matches("(?i).*(generic|wildcard).*");
  }

  /** A reader passes on the definition of a system that it could not make. */
  static void refuseUnknownSystem(Layer layer) {
    if (layer.crs() == null
        && layer.userData(Layer.PRJ) instanceof String definition
        && !CrsTransform.fitsLonLat(layer.bounds())) {
      throw new BadInputException(
          "The coordinate system of `%s`, %s, is not one that linkplan can work in. Reproject the layer, as with ogr2ogr -t_srs EPSG:4326, or give an EPSG code in `%s`."
              .formatted(
                  layer.input(),
                  Words.quoted(definition.replaceFirst("(?s)^[^\"]*\"([^\"]*)\".*", "$1")),
                  CrsTransform.option(layer.input())));
    }
  }

  /**
   * No real layer in metres lies within 180 m of its system's origin, but a sketch in whole numbers
   * may.
   */
  static void warnOfDegrees(Layer layer, CrsTransform reference, Warnings warnings) {
    if (reference.isGeographic()
        || !layer.hasCoordinates()
        || !CrsTransform.fitsLonLat(layer.bounds())) {
      return;
    }
    boolean fractions =
        IntStream.range(0, layer.size())
            .mapToObj(layer::geometry)
            .filter(Objects::nonNull)
            .flatMap(shape -> Stream.of(shape.getCoordinates()))
            .anyMatch(point -> point.x % 1 != 0 || point.y % 1 != 0);
    if (fractions) {
      String advice =
          layer.input().equals("network") ? "set `crs` to EPSG:4326" : "save it as EPSG:4326";
      warnings.add(
          Warnings.Rank.MISREAD,
          "`%s` is taken to be in metres or feet, but its numbers look like degrees. If they are, %s."
              .formatted(layer.input(), advice));
    }
  }

  /**
   * Krovak's grid comes with either sign and either axis first, and holds only in Czechia and
   * Slovakia.
   */
  static void warnOfKrovak(Layer layer, CrsTransform reference, Warnings warnings) {
    if (!(reference.crs() instanceof ProjectedCRS map)
        || !map.getConversionFromBase().getMethod().getName().getCode().contains("Krovak")
        || !layer.hasCoordinates()) {
      return;
    }
    double[] place = reference.toOwnDatum(LayerCrs.centre(layer.bounds()));
    if (!new Envelope(11, 25, 47, 52).contains(place[0], place[1])) {
      warnings.add(
          Warnings.Rank.MISREAD,
          "`%s` lands outside Czechia and Slovakia, so the order or sign of its Krovak coordinates is not understood. Save it in EPSG:5514."
              .formatted(layer.input()));
    }
  }

  static @Nullable CrsTransform declared(Layer layer) {
    CoordinateReferenceSystem crs = layer.crs();
    return crs == null || crs instanceof EngineeringCRS
        ? null
        : CrsTransform.of(crs, layer.input());
  }

  static String assumedLonLat(Layer layer) {
    return "`%s` has no coordinate system. Its numbers fit, so they are taken as WGS84 longitudes and latitudes."
        .formatted(layer.input());
  }

  static BadInputException notDegrees(Layer layer, String advice) {
    Envelope box = layer.bounds();
    boolean latitudeFirst = new Envelope(-90, 90, -180, 180).covers(box);
    return new BadInputException(
        "`%s` is labelled as longitude and latitude in degrees, but its coordinates run from (%s, %s) to (%s, %s). %s"
            .formatted(
                layer.input(),
                Words.number(box.getMinX()),
                Words.number(box.getMinY()),
                Words.number(box.getMaxX()),
                Words.number(box.getMaxY()),
                latitudeFirst
                    ? "If the latitude comes first, swap the axes. Otherwise: " + advice
                    : "They look like metres or feet. " + advice));
  }
}
