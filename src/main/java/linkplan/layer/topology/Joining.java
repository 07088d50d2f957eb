package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.layer.topology.MappedNetwork.Joined;
import linkplan.network.Monitor;

/** The steps from a layer's features to joined lines with named, weighted nodes. */
final class Joining {
  // Many short straight lines are real routes cut into segments, not a diagram.
  private static final int MANY_LINES = 200;
  private static final double SEGMENT_METRES = 500;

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
    boolean schematic =
        !inSegments
            && reading.spacing() == 0
            && strands.stream().allMatch(strand -> strand.points() <= 2);
    monitor.check();
    List<Flaw> flaws = new ArrayList<>(Outliers.of(strands, layer, frame, warnings));
    DraftGraph lines =
        reading.byIds()
            ? IdJoin.sketch(strands, frame, monitor.part(0.2, 0.7))
            : LineNoder.sketch(strands, frame, reading, monitor.part(0.2, 0.7));
    if (reading.byIds()) {
      lines =
          reading.mend() > 0
              ? IdMending.of(lines, frame, reading.mend(), flaws, monitor.part(0.7, 0.8))
              : lines;
      flaws.addAll(IdChecks.of(lines, strands, layer, frame, warnings, monitor));
    } else {
      flaws.addAll(Heights.of(lines, layer, frame, reading, warnings, monitor));
      lines =
          reading.mend() > 0
              ? Mending.of(lines, strands, frame, reading, flaws, monitor.part(0.7, 0.8))
              : lines;
    }
    countMended(flaws, warnings);
    List<Node> strays = List.of();
    if (reading.nodes().isPresent()) {
      Stations.Placed stations =
          new Stations(
                  withoutRepeats(lines, strands),
                  strands,
                  frame,
                  reading,
                  warnings,
                  monitor.part(0.8, 0.9))
              .attachTo(layer, flaws);
      lines = stations.sketch();
      strays = stations.strays();
    } else {
      countLoops(lines, strands, layer, frame, reading, warnings);
      lines = LineLabels.named(lines, strands, layer, reading, monitor);
    }
    DraftGraph kept = lines;
    if (reading.spacing() > 0) {
      kept = Spacing.of(lines, strands, layer, frame, reading, monitor.part(0.9, 1));
    } else if (reading.weightField().isPresent() && reading.nodes().isEmpty()) {
      String field = reading.weightField().get();
      kept =
          LineLabels.weighted(
              lines, LineLabels.values(lines, strands, layer, field, frame, monitor));
    }
    if (reading.nodes().isPresent()) {
      kept = Thinning.of(kept, strands, reading, frame, warnings, monitor);
    }
    return new Joined(
        strands, withoutRepeats(lines, strands), kept, strays, flaws, metres, schematic);
  }

  /** An exact copy of a line adds its weight and its name, but need not be searched again. */
  private static DraftGraph withoutRepeats(DraftGraph lines, List<SourceLine> strands) {
    BitSet repeats = new BitSet();
    for (int line = 1; line < strands.size(); line++) {
      SourceLine before = strands.get(line - 1);
      repeats.set(
          line,
          strands.get(line).repeats(before)
              && strands.get(line).service().equals(before.service()));
    }
    return new DraftGraph(
        lines.nodes(),
        lines.pieces().stream().filter(piece -> !repeats.get(piece.strand())).toList());
  }

  private static void countMended(List<Flaw> flaws, Warnings warnings) {
    DoubleSummaryStatistics gaps =
        flaws.stream()
            .filter(flaw -> flaw.kind() == Flaw.Kind.MENDED)
            .mapToDouble(flaw -> Objects.requireNonNullElse(flaw.metres(), 0.0))
            .summaryStatistics();
    if (gaps.getCount() > 0) {
      warnings.add(
          Rank.MATERIAL,
          "Mended %s in the drawing, of up to %s, at no cost. Inspect shows where."
              .formatted(Words.count(gaps.getCount(), "gap"), Words.distance(gaps.getMax())));
    }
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
      } else if (reading.byIds() || frame.roughLength(piece.path()) > reading.leastLoop()) {
        accountedFor.set(row);
        loops.add(row);
      }
    }
    if (!loops.isEmpty() && reading.spacing() == 0) {
      warnings.add(
          Rank.MATERIAL,
          "Left out %s, since a line that returns to its own node shortens no route (%s of `network`). With `spacing`, a loop gets places too."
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
