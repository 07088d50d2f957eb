package linkplan.layer.topology;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Polylines;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a network with stations to what matters between them. It drops loops, dead ends, the
 * longer of parallel ways and pieces with no station, and runs straight through junctions that join
 * only two ways. No shortest path between two stations changes.
 */
final class Thinning {
  /** A piece, or two ways that meet at a dropped junction. Paths are only joined at the end. */
  private record Way(
      int from, int to, double metres, @Nullable Piece piece, int middle, List<Way> halves) {}

  private record Step(Way way, int from) {}

  private final DraftGraph sketch;
  private final List<Map<Integer, Way>> ways = new ArrayList<>();

  private Thinning(DraftGraph sketch) {
    this.sketch = sketch;
    sketch.nodes().forEach(node -> ways.add(new TreeMap<>()));
  }

  static DraftGraph of(DraftGraph sketch, LayerCrs frame, Warnings warnings, Monitor monitor) {
    Thinning thinning = new Thinning(sketch);
    UnionFind components = sketch.components();
    BitSet served = new BitSet();
    for (int node = 0; node < sketch.nodes().size(); node++) {
      if (sketch.nodes().get(node).isSite()) {
        served.set(components.find(node));
      }
    }
    BitSet unserved = new BitSet();
    for (Piece piece : sketch.pieces()) {
      monitor.check();
      int component = components.find(piece.from());
      if (served.get(component)) {
        double metres = frame.roughLength(piece.path());
        thinning.add(new Way(piece.from(), piece.to(), metres, piece, -1, List.of()));
      } else {
        unserved.set(component);
      }
    }
    if (!unserved.isEmpty()) {
      warnings.add(
          "Left out %s of the network with no station."
              .formatted(Words.count(unserved.cardinality(), "separate piece")));
    }
    thinning.dropJunctions(monitor);
    return thinning.result(monitor);
  }

  private void add(Way way) {
    Way rival = ways.get(way.from()).get(way.to());
    if (way.from() != way.to() && (rival == null || way.metres() < rival.metres())) {
      ways.get(way.from()).put(way.to(), way);
      ways.get(way.to()).put(way.from(), way);
    }
  }

  private void dropJunctions(Monitor monitor) {
    Deque<Integer> queue = new ArrayDeque<>();
    for (int node = 0; node < ways.size(); node++) {
      queue.add(node);
    }
    while (!queue.isEmpty()) {
      monitor.check();
      int node = queue.remove();
      if (sketch.nodes().get(node).isSite() || ways.get(node).size() > 2) {
        continue;
      }
      List<Integer> ends = List.copyOf(ways.get(node).keySet());
      List<Way> halves = List.copyOf(ways.get(node).values());
      ways.get(node).clear();
      ends.forEach(end -> ways.get(end).remove(node));
      if (ends.size() == 2) {
        double metres = halves.get(0).metres() + halves.get(1).metres();
        add(new Way(ends.get(0), ends.get(1), metres, null, node, halves));
      }
      queue.addAll(ends);
    }
  }

  private DraftGraph result(Monitor monitor) {
    int[] number = new int[ways.size()];
    List<Node> nodes = new ArrayList<>();
    for (int node = 0; node < ways.size(); node++) {
      if (sketch.nodes().get(node).isSite() || !ways.get(node).isEmpty()) {
        number[node] = nodes.size();
        nodes.add(sketch.nodes().get(node));
      }
    }
    List<Piece> pieces = new ArrayList<>();
    for (int node = 0; node < ways.size(); node++) {
      monitor.check();
      for (Way way : ways.get(node).values()) {
        if (way.from() == node) {
          pieces.add(new Piece(number[node], number[way.to()], path(way), -1));
        }
      }
    }
    return new DraftGraph(nodes, pieces);
  }

  /** With a stack of its own, since ways can nest as deep as a line has junctions. */
  private static double[] path(Way whole) {
    List<double[]> parts = new ArrayList<>();
    Deque<Step> stack = new ArrayDeque<>(List.of(new Step(whole, whole.from())));
    while (!stack.isEmpty()) {
      Step step = stack.pop();
      Way way = step.way();
      Piece piece = way.piece();
      if (piece != null) {
        parts.add(piece.pathFrom(step.from()));
      } else {
        int first = step.from() == way.from() ? 0 : 1;
        stack.push(new Step(way.halves().get(1 - first), way.middle()));
        stack.push(new Step(way.halves().get(first), step.from()));
      }
    }
    return Polylines.joined(parts);
  }
}
