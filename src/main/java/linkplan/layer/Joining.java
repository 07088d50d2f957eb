package linkplan.layer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import linkplan.layer.MappedNetwork.Joined;
import linkplan.layer.Sketch.Piece;
import linkplan.network.Monitor;

/** The steps from a layer's features to joined lines with named, weighted nodes. */
final class Joining {
  // Many short straight lines are real routes cut into segments, not a diagram.
  private static final int MANY_LINES = 200;
  private static final double SEGMENT_METRES = 500;

  private Joining() {}

  static Joined of(Layer layer, Frame frame, Reading reading, Warnings warnings, Monitor monitor) {
    List<Strand> strands = Strand.read(layer, frame, reading, warnings, monitor.part(0, 0.1));
    double metres = 0;
    for (int line = 0; line < strands.size(); line++) {
      monitor.progress(0.1 + 0.1 * line / strands.size(), "Measuring the lines");
      metres += frame.groundLength(strands.get(line).path());
    }
    boolean inSegments = strands.size() >= MANY_LINES && metres / strands.size() < SEGMENT_METRES;
    boolean schematic = !inSegments && strands.stream().allMatch(strand -> strand.points() <= 2);
    Sketch lines =
        reading.byIds()
            ? IdJoin.sketch(strands, frame, monitor.part(0.2, 0.8))
            : Contacts.sketch(strands, frame, reading, monitor.part(0.2, 0.8));
    if (reading.nodes().isPresent()) {
      Stations.Result stations =
          Stations.attach(
              lines, reading.nodes().get(), frame, reading, warnings, monitor.part(0.8, 1));
      Sketch kept = Thinning.of(stations.sketch(), frame, warnings, monitor);
      return new Joined(stations.sketch(), kept, stations.strays(), metres, schematic);
    }
    countLoops(lines, strands, layer, frame, reading, warnings);
    lines = LineLabels.named(lines, strands, layer, reading, monitor);
    if (reading.weightField().isPresent()) {
      lines =
          LineLabels.weighted(lines, strands, layer, reading.weightField().get(), frame, monitor);
    }
    return new Joined(lines, lines, List.of(), metres, schematic);
  }

  private static void countLoops(
      Sketch lines,
      List<Strand> strands,
      Layer layer,
      Frame frame,
      Reading reading,
      Warnings warnings) {
    List<Integer> loops = new ArrayList<>();
    BitSet accountedFor = new BitSet();
    for (Piece piece : lines.pieces()) {
      int row = strands.get(piece.strand()).row();
      if (piece.from() != piece.to()) {
        accountedFor.set(row);
      } else if (reading.byIds() || frame.roughLength(piece.path()) > 4 * reading.snap()) {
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
        strands.stream().map(Strand::row).filter(row -> !accountedFor.get(row)).distinct().toList();
    warnings.skipped(layer, swallowed, "so short that `snap` makes both ends one node");
  }
}
