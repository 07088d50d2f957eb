package linkplan.layer.topology;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.SegmentIndex;
import linkplan.network.Monitor;

/** Warns of stations that lie off the lines, and gravely when they have most of the weight. */
final class Strays {
  /** The distances that are tried for them, in multiples of {@code nodeSnap}. */
  private static final int[] WIDER = {2, 4, 10, 20, 40};

  /** That is tried on about this many, and must include this share of their weight. */
  private static final int TRIED = 200;

  private static final double NEARLY_ALL = 0.9;

  private Strays() {}

  static void warn(
      List<Node> strays,
      List<Node> placed,
      SegmentIndex lines,
      NetworkOptions reading,
      Warnings warnings,
      Monitor monitor) {
    if (strays.isEmpty()) {
      return;
    }
    String found =
        "Left out %s more than %s from every line (%s of `nodes`)."
            .formatted(
                Words.count(strays.size(), "station"),
                Words.distance(reading.nodeSnap()),
                reading.nodes().orElseThrow().features(Stations.rows(strays)));
    double off = Stations.weight(strays);
    double on = Stations.weight(placed);
    if (off <= on) {
      warnings.add(Rank.MATERIAL, found + " To include them, raise `nodeSnap`.");
      return;
    }
    String advice =
        snapToInclude(strays, lines, reading.nodeSnap(), monitor)
            .map(
                metres ->
                    "To include nearly all of it, set `nodeSnap` to " + Words.distance(metres))
            .orElse("Check that both layers cover the same area, or raise `nodeSnap`");
    warnings.add(
        Rank.ARTEFACT,
        "%s That is %s%% of all the weight. %s."
            .formatted(found, Math.round(100 * off / (off + on)), advice));
  }

  private static Optional<Double> snapToInclude(
      List<Node> strays, SegmentIndex lines, double nodeSnap, Monitor monitor) {
    int step = 1 + strays.size() / TRIED;
    List<Node> tried =
        IntStream.range(0, strays.size()).filter(i -> i % step == 0).mapToObj(strays::get).toList();
    for (int multiple : WIDER) {
      Set<Node> reached = new HashSet<>();
      for (Node stray : tried) {
        monitor.check();
        lines.near(stray.x(), stray.y(), multiple * nodeSnap, foot -> reached.add(stray));
      }
      if (Stations.weight(List.copyOf(reached)) >= NEARLY_ALL * Stations.weight(tried)) {
        return Optional.of(multiple * nodeSnap);
      }
    }
    return Optional.empty();
  }
}
