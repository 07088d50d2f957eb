package linkplan.format.geometry;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/** Polygons from a bare list of rings, as Esri's formats give them. */
public final class EsriRings {
  private EsriRings() {}

  /**
   * Outer rings run clockwise. A hole belongs to the smallest around it, and is an outer ring if
   * none is.
   */
  public static Geometry polygons(List<? extends Geometry> parts) {
    List<List<LinearRing>> polygons = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    STRtree shells = new STRtree();
    for (Geometry part : parts) {
      LinearRing ring = Shapes.ring(part);
      if (ring.isEmpty()) {
        continue;
      }
      if (Orientation.isCCWArea(ring.getCoordinates())) {
        holes.add(ring);
      } else {
        shells.insert(ring.getEnvelopeInternal(), new Shell(ring, polygons.size()));
        polygons.add(new ArrayList<>(List.of(ring)));
      }
    }
    for (LinearRing hole : holes) {
      Shell around = null;
      for (Object found : shells.query(hole.getEnvelopeInternal())) {
        Shell shell = (Shell) found;
        if ((around == null || shell.size < around.size) && shell.holds(hole)) {
          around = shell;
        }
      }
      if (around == null) {
        polygons.add(List.of(hole));
      } else {
        polygons.get(around.number).add(hole);
      }
    }
    return Shapes.FACTORY.createMultiPolygon(
        polygons.stream().map(Shapes::polygon).toArray(Polygon[]::new));
  }

  private record Shell(int number, double size, IndexedPointInAreaLocator inside) {
    Shell(LinearRing ring, int number) {
      this(number, ring.getEnvelopeInternal().getArea(), new IndexedPointInAreaLocator(ring));
    }

    boolean holds(LinearRing hole) {
      for (Coordinate point : hole.getCoordinates()) {
        int location = inside.locate(point);
        if (location != Location.BOUNDARY) {
          return location == Location.INTERIOR;
        }
      }
      return false;
    }
  }
}
