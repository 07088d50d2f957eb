package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.NodeTable;
import linkplan.layer.draft.Polylines;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Layer.Field;
import linkplan.layer.feature.Warnings;
import linkplan.layer.geo.Alignment;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.BadInputException;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Reads the layer of stations as named, weighted points in the network's frame. */
final class StationPoints {
  private StationPoints() {}

  /** In an order that follows from their coordinates. A multipoint shares its weight. */
  static List<Node> read(
      Layer network, LayerCrs frame, NetworkOptions reading, Warnings warnings, Monitor monitor) {
    Layer layer = reading.nodes().orElseThrow();
    boolean ownFrame = NodeTable.isNeeded(network, reading);
    UnaryOperator<Geometry> align =
        ownFrame ? UnaryOperator.identity() : Alignment.of(layer, frame, warnings);
    Optional<Field> name = LineLabels.nameField(layer, reading);
    Optional<Field> weight = reading.weightField().map(field -> layer.field(field, "weightField"));
    List<Node> stations = new ArrayList<>();
    List<Integer> skipped = new ArrayList<>();
    for (int row = 0; row < layer.size(); row++) {
      monitor.check();
      Geometry geometry = layer.geometry(row);
      List<Point> parts =
          geometry == null ? List.of() : Polylines.parts(align.apply(geometry), Point.class);
      if (parts.isEmpty()) {
        skipped.add(row);
        continue;
      }
      String label = name.isPresent() ? layer.text(row, name.get()) : "";
      double value = weight.isPresent() ? layer.amount(row, weight.get(), "weightField") : 1;
      for (Point point : parts) {
        double[] at = ownFrame ? frame.ordered(Polylines.of(point)) : Polylines.of(point);
        stations.add(new Node(at[0], at[1], label, value / parts.size(), List.of(), List.of(row)));
      }
    }
    if (stations.isEmpty()) {
      throw new BadInputException("`nodes` has no points. Give a layer of stations or sites.");
    }
    warnings.skipped(layer, skipped, "with no point");
    stations.sort(Node.ORDER);
    return stations;
  }
}
