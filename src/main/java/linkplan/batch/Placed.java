package linkplan.batch;

import java.util.ArrayList;
import java.util.List;
import linkplan.layer.geo.LonLat;
import linkplan.network.BadInputException;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * A layer's shapes where those of other layers can be compared with them.
 *
 * @param shapes one for each feature, empty where it has none
 * @param onEarth whether they are in longitude and latitude; if not, they are a plain drawing
 */
record Placed(List<Geometry> shapes, boolean onEarth) {
  static final Placed NOWHERE = new Placed(List.of(), false);

  static Placed of(SimpleFeatureCollection features, @Nullable Integer epsg) {
    try {
      return new Placed(shapes(LonLat.of(features, epsg)), true);
    } catch (BadInputException noKnownPlace) {
      return new Placed(shapes(features), false);
    }
  }

  static List<Geometry> shapes(SimpleFeatureCollection features) {
    List<Geometry> shapes = new ArrayList<>();
    for (var feature : DataUtilities.list(features)) {
      shapes.add(
          feature.getDefaultGeometry() instanceof Geometry shape
              ? shape
              : new GeometryFactory().createLineString());
    }
    return shapes;
  }

  Envelope extent() {
    Envelope extent = new Envelope();
    shapes.forEach(shape -> extent.expandToInclude(shape.getEnvelopeInternal()));
    return extent;
  }
}
