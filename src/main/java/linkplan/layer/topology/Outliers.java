package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;

/**
 * Finds the few vertices that lie far from all the others, such as a missing fix written as 0, 0.
 */
final class Outliers {
  /** An outlier is this many times as far from the middle as the rest of the network reaches. */
  private static final double FAR = 50;

  /** Or this many, at exactly 0, 0, which is seldom a real place. */
  private static final double FAR_AT_ZERO = 2;

  /** Anything nearer could be a feeder to a small site, or the origin of a local grid. */
  private static final double LEAST_METRES = 50_000;

  /** More than this share of the vertices, or than one short line has, is another region. */
  private static final double FEW = 0.01;

  private static final int FEW_VERTICES = 2;

  /** With fewer, there is no telling where the network is. */
  private static final int LEAST_OTHERS = 3;

  private Outliers() {}

  static List<Flaw> of(List<SourceLine> strands, Layer layer, LayerCrs frame, Warnings warnings) {
    double[] middle = {median(strands, 0), median(strands, 1)};
    double[] metres =
        strands.stream()
            .flatMapToDouble(
                line ->
                    IntStream.range(0, line.points())
                        .mapToDouble(v -> metres(line, v, middle, frame)))
            .sorted()
            .toArray();
    double zero = frame.metres(middle[0], middle[1], 0, 0);
    int few = Math.max(FEW_VERTICES, (int) (FEW * metres.length));
    double beyond = Double.POSITIVE_INFINITY;
    for (int i = metres.length - 1; i >= Math.max(LEAST_OTHERS, metres.length - few); i--) {
      double far = metres[i] == zero ? FAR_AT_ZERO : FAR;
      if (metres[i] > Math.max(LEAST_METRES, far * metres[i - 1])) {
        beyond = metres[i];
      }
    }
    List<Flaw> flaws = new ArrayList<>();
    List<Integer> rows = new ArrayList<>();
    for (SourceLine line : Double.isFinite(beyond) ? strands : List.<SourceLine>of()) {
      for (int v = 0; v < line.points(); v++) {
        if (metres(line, v, middle, frame) >= beyond) {
          double x = line.path()[2 * v];
          double y = line.path()[2 * v + 1];
          double away = frame.groundLength(new double[] {middle[0], middle[1], x, y});
          String detail =
              "A vertex at %s, %s lies %s from the rest of the network."
                  .formatted(Words.number(x), Words.number(y), Words.distance(away));
          flaws.add(new Flaw(Flaw.Kind.STRAY_POINT, x, y, detail, away));
          rows.add(line.row());
        }
      }
    }
    if (!flaws.isEmpty()) {
      warnings.add(
          Rank.ARTEFACT,
          "%s The length, and a budget that is a share of it, count the way there. If it is an error, redraw %s of `network`."
              .formatted(flaws.get(0).detail(), layer.features(rows)));
    }
    return flaws;
  }

  private static double metres(SourceLine line, int vertex, double[] middle, LayerCrs frame) {
    return frame.metres(middle[0], middle[1], line.path()[2 * vertex], line.path()[2 * vertex + 1]);
  }

  private static double median(List<SourceLine> strands, int axis) {
    double[] values =
        strands.stream()
            .flatMapToDouble(
                line ->
                    IntStream.range(0, line.points()).mapToDouble(v -> line.path()[2 * v + axis]))
            .sorted()
            .toArray();
    return values[values.length / 2];
  }
}
