package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Finds nodes that join vertices at very different heights, as where a flyover is cut in two. */
final class Heights {
  /** The least headroom under a bridge. Smaller differences are errors of survey. */
  private static final double HEADROOM_METRES = 3;

  private static final double FOOT = 0.3048;

  /** How far a map's own scale may be from 1, for its unit to be recognised as feet. */
  private static final double SCALE_ERROR = 0.005;

  private static final Pattern START_LEVEL =
      Pattern.compile("(?i)(f|from|start)(_?(?:z|z_?lev\\w*|elev\\w*|level\\w*))");
  private static final Map<String, String> OPPOSITE =
      Map.of("f", "t", "from", "to", "start", "end");

  private Heights() {}

  static List<Flaw> of(
      DraftGraph lines,
      Layer layer,
      LayerCrs frame,
      NetworkOptions reading,
      Warnings warnings,
      Monitor monitor) {
    Map<Coordinate, DoubleSummaryStatistics> heights = new HashMap<>();
    Map<Coordinate, Integer> nodesAt = new HashMap<>();
    for (int row = 0; row < layer.size(); row++) {
      monitor.check();
      Geometry geometry = layer.geometry(row);
      if (geometry == null || Double.isNaN(geometry.getCoordinate().getZ())) {
        continue;
      }
      if (nodesAt.isEmpty()) {
        lines
            .nodes()
            .forEach(node -> nodesAt.merge(new Coordinate(node.x(), node.y()), 1, Integer::sum));
      }
      for (Coordinate vertex : geometry.getCoordinates()) {
        double[] xy = frame.ordered(new double[] {vertex.x + 0.0, vertex.y + 0.0});
        Coordinate at = new Coordinate(xy[0], xy[1]);
        // Many files write 0 for a height that is not known.
        if (Double.isFinite(vertex.getZ())
            && vertex.getZ() != 0
            && nodesAt.getOrDefault(at, 0) == 1) {
          heights.computeIfAbsent(at, key -> new DoubleSummaryStatistics()).accept(vertex.getZ());
        }
      }
    }
    List<Flaw> flaws = new ArrayList<>();
    double most = 0;
    for (Map.Entry<Coordinate, DoubleSummaryStatistics> node : new TreeMap<>(heights).entrySet()) {
      Coordinate at = node.getKey();
      boolean feet = Math.abs(frame.scale(at.x, at.y).y() / FOOT - 1) < SCALE_ERROR;
      double metres = (node.getValue().getMax() - node.getValue().getMin()) * (feet ? FOOT : 1);
      if (metres > HEADROOM_METRES) {
        String detail = "Lines that are " + Words.distance(metres) + " apart in height are joined.";
        flaws.add(new Flaw(Flaw.Kind.HEIGHT_GAP, at.x, at.y, detail, metres));
        most = Math.max(most, metres);
      }
    }
    if (!flaws.isEmpty()) {
      warnings.add(
          Rank.MATERIAL,
          "Lines up to %s apart in height are joined at %s. If they pass over each other, %s."
              .formatted(
                  Words.distance(most),
                  Words.count(flaws.size(), "node"),
                  endLevels(layer)
                      .filter(names -> !names.equalsIgnoreCase(reading.levelField().orElse("")))
                      .map(names -> "set `levelField` to " + names)
                      .orElse("name the attributes with their levels in `levelField`")));
    }
    return flaws;
  }

  /** Two attributes that look like the levels of a line's ends, such as "f_zlev,t_zlev". */
  private static Optional<String> endLevels(Layer layer) {
    return layer.fields().stream()
        .map(field -> START_LEVEL.matcher(field.name()))
        .filter(Matcher::matches)
        .flatMap(
            start ->
                layer
                    .find(OPPOSITE.get(start.group(1).toLowerCase(Locale.ROOT)) + start.group(2))
                    .map(end -> start.group() + "," + end.name())
                    .stream())
        .findFirst();
  }
}
