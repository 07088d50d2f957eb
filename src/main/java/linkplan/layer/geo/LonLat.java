package linkplan.layer.geo;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.network.Monitor;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Features in WGS84 longitude and latitude, for drawing on a web map. */
public final class LonLat {
  private LonLat() {}

  /**
   * Places the features as a process would place a network.
   *
   * @param epsg overrides the features' own coordinate system, as the input {@code crs} does
   * @throws linkplan.network.BadInputException when they have no known place on Earth
   */
  public static SimpleFeatureCollection of(
      SimpleFeatureCollection features, @Nullable Integer epsg) {
    Warnings unread = new Warnings();
    Layer layer = Layer.read("network", features, unread, Monitor.NONE);
    LayerCrs frame = LayerCrs.of(layer, epsg, Space.GROUND, unread);
    Placement placement = Placement.of(Objects.requireNonNull(frame.reference()), frame.centre());
    SimpleFeatureType type =
        SimpleFeatureTypeBuilder.retype(features.getSchema(), CrsTransform.WGS84.crs());
    type.getUserData().remove(Layer.PRJ);
    type.getUserData().put(Layer.EPSG, 4326);
    List<SimpleFeature> result = new ArrayList<>();
    try (SimpleFeatureIterator iterator = features.features()) {
      while (iterator.hasNext()) {
        SimpleFeature feature = iterator.next();
        List<Object> values = new ArrayList<>(feature.getAttributes());
        values.replaceAll(
            value ->
                value instanceof Geometry geometry
                    ? Alignment.moved(geometry, placement::toWgs84)
                    : value);
        result.add(new SimpleFeatureImpl(values, type, feature.getIdentifier()));
      }
    }
    return new ListFeatureCollection(type, result);
  }
}
