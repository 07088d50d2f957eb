package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.PointIndex;
import linkplan.layer.draft.Polylines;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;

/**
 * Mends a network that is joined by ids: nodes that lie together, such as the buses of one
 * substation, get the shortest set of joints that makes them one place (Kruskal). Every node keeps
 * its id, and nothing moves.
 */
final class IdMending {
  private record Joint(int from, int to, double metres) {}

  private IdMending() {}

  /** Adds a flaw for each joint. */
  static DraftGraph of(
      DraftGraph lines, LayerCrs frame, double widest, List<Flaw> flaws, Monitor monitor) {
    List<Node> nodes = lines.nodes();
    UnionFind together = new UnionFind(nodes.size());
    int[] strandAt = new int[nodes.size()];
    for (Piece piece : lines.pieces()) {
      strandAt[piece.from()] = piece.strand();
      strandAt[piece.to()] = piece.strand();
      if (frame.roughLength(piece.path()) <= widest) {
        together.join(piece.from(), piece.to());
      }
    }
    PointIndex index = new PointIndex(nodes, frame, monitor);
    List<Joint> joints = new ArrayList<>();
    for (int node = 0; node < nodes.size(); node++) {
      monitor.check();
      int from = node;
      index.near(
          nodes.get(node).x(),
          nodes.get(node).y(),
          widest,
          foot -> {
            if (foot.path() > from) {
              joints.add(new Joint(from, foot.path(), foot.metres()));
            }
          });
    }
    joints.sort(
        Comparator.comparingDouble(Joint::metres)
            .thenComparingInt(Joint::from)
            .thenComparingInt(Joint::to));
    List<Piece> pieces = new ArrayList<>(lines.pieces());
    for (Joint joint : joints) {
      if (together.join(joint.from(), joint.to())) {
        Node from = nodes.get(joint.from());
        Node to = nodes.get(joint.to());
        pieces.add(
            new Piece(
                joint.from(),
                joint.to(),
                Polylines.between(from, new double[4], to),
                strandAt[joint.from()]));
        String detail =
            "%s and %s, %s apart, are taken as joined."
                .formatted(
                    Words.quoted(from.name()),
                    Words.quoted(to.name()),
                    Words.distance(joint.metres()));
        flaws.add(new Flaw(Flaw.Kind.MENDED, from.x(), from.y(), detail, joint.metres()));
      }
    }
    return new DraftGraph(nodes, pieces);
  }
}
