package linkplan.layer.project;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.topology.MappedNetwork;
import linkplan.objective.Objective;
import linkplan.objective.model.Curve;

/** Warns of a plan that is made of tiny links, which mostly mend the drawing. */
public final class TinyLinks {
  private static final double TINY_METRES = 50;
  private static final double WALK_METRES = 300;

  /** A link this short joins lines that were meant to meet. */
  private static final double GAP_METRES = 5;

  private static final int LEAST_CLUTTER = 5;

  private TinyLinks() {}

  public static void warn(
      List<Project> plan,
      Curve curve,
      Objective objective,
      MappedNetwork mapped,
      Warnings warnings) {
    double median = mapped.medianEdgeMetres();
    if (mapped.reading().nodes().isPresent()
        && mapped.reading().transfer() == 0
        && objective != Objective.SUPPLY
        && objective != Objective.LINK_FAILURE) {
      double walk = Math.min(WALK_METRES, median / 4);
      int walks = shorterThan(walk, plan).length;
      if (walks > 0) {
        warnings.add(
            Rank.MATERIAL,
            "The plan has %s between stations less than %s apart. If people can already change there, set `transfer` to %2$s."
                .formatted(Words.count(walks, "link"), Words.distance(Math.ceil(walk / 10) * 10)));
      }
    }
    // No link is tiny in a network of tiny edges.
    int[] tiny = shorterThan(median >= TINY_METRES / 2 ? TINY_METRES : 0, plan);
    double gapShare = share(shorterThan(median >= 4 * GAP_METRES ? GAP_METRES : 0, plan), curve);
    if (gapShare > 0.5) {
      warnings.add(
          Rank.ARTEFACT,
          "Links shorter than %s give %d%% of the gain, and probably only close gaps in the drawing. To close those for nothing, set `mend` to %1$s."
              .formatted(Words.distance(GAP_METRES), Math.round(100 * gapShare)));
    }
    if (tiny.length >= LEAST_CLUTTER
        && objective == Objective.EFFICIENCY
        && share(tiny, curve) > 0.5) {
      warnings.add(
          Rank.ARTEFACT,
          "Links shorter than %s give %d%% of the gain, since efficiency weighs close pairs most. To count all pairs alike, set `objective` to directness."
              .formatted(Words.distance(TINY_METRES), Math.round(100 * share(tiny, curve))));
    }
    if (tiny.length >= LEAST_CLUTTER && tiny.length >= plan.size() / 4) {
      warnings.add(
          Rank.MATERIAL,
          "%d of the %d links are shorter than %s. To leave out such tiny links, set `minLength` to %3$s. If they only close gaps in the drawing, give `mend`."
              .formatted(tiny.length, plan.size(), Words.distance(TINY_METRES)));
    }
  }

  private static int[] shorterThan(double metres, List<Project> plan) {
    return IntStream.range(0, plan.size())
        .filter(k -> plan.get(k).action() == Project.Action.LINK && plan.get(k).metres() < metres)
        .toArray();
  }

  private static double share(int[] places, Curve curve) {
    return curve.gain() > 0
        ? Arrays.stream(places).mapToDouble(curve::gainOf).sum() / curve.gain()
        : 0;
  }
}
