package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.PointIndex;
import linkplan.layer.draft.Polylines;
import linkplan.layer.geo.SegmentIndex.Foot;
import linkplan.network.Monitor;

/** Splices stations into lines: a line is cut at each of its stations, and bent to meet it. */
final class Splicing {
  private record Call(int station, Foot foot) {}

  private final DraftGraph lines;
  private final List<Node> nodes;
  private final Map<Integer, List<Call>> onPiece = new HashMap<>();
  private final Map<Integer, List<Call>> onNode = new TreeMap<>();

  /** The nodes are those of the lines, and then the stations. */
  Splicing(DraftGraph lines, List<Node> nodes) {
    this.lines = lines;
    this.nodes = nodes;
  }

  /** The node is the one that the foot falls on, or {@link PointIndex#NONE}. */
  void put(int station, Foot foot, int node) {
    List<Call> calls =
        node == PointIndex.NONE
            ? onPiece.computeIfAbsent(foot.path(), key -> new ArrayList<>())
            : onNode.computeIfAbsent(node, key -> new ArrayList<>());
    calls.add(new Call(station, foot));
  }

  DraftGraph sketch(Monitor monitor) {
    List<Piece> pieces = new ArrayList<>();
    int[] becomes = new int[nodes.size()];
    Arrays.setAll(becomes, node -> node);
    onNode.forEach(
        (node, calls) -> {
          // The nearest station takes the node's place, and the others get a spur to it.
          calls.sort(Comparator.comparingDouble(call -> call.foot().metres()));
          becomes[node] = calls.get(0).station();
          Node station = nodes.get(becomes[node]);
          Stream<String> ids =
              Stream.concat(station.ids().stream(), nodes.get(node).ids().stream());
          nodes.set(becomes[node], station.withIds(ids.sorted().toList()));
          for (Call call : calls) {
            if (call.station() != becomes[node]) {
              int strand = lines.pieces().get(call.foot().path()).strand();
              pieces.add(piece(becomes[node], new double[4], call.station(), strand));
            }
          }
        });
    for (int p = 0; p < lines.pieces().size(); p++) {
      monitor.check();
      Piece piece = lines.pieces().get(p);
      List<Call> calls = new ArrayList<>(onPiece.getOrDefault(p, List.of()));
      calls.sort(Comparator.comparingDouble(call -> call.foot().index() + call.foot().fraction()));
      int from = becomes[piece.from()];
      int vertex = 0;
      for (Call call : calls) {
        double[] path = Arrays.copyOfRange(piece.path(), 2 * vertex, 2 * call.foot().index() + 4);
        pieces.add(piece(from, path, call.station(), piece.strand()));
        from = call.station();
        vertex = call.foot().index() + (int) call.foot().fraction();
      }
      double[] rest = Arrays.copyOfRange(piece.path(), 2 * vertex, piece.path().length);
      pieces.add(piece(from, rest, becomes[piece.to()], piece.strand()));
    }
    return new DraftGraph(nodes, pieces);
  }

  private Piece piece(int from, double[] path, int to, int strand) {
    return new Piece(from, to, Polylines.between(nodes.get(from), path, nodes.get(to)), strand);
  }
}
