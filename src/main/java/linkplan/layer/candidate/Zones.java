package linkplan.layer.candidate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.Alignment;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Barriers or cost areas: aligned with the network, repaired, and indexed. */
public final class Zones {
  private record Area(IndexedPointInAreaLocator locator, double multiplier) {}

  private final LayerCrs frame;
  private final List<double[]> lines = new ArrayList<>();
  private final List<List<double[]>> polygons = new ArrayList<>();
  private final HPRtree areas = new HPRtree();
  private final SegmentIndex outlines;
  private double highestMultiplier = 1;

  static Zones barriers(Layer layer, MappedNetwork mapped, Warnings warnings, Monitor monitor) {
    return new Zones(layer, 1, row -> 1, mapped, warnings, monitor);
  }

  static Zones costAreas(
      Layer layer, Prices prices, MappedNetwork mapped, Warnings warnings, Monitor monitor) {
    return new Zones(layer, 2, multipliers(layer, prices, warnings), mapped, warnings, monitor);
  }

  private static IntToDoubleFunction multipliers(Layer layer, Prices prices, Warnings warnings) {
    if (prices.multiplier().isPresent()) {
      return row -> prices.multiplier().get();
    }
    Layer.Field field =
        prices
            .multiplierField()
            .map(name -> layer.field(name, "multiplierField"))
            .or(() -> layer.find("multiplier"))
            .or(() -> layer.find("factor"))
            .orElse(null);
    if (field == null) {
      warnings.add(
          Rank.MATERIAL,
          "`costAreas` has no attribute \"multiplier\", so every area doubles the cost. To change that, set `multiplier` or `multiplierField`.");
      return row -> 2;
    }
    return row -> layer.amount(row, field, "costAreas");
  }

  /** The least dimension is 1 to take lines as well as polygons, or 2 for polygons alone. */
  private Zones(
      Layer layer,
      int leastDimension,
      IntToDoubleFunction multipliers,
      MappedNetwork mapped,
      Warnings warnings,
      Monitor monitor) {
    frame = mapped.frame();
    UnaryOperator<Geometry> align = Alignment.of(layer, frame, warnings);
    String wanted = leastDimension == 1 ? "polygons or lines" : "polygons";
    List<Integer> skipped = new ArrayList<>();
    List<Integer> repaired = new ArrayList<>();
    List<Integer> unplaced = new ArrayList<>();
    for (int row = 0; row < layer.size(); row++) {
      monitor.progress((double) row / layer.size(), "Preparing " + wanted);
      Geometry geometry = layer.geometry(row);
      if (geometry == null || geometry.getDimension() < leastDimension) {
        skipped.add(row);
        continue;
      }
      try {
        geometry = align.apply(geometry);
      } catch (BadInputException outsideTheProjection) {
        unplaced.add(row);
        continue;
      }
      if (geometry.getDimension() == 2 && !geometry.isValid()) {
        GeometryFixer fixer = new GeometryFixer(geometry);
        fixer.setKeepCollapsed(true);
        geometry = fixer.getResult();
        repaired.add(row);
      }
      add(geometry, leastDimension, multipliers.applyAsDouble(row));
    }
    if (skipped.size() == layer.size() && layer.size() > 0) {
      throw new BadInputException(
          "`%s` has no %s. Give a layer of %2$s.".formatted(layer.input(), wanted));
    }
    warnings.skipped(layer, skipped, "with no " + wanted);
    warnings.skipped(layer, unplaced, "with no place in the network's coordinate system");
    if (!repaired.isEmpty()) {
      warnings.add(
          "Repaired %s in `%s` (%s)."
              .formatted(
                  Words.count(repaired.size(), "invalid polygon"),
                  layer.input(),
                  layer.features(repaired)));
    }
    areas.build();
    List<double[]> all = new ArrayList<>(lines);
    polygons.forEach(all::addAll);
    outlines = new SegmentIndex(all, frame, monitor);
    if (!isNear(mapped)) {
      warnings.add(
          Warnings.Rank.MISREAD,
          "`%s` lies nowhere near the network, so it has no effect. Check its coordinate system."
              .formatted(layer.input()));
    }
  }

  private void add(Geometry geometry, int leastDimension, double multiplier) {
    highestMultiplier = Math.max(highestMultiplier, multiplier);
    if (leastDimension == 1) {
      Polylines.parts(geometry, LineString.class).forEach(line -> lines.add(Polylines.of(line)));
    }
    for (Polygon polygon : Polylines.parts(geometry, Polygon.class)) {
      polygons.add(
          Polylines.parts(polygon.getBoundary(), LineString.class).stream()
              .map(Polylines::of)
              .toList());
      areas.insert(
          polygon.getEnvelopeInternal(),
          new Area(new IndexedPointInAreaLocator(polygon), multiplier));
    }
  }

  private boolean isNear(MappedNetwork mapped) {
    Envelope box = new Envelope();
    DraftGraph.Node first = mapped.nodes().get(0);
    mapped
        .nodes()
        .forEach(node -> box.expandToInclude(frame.beside(node.x(), first.x()), node.y()));
    box.expandBy(Math.max(box.getWidth(), box.getHeight()) / 2);
    boolean[] found = {!Double.isNaN(multiplierAt(first.x(), first.y()))};
    outlines.within(box, segment -> found[0] = true);
    return found[0];
  }

  /** Whether a route meets a line or enters a polygon. It may start or end on an outline. */
  boolean blocks(double[] route) {
    double x = (route[0] + frame.beside(route[2], route[0])) / 2;
    return !Double.isNaN(multiplierAt(x, (route[1] + route[3]) / 2)) || outlines.cuts(route);
  }

  /** The multiplier averaged along a route, with 1 outside every area. */
  double meanMultiplier(double[] route) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i + 2 < route.length; i += 2) {
      double ax = route[i];
      double ay = route[i + 1];
      double bx = frame.beside(route[i + 2], ax);
      double by = route[i + 3];
      List<Double> cuts = new ArrayList<>(List.of(0.0, 1.0));
      outlines.within(
          new Envelope(ax, bx, ay, by),
          outline -> {
            double fraction = outline.meets(ax, ay, bx, by);
            if (fraction > 0 && fraction < 1 && outline.cuts(ax, ay, bx, by)) {
              cuts.add(fraction);
            }
          });
      cuts.sort(null);
      double metres = frame.metres(ax, ay, bx, by);
      for (int c = 1; c < cuts.size(); c++) {
        double middle = (cuts.get(c - 1) + cuts.get(c)) / 2;
        double multiplier = multiplierAt(ax + middle * (bx - ax), ay + middle * (by - ay));
        sum +=
            (cuts.get(c) - cuts.get(c - 1)) * metres * (Double.isNaN(multiplier) ? 1 : multiplier);
      }
      total += metres;
    }
    return total == 0 ? 1 : sum / total;
  }

  /** The highest multiplier of the areas that hold the point, or NaN when none does. */
  private double multiplierAt(double x, double y) {
    if (polygons.isEmpty()) {
      return Double.NaN;
    }
    Envelope bounds = outlines.bounds();
    boolean inRange = x >= bounds.getMinX() && x <= bounds.getMaxX();
    double near = inRange ? x : frame.beside(x, (bounds.getMinX() + bounds.getMaxX()) / 2);
    Coordinate point = new Coordinate(near, y);
    double[] highest = {Double.NaN};
    areas.query(
        new Envelope(point),
        item -> {
          Area area = (Area) item;
          if (!(area.multiplier() <= highest[0])
              && area.locator().locate(point) != Location.EXTERIOR) {
            highest[0] = area.multiplier();
          }
        });
    return highest[0];
  }

  double highestMultiplier() {
    return highestMultiplier;
  }

  public List<double[]> lines() {
    return lines;
  }

  /** Each is its outer ring, then its holes. */
  public List<List<double[]>> polygons() {
    return polygons;
  }
}
