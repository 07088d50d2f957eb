package linkplan.layer.inspect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Join;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.SegmentIndex;
import linkplan.layer.topology.MappedNetwork;
import linkplan.network.Monitor;

/** Warns of a network in pieces, and finds a snap distance that would join most of them. */
public final class Gaps {
  private static final double[] ROUND_METRES = {
    0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000
  };

  /** The share of closable gaps that is worth leaving open for the sake of a smaller distance. */
  private static final double NEARLY_AS_MANY = 0.1;

  private record Gap(int first, int second, double metres) {}

  private record Mending(double snap, int pieces) {}

  private Gaps() {}

  /** Returns the snap distance that the warning names, in metres. */
  public static Optional<Double> warn(MappedNetwork mapped, Warnings warnings, Monitor monitor) {
    int pieces = mapped.components();
    if (pieces < 2) {
      return Optional.empty();
    }
    NetworkOptions reading = mapped.reading();
    String found = "The network falls into " + Words.count(pieces, "separate piece") + ".";
    if (reading.byIds()) {
      warnings.add(found);
      return Optional.empty();
    }
    Optional<Mending> mending = mending(mapped, monitor);
    List<String> advice = new ArrayList<>(List.of(found));
    mending.ifPresent(
        m ->
            advice.add(
                "If the gaps are drawing errors, set `snap` to %s, which leaves about %s."
                    .formatted(Words.distance(m.snap()), Words.count(m.pieces(), "piece"))));
    if (reading.nodes().isPresent() && reading.transfer() == 0) {
      advice.add("If people change between nearby stations, set `transfer`.");
    } else if (reading.join() == Join.ENDS) {
      advice.add("If lines end in the middle of others, set `join` to touching.");
    }
    advice.add("Inspect shows where they are.");
    warnings.add(String.join(" ", advice));
    return mending.map(Mending::snap);
  }

  /**
   * Of the round distances up to half a typical edge, the least that closes nearly as many gaps as
   * the greatest does. It must join at least half of the pieces, and the next one up is better if
   * it joins them all.
   */
  private static Optional<Mending> mending(MappedNetwork mapped, Monitor monitor) {
    DraftGraph drawn = mapped.joined().drawn();
    UnionFind components = drawn.components();
    boolean[] counts = new boolean[drawn.nodes().size()];
    for (int node = 0; node < counts.length; node++) {
      counts[components.find(node)] |= drawn.nodes().get(node).isSite();
    }
    double farthest = mapped.medianEdgeMetres() / 2;
    List<Gap> gaps = gaps(mapped, components, farthest, monitor);
    List<Mending> options = new ArrayList<>();
    int pieces = mapped.components();
    int next = 0;
    for (double snap : ROUND_METRES) {
      for (; next < gaps.size() && gaps.get(next).metres() <= snap; next++) {
        int first = components.find(gaps.get(next).first());
        int second = components.find(gaps.get(next).second());
        if (components.join(first, second)) {
          pieces -= counts[first] && counts[second] ? 1 : 0;
          counts[components.find(first)] = counts[first] || counts[second];
        }
      }
      if (snap > mapped.reading().snap() && snap <= farthest) {
        options.add(new Mending(snap, pieces));
      }
    }
    int all = mapped.components();
    int fewest = options.stream().mapToInt(Mending::pieces).min().orElse(all);
    double enough = Math.min(fewest + NEARLY_AS_MANY * (all - fewest), (all + 1) / 2.0);
    List<Mending> good = options.stream().filter(option -> option.pieces() <= enough).toList();
    return good.stream()
        .limit(2)
        .filter(option -> option.pieces() == 1)
        .findFirst()
        .or(() -> good.stream().findFirst());
  }

  /** The least distance from a node of each component to each other component, nearest first. */
  private static List<Gap> gaps(
      MappedNetwork mapped, UnionFind components, double farthest, Monitor monitor) {
    DraftGraph drawn = mapped.joined().drawn();
    SegmentIndex index = mapped.drawnIndex(monitor);
    int[] degree = new int[drawn.nodes().size()];
    int[] size = new int[degree.length];
    int largest = 0;
    for (Piece piece : drawn.pieces()) {
      degree[piece.from()]++;
      degree[piece.to()]++;
      int component = components.find(piece.from());
      largest = ++size[component] > size[largest] ? component : largest;
    }
    Map<Long, Gap> gaps = new HashMap<>();
    for (int n = 0; n < degree.length; n++) {
      monitor.progress((double) n / degree.length, "Looking for gaps");
      int own = components.find(n);
      if (degree[n] == 0 || (own == largest && degree[n] > 1)) {
        continue;
      }
      Node node = drawn.nodes().get(n);
      index.near(
          node.x(),
          node.y(),
          farthest,
          foot -> {
            Piece piece = drawn.pieces().get(foot.path());
            int other = components.find(piece.from());
            if (other != own) {
              double metres =
                  mapped.reading().join() == Join.ENDS
                      ? toEnds(mapped, node, piece)
                      : foot.metres();
              gaps.merge(
                  DraftGraph.pair(own, other),
                  new Gap(own, other, metres),
                  (a, b) -> b.metres() < a.metres() ? b : a);
            }
          });
    }
    return gaps.values().stream().sorted(Comparator.comparingDouble(Gap::metres)).toList();
  }

  private static double toEnds(MappedNetwork mapped, Node node, Piece piece) {
    double[] path = piece.path();
    return Math.min(
        mapped.frame().metres(node.x(), node.y(), path[0], path[1]),
        mapped.frame().metres(node.x(), node.y(), path[path.length - 2], path[path.length - 1]));
  }
}
