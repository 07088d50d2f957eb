package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.topology.MappedNetwork.Joined;
import linkplan.network.Monitor;

/** The steps from a layer's features to joined lines with named, weighted nodes. */
final class Joining {
  // Many short straight lines are real routes cut into segments, not a diagram.
  private static final int MANY_LINES = 200;
  private static final double SEGMENT_METRES = 500;

  /** A loop within this many snap distances was made by snapping, and was not drawn as one. */
  private static final int LEAST_LOOP_SNAPS = 4;

  private Joining() {}

  static Joined of(
      Layer layer, LayerCrs frame, NetworkOptions reading, Warnings warnings, Monitor monitor) {
    List<SourceLine> strands =
        SourceLine.read(layer, frame, reading, warnings, monitor.part(0, 0.1));
    double metres = 0;
    for (int line = 0; line < strands.size(); line++) {
      monitor.progress(0.1 + 0.1 * line / strands.size(), "Measuring the lines");
      metres += frame.groundLength(strands.get(line).path());
    }
    boolean inSegments = strands.size() >= MANY_LINES && metres / strands.size() < SEGMENT_METRES;
    boolean schematic = !inSegments && strands.stream().allMatch(strand -> strand.points() <= 2);
    DraftGraph lines =
        reading.byIds()
            ? IdJoin.sketch(strands, frame, monitor.part(0.2, 0.8))
            : LineNoder.sketch(strands, frame, reading, monitor.part(0.2, 0.8));
    if (reading.nodes().isPresent()) {
      Stations.Placed stations =
          Stations.attach(
              lines, reading.nodes().get(), frame, reading, warnings, monitor.part(0.8, 1));
      DraftGraph kept =
          Thinning.of(stations.sketch(), strands, reading.keep(), frame, warnings, monitor);
      return new Joined(strands, stations.sketch(), kept, stations.strays(), metres, schematic);
    }
    countLoops(lines, strands, layer, frame, reading, warnings);
    lines = LineLabels.named(lines, strands, layer, reading, monitor);
    if (reading.weightField().isPresent()) {
      lines =
          LineLabels.weighted(lines, strands, layer, reading.weightField().get(), frame, monitor);
    }
    return new Joined(strands, lines, lines, List.of(), metres, schematic);
  }

  private static void countLoops(
      DraftGraph lines,
      List<SourceLine> strands,
      Layer layer,
      LayerCrs frame,
      NetworkOptions reading,
      Warnings warnings) {
    List<Integer> loops = new ArrayList<>();
    BitSet accountedFor = new BitSet();
    for (Piece piece : lines.pieces()) {
      int row = strands.get(piece.strand()).row();
      if (piece.from() != piece.to()) {
        accountedFor.set(row);
      } else if (reading.byIds()
          || frame.roughLength(piece.path()) > LEAST_LOOP_SNAPS * reading.snap()) {
        accountedFor.set(row);
        loops.add(row);
      }
    }
    if (!loops.isEmpty()) {
      warnings.add(
          "Left out %s, since a line that returns to its own node shortens no route (%s of `network`)."
              .formatted(Words.count(loops.size(), "loop"), layer.features(loops)));
    }
    List<Integer> swallowed =
        strands.stream()
            .map(SourceLine::row)
            .filter(row -> !accountedFor.get(row))
            .distinct()
            .toList();
    warnings.skipped(layer, swallowed, "so short that `snap` makes both ends one node");
  }
}
