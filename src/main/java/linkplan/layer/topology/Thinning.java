package linkplan.layer.topology;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import linkplan.layer.draft.Copies;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.NetworkOptions;
import linkplan.layer.draft.NetworkOptions.Keep;
import linkplan.layer.draft.Polylines;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a network with stations to what matters between them. It drops loops, dead ends, copies
 * and pieces with no station, and runs straight through junctions that join only two ways. No
 * shortest path between two stations changes, and nor does the number of separate routes.
 */
final class Thinning {
  /** A piece, or two ways that meet at a dropped junction. Paths are only joined at the end. */
  private record Way(
      int from,
      int to,
      String service,
      double metres,
      @Nullable Piece piece,
      int middle,
      List<Way> halves) {
    int other(int node) {
      return node == from ? to : from;
    }
  }

  private record Step(Way way, int from) {}

  private final DraftGraph sketch;
  private final Copies copies;
  private final List<List<Way>> ways = new ArrayList<>();

  private Thinning(DraftGraph sketch, Copies copies) {
    this.copies = copies;
    this.sketch = sketch;
    sketch.nodes().forEach(node -> ways.add(new ArrayList<>()));
  }

  static DraftGraph of(
      DraftGraph sketch,
      List<SourceLine> strands,
      NetworkOptions reading,
      LayerCrs frame,
      Warnings warnings,
      Monitor monitor) {
    Thinning thinning = new Thinning(sketch, new Copies(frame, reading));
    Keep keep = reading.keep();
    UnionFind components = sketch.components();
    BitSet served = new BitSet();
    for (int node = 0; node < sketch.nodes().size(); node++) {
      if (sketch.nodes().get(node).isStation()) {
        served.set(components.find(node));
      }
    }
    BitSet unserved = new BitSet();
    for (Piece piece : sketch.pieces()) {
      monitor.check();
      int component = components.find(piece.from());
      if (keep == Keep.EVERYTHING || served.get(component)) {
        String service = strands.get(piece.strand()).service();
        double metres = frame.roughLength(piece.path());
        thinning.add(new Way(piece.from(), piece.to(), service, metres, piece, -1, List.of()));
      } else {
        unserved.set(component);
      }
    }
    if (!unserved.isEmpty()) {
      warnings.add(
          Rank.MATERIAL,
          "Left out %s of the network with no station."
              .formatted(Words.count(unserved.cardinality(), "separate piece")));
    }
    if (keep == Keep.PATHS) {
      thinning.dropJunctions(monitor);
    }
    return thinning.result(monitor);
  }

  private void add(Way way) {
    if (way.from() == way.to()) {
      return;
    }
    List<Way> rivals =
        ways.get(way.from()).stream()
            .filter(r -> r.other(way.from()) == way.to() && r.service().equals(way.service()))
            .toList();
    int copy = rivals.isEmpty() ? -1 : copies.among(rivals, r -> path(parts(r)), path(parts(way)));
    if (copy >= 0) {
      if (rivals.get(copy).metres() <= way.metres()) {
        return;
      }
      remove(rivals.get(copy));
    }
    ways.get(way.from()).add(way);
    ways.get(way.to()).add(way);
  }

  @SuppressWarnings("ReferenceEquality")
  private void remove(Way way) {
    ways.get(way.from()).removeIf(other -> other == way);
    ways.get(way.to()).removeIf(other -> other == way);
  }

  private void dropJunctions(Monitor monitor) {
    Deque<Integer> queue = new ArrayDeque<>();
    for (int node = 0; node < ways.size(); node++) {
      queue.add(node);
    }
    while (!queue.isEmpty()) {
      monitor.check();
      int node = queue.remove();
      List<Way> here = new ArrayList<>(ways.get(node));
      here.sort(Comparator.comparing(Way::service).thenComparingInt(way -> way.other(node)));
      List<Integer> ends = here.stream().map(way -> way.other(node)).distinct().toList();
      if (sketch.nodes().get(node).isSite()
          || (ends.size() > 1 && !runsThrough(node, here, ends))) {
        continue;
      }
      here.forEach(this::remove);
      for (int i = 0; ends.size() == 2 && i < here.size(); i += 2) {
        List<Way> halves = List.of(here.get(i), here.get(i + 1));
        double metres = here.get(i).metres() + here.get(i + 1).metres();
        add(new Way(ends.get(0), ends.get(1), here.get(i).service(), metres, null, node, halves));
      }
      queue.addAll(ends);
    }
  }

  /** Whether every service at a junction comes from one neighbour and goes on to the other. */
  private static boolean runsThrough(int node, List<Way> here, List<Integer> ends) {
    return ends.size() == 2
        && here.size() == 2 * here.stream().map(Way::service).distinct().count()
        && IntStream.range(0, here.size())
            .allMatch(i -> here.get(i).other(node) == ends.get(i % 2));
  }

  private DraftGraph result(Monitor monitor) {
    List<Piece> pieces = new ArrayList<>();
    for (int node = 0; node < ways.size(); node++) {
      monitor.check();
      for (Way way : ways.get(node)) {
        if (way.from() == node) {
          List<Piece> parts = parts(way);
          pieces.add(new Piece(node, way.to(), path(parts), parts.get(0).strand(), parts));
        }
      }
    }
    return new DraftGraph(sketch.nodes(), pieces).withoutBareNodes();
  }

  private static double[] path(List<Piece> parts) {
    return Polylines.joined(parts.stream().map(Piece::path).toList());
  }

  /** With a stack of its own, since ways can nest as deep as a line has junctions. */
  private static List<Piece> parts(Way whole) {
    List<Piece> parts = new ArrayList<>();
    Deque<Step> stack = new ArrayDeque<>(List.of(new Step(whole, whole.from())));
    while (!stack.isEmpty()) {
      Step step = stack.pop();
      Way way = step.way();
      Piece piece = way.piece();
      if (piece != null) {
        Piece turned = piece.leaving(step.from());
        parts.addAll(turned.parts().isEmpty() ? List.of(turned) : turned.parts());
      } else {
        int first = step.from() == way.from() ? 0 : 1;
        stack.push(new Step(way.halves().get(1 - first), way.middle()));
        stack.push(new Step(way.halves().get(first), step.from()));
      }
    }
    return parts;
  }
}
