package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Medoid;
import linkplan.layer.draft.NodeTable;
import linkplan.layer.draft.Polylines;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;

/**
 * Connects lines by the ids of their two nodes, wherever they lie. A node is placed on the most
 * central of its lines' ends. A line drawn from its last node to its first is recognised by where
 * the other lines of those nodes end. Two spellings of an id at one place are one node.
 */
final class IdJoin {
  /** Ends this close are at the very same place, give or take the rounding of a file. */
  static final double ONE_PLACE_METRES = 0.2;

  /** A few of a node's other lines are enough to tell where it is. */
  private static final int MOST_COMPARED = 8;

  private final List<SourceLine> strands;
  private final LayerCrs frame;
  private final Map<String, List<Integer>> linesAt = new HashMap<>();

  private IdJoin(List<SourceLine> strands, LayerCrs frame) {
    this.strands = strands;
    this.frame = frame;
  }

  static DraftGraph sketch(List<SourceLine> strands, LayerCrs frame, Monitor monitor) {
    return new IdJoin(strands, frame).sketch(monitor);
  }

  private DraftGraph sketch(Monitor monitor) {
    for (int line = 0; line < strands.size(); line++) {
      monitor.check();
      linesAt.computeIfAbsent(strands.get(line).first().id(), id -> new ArrayList<>()).add(line);
      linesAt.computeIfAbsent(strands.get(line).last().id(), id -> new ArrayList<>()).add(line);
    }
    Map<String, List<double[]>> ends = new TreeMap<>();
    List<double[]> paths = new ArrayList<>();
    for (int line = 0; line < strands.size(); line++) {
      monitor.progress(0.8 * line / strands.size(), "Joining the lines by their ids");
      SourceLine strand = strands.get(line);
      double[] reversed = Polylines.reversed(strand.path());
      double asDrawn =
          gap(line, strand.first().id(), strand.path()) + gap(line, strand.last().id(), reversed);
      double turned =
          gap(line, strand.first().id(), reversed) + gap(line, strand.last().id(), strand.path());
      double[] path = turned < asDrawn / 2 ? reversed : strand.path();
      paths.add(path);
      ends.computeIfAbsent(strand.first().id(), id -> new ArrayList<>())
          .add(new double[] {path[0], path[1]});
      ends.computeIfAbsent(strand.last().id(), id -> new ArrayList<>())
          .add(new double[] {path[path.length - 2], path[path.length - 1]});
    }
    List<Node> nodes = new ArrayList<>();
    Map<String, Integer> numbers = new HashMap<>();
    Map<String, List<Integer>> spelled = new HashMap<>();
    ends.forEach(
        (id, points) -> {
          monitor.check();
          double[] at = Medoid.of(points, frame);
          List<Integer> alike =
              spelled.computeIfAbsent(NodeTable.plainId(id), key -> new ArrayList<>(1));
          for (int number : alike) {
            Node node = nodes.get(number);
            if (frame.metres(at[0], at[1], node.x(), node.y()) <= ONE_PLACE_METRES) {
              numbers.put(id, number);
              nodes.set(
                  number, node.withIds(Stream.concat(node.ids().stream(), Stream.of(id)).toList()));
              return;
            }
          }
          alike.add(nodes.size());
          numbers.put(id, nodes.size());
          nodes.add(Node.at(at[0], at[1]).named(id).withIds(List.of(id)));
        });
    List<Piece> pieces = new ArrayList<>();
    for (int line = 0; line < strands.size(); line++) {
      int from = numbers.getOrDefault(strands.get(line).first().id(), -1);
      int to = numbers.getOrDefault(strands.get(line).last().id(), -1);
      double[] path = Polylines.between(nodes.get(from), paths.get(line), nodes.get(to));
      pieces.add(new Piece(from, to, path, line));
    }
    return new DraftGraph(nodes, pieces);
  }

  /** How far the start of the path is from the other lines of a node, in all. */
  private double gap(int line, String id, double[] path) {
    List<Integer> others = linesAt.getOrDefault(id, List.of());
    double sum = 0;
    for (int other : others.subList(0, Math.min(MOST_COMPARED, others.size()))) {
      double[] xy = strands.get(other).path();
      if (other != line) {
        sum +=
            Math.min(
                frame.metres(path[0], path[1], xy[0], xy[1]),
                frame.metres(path[0], path[1], xy[xy.length - 2], xy[xy.length - 1]));
      }
    }
    return sum;
  }
}
