package linkplan.layer.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import linkplan.layer.draft.Copies;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Join;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.topology.GapFinder;
import linkplan.layer.topology.GapFinder.Gap;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;

/** Warns of a network in pieces, and finds the distance that would close its drawing errors. */
public final class Gaps {
  private static final double[] ROUND_METRES = {
    0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000
  };

  /** Nobody would build a link this short, so such a gap is always an error. */
  private static final double HAIRLINE_METRES = 2;

  /** About the width of a road. A wider gap may well be real, so only the user may close it. */
  private static final double CROSSING_METRES = 20;

  /**
   * A wider gap is taken for an error only if this share of the gaps part whole pieces. Otherwise
   * they are mostly real dead ends, which are where a plan should be free to build.
   */
  private static final double PARTING_SHARE = 1 / 3.0;

  /** The share of closable gaps that is worth leaving open for the sake of a smaller distance. */
  private static final double NEARLY_AS_MANY = 0.05;

  /** With this many pieces of line for each station, it is only the stations that join them. */
  private static final double HIDDEN_SHARE = 0.75;

  /** A snap that loses more than this share of the length does more harm than good. */
  private static final double TOLERATED_LOSS = 0.05;

  /** Each snap that is tried joins all the lines again. */
  private static final int MOST_SNAPS_TRIED = 3;

  /** With this many pieces, and no main one, a plan does little but join them. */
  private static final int MANY_PIECES = 100;

  private static final double MAIN_SHARE = 0.5;

  /**
   * What mending at one distance would do.
   *
   * @param parting the gaps that lie between two pieces, of which some may have no station
   * @param worthwhile the gaps that lie between two pieces of the graph, or are hairlines
   */
  private record Trial(double metres, int gaps, int parting, int worthwhile, int pieces) {}

  private Gaps() {}

  /**
   * A {@code mend} that closes the layer's drawing errors and spares its real dead ends, if it has
   * any errors. It does not depend on where the lines are cut.
   *
   * @param mapped the network as it is without {@code mend}
   */
  public static Optional<Double> goodMend(MappedNetwork mapped, Monitor monitor) {
    if (mapped.reading().byIds()) {
      return Optional.empty();
    }
    DraftGraph lines = mapped.joined().drawn();
    if (mapped.stations() > 0) {
      // Stations that lie in the gaps hide them, and tie in whatever else passes by.
      DraftGraph bare = mapped.joinedAt(mapped.reading().snap(), monitor.part(0, 0.5));
      lines = pieces(bare) >= HIDDEN_SHARE * mapped.stations() ? bare : lines;
    }
    double widest = Math.min(CROSSING_METRES, halfALine(mapped));
    return safe(trials(mapped, lines, widest, monitor.part(0.5, 1))).map(Trial::metres);
  }

  /** The separate pieces that have a site. */
  private static int pieces(DraftGraph lines) {
    return withSites(lines, lines.components()).cardinality();
  }

  private static BitSet withSites(DraftGraph lines, UnionFind components) {
    BitSet pieces = new BitSet();
    IntStream.range(0, components.size())
        .filter(node -> lines.nodes().get(node).isSite())
        .forEach(node -> pieces.set(components.find(node)));
    return pieces;
  }

  /** Returns the {@code mend} that the warning names, in metres. */
  public static Optional<Double> warn(MappedNetwork mapped, Warnings warnings, Monitor monitor) {
    int pieces = mapped.components();
    if (pieces < 2) {
      return Optional.empty();
    }
    NetworkOptions reading = mapped.reading();
    List<String> advice = new ArrayList<>();
    advice.add("The network falls into " + Words.count(pieces, "separate piece") + ".");
    Optional<Trial> mend = Optional.empty();
    if (!reading.byIds()) {
      List<Trial> trials = trials(mapped, mapped.joined().drawn(), halfALine(mapped), monitor);
      mend =
          safe(trials).filter(trial -> trial.pieces() < pieces).or(() -> sweeping(trials, pieces));
    }
    mend.ifPresent(
        trial ->
            advice.add(
                "If the gaps are drawing errors, set `mend` to %s, which leaves about %s."
                    .formatted(
                        Words.distance(trial.metres()), Words.count(trial.pieces(), "piece"))));
    boolean shattered = pieces >= MANY_PIECES && largestShare(mapped) < MAIN_SHARE;
    if (reading.nodes().isPresent() && reading.transfer() == 0 && !reading.byIds()) {
      advice.add("If people change between nearby stations, set `transfer`.");
    } else if (reading.byIds()) {
      advice.add(
          shattered
              ? "Check that `fromField` and `toField` hold the ids of nodes. If nodes that lie together are one place, as in a substation, set `mend` to 50m."
              : "");
    } else if (reading.join() == Join.ENDS) {
      advice.add("If lines end in the middle of others, set `join` to touching.");
    } else if (shattered && mend.isEmpty() && reading.join() == Join.TOUCHING) {
      advice.add("If lines meet wherever they cross, set `join` to crossings.");
    }
    advice.add("Inspect shows where they are.");
    advice.remove("");
    warnings.add(shattered ? Rank.ARTEFACT : Rank.MATERIAL, String.join(" ", advice));
    return mend.map(Trial::metres);
  }

  /** The widest snap, up to a distance, that joins some pieces and swallows hardly any line. */
  public static Optional<Double> harmlessSnap(
      MappedNetwork mapped, double widest, Monitor monitor) {
    NetworkOptions reading = mapped.reading();
    Extent now = Extent.of(mapped, reading.snap(), monitor.part(0, 0.25));
    return Arrays.stream(ROUND_METRES)
        .filter(snap -> snap > reading.snap() && snap <= widest)
        .boxed()
        .sorted(Comparator.reverseOrder())
        .limit(MOST_SNAPS_TRIED)
        .filter(
            snap -> {
              Extent then = Extent.of(mapped, snap, monitor.part(0.25, 1));
              return then.pieces() < now.pieces()
                  && then.metres() >= (1 - TOLERATED_LOSS) * now.metres();
            })
        .findFirst();
  }

  /** The pieces and the length that the bare lines have at one snap distance. */
  private record Extent(long pieces, double metres) {
    static Extent of(MappedNetwork mapped, double snap, Monitor monitor) {
      DraftGraph lines = mapped.joinedAt(snap, monitor);
      Copies copies = new Copies(mapped.frame(), mapped.reading().withSnap(snap));
      Map<Long, List<double[]>> routes = new HashMap<>();
      double metres = 0;
      for (Piece piece : lines.pieces()) {
        monitor.check();
        List<double[]> rivals =
            routes.computeIfAbsent(
                DraftGraph.pair(piece.from(), piece.to()), key -> new ArrayList<>());
        if (piece.from() != piece.to() && copies.among(rivals, path -> path, piece.path()) < 0) {
          rivals.add(piece.path());
          metres += mapped.frame().roughLength(piece.path());
        }
      }
      return new Extent(Gaps.pieces(lines), metres);
    }
  }

  private static double largestShare(MappedNetwork mapped) {
    double[] metres = new double[mapped.components()];
    for (int e = 0; e < mapped.edges().size(); e++) {
      metres[mapped.component(mapped.edges().get(e).from())] += mapped.edgeMetres(e);
    }
    return Arrays.stream(metres).max().orElse(0) / Arrays.stream(metres).sum();
  }

  /** Half the mean length between junctions and dead ends. A wider gap is a missing line. */
  private static double halfALine(MappedNetwork mapped) {
    DraftGraph drawn = mapped.joined().drawn();
    int[] degree = drawn.neighbourCounts();
    int ends = Arrays.stream(degree).filter(count -> count != 2).sum();
    return mapped.drawnMetres() / Math.max(2, ends);
  }

  /** Of the distances that close mostly errors, the least that does nearly as much as any. */
  private static Optional<Trial> safe(List<Trial> trials) {
    List<Trial> safe =
        trials.stream()
            .filter(trial -> trial.metres() <= CROSSING_METRES && trial.worthwhile() > 0)
            .filter(
                trial ->
                    trial.metres() <= HAIRLINE_METRES
                        || trial.parting() >= PARTING_SHARE * trial.gaps())
            .toList();
    int most = safe.stream().mapToInt(Trial::worthwhile).max().orElse(0);
    return firstOrWhole(
        safe.stream().filter(trial -> trial.worthwhile() >= (1 - NEARLY_AS_MANY) * most).toList());
  }

  /** The least distance that joins at least half of the pieces, and nearly as many as any. */
  private static Optional<Trial> sweeping(List<Trial> trials, int pieces) {
    int fewest = trials.stream().mapToInt(Trial::pieces).min().orElse(pieces);
    double enough = Math.min(fewest + NEARLY_AS_MANY * (pieces - fewest), (pieces + 1) / 2.0);
    return firstOrWhole(trials.stream().filter(trial -> trial.pieces() <= enough).toList());
  }

  /** The next distance up is better if it is the first to join every piece. */
  private static Optional<Trial> firstOrWhole(List<Trial> good) {
    return good.stream()
        .limit(2)
        .filter(trial -> trial.pieces() == 1)
        .findFirst()
        .or(() -> good.stream().findFirst());
  }

  /** One for each round distance up to the widest, but for those that are in force already. */
  private static List<Trial> trials(
      MappedNetwork mapped, DraftGraph drawn, double widest, Monitor monitor) {
    NetworkOptions reading = mapped.reading();
    double[] distances =
        Arrays.stream(ROUND_METRES)
            .filter(metres -> metres > Math.max(reading.snap(), reading.mend()) && metres <= widest)
            .toArray();
    if (distances.length == 0) {
      return List.of();
    }
    UnionFind components = drawn.components();
    BitSet counts = withSites(drawn, components);
    List<Gap> gaps =
        new ArrayList<>(GapFinder.left(mapped, drawn, distances[distances.length - 1], monitor));
    gaps.sort(Comparator.comparingDouble(gap -> gap.foot().metres()));
    List<Trial> trials = new ArrayList<>();
    int pieces = counts.cardinality();
    int next = 0;
    int parting = 0;
    int worthwhile = 0;
    for (double metres : distances) {
      for (; next < gaps.size() && gaps.get(next).foot().metres() <= metres; next++) {
        Gap gap = gaps.get(next);
        int first = components.find(gap.end());
        int second = components.find(drawn.pieces().get(gap.foot().path()).from());
        boolean joins = first != second && counts.get(first) && counts.get(second);
        if (components.join(first, second)) {
          parting++;
          counts.set(components.find(first), counts.get(first) || counts.get(second));
        }
        pieces -= joins ? 1 : 0;
        worthwhile += joins || gap.foot().metres() <= HAIRLINE_METRES ? 1 : 0;
      }
      trials.add(new Trial(metres, next, parting, worthwhile, pieces));
    }
    return trials;
  }
}
