package linkplan.layer.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import linkplan.layer.draft.DraftGraph;
import linkplan.layer.draft.DraftGraph.Node;
import linkplan.layer.draft.DraftGraph.Piece;
import linkplan.layer.draft.Flaw;
import linkplan.layer.draft.PointIndex;
import linkplan.layer.draft.SourceLine;
import linkplan.layer.draft.UnionFind;
import linkplan.layer.feature.Layer;
import linkplan.layer.feature.Warnings;
import linkplan.layer.feature.Warnings.Rank;
import linkplan.layer.feature.Words;
import linkplan.layer.geo.LayerCrs;
import linkplan.network.Monitor;

/** Finds where the ids of nodes and the drawing disagree. The ids still decide what connects. */
final class IdChecks {
  /** A line may stop this far short of its substation. */
  private static final double LEAST_FAR_METRES = 100;

  /** Or this many times the length of a typical line, or of itself. */
  private static final double FAR_LENGTHS = 3;

  /** When reaching for ids adds this share to the length, budget and scores mean little. */
  private static final double GRAVE_STRETCH = 0.1;

  private record Reach(int row, String id, double metres) {}

  private IdChecks() {}

  static List<Flaw> of(
      DraftGraph lines,
      List<SourceLine> strands,
      Layer layer,
      LayerCrs frame,
      Warnings warnings,
      Monitor monitor) {
    List<Node> respelled = lines.nodes().stream().filter(node -> node.ids().size() > 1).toList();
    if (!respelled.isEmpty()) {
      List<String> ids = respelled.get(0).ids();
      warnings.add(
          Rank.MATERIAL,
          "Ids that lie at one place, and differ only in zeros or letter case, are taken as one node: %s and %s, for example (%s in all)."
              .formatted(
                  Words.quoted(ids.get(0)),
                  Words.quoted(ids.get(1)),
                  Words.count(respelled.size(), "node")));
    }
    List<Flaw> flaws = new ArrayList<>(farIds(lines, strands, layer, frame, warnings));
    flaws.addAll(unjoinedIds(lines, frame, warnings, monitor));
    return flaws;
  }

  /** A line that is stretched far to reach its node, as when an id is used twice. */
  private static List<Flaw> farIds(
      DraftGraph lines, List<SourceLine> strands, Layer layer, LayerCrs frame, Warnings warnings) {
    double[] lengths =
        strands.stream().mapToDouble(line -> frame.roughLength(line.path())).toArray();
    double typical = Arrays.stream(lengths).sorted().toArray()[lengths.length / 2];
    List<Flaw> flaws = new ArrayList<>();
    List<Reach> reaches = new ArrayList<>();
    // Any further pieces are mended gaps.
    for (Piece piece : lines.pieces().subList(0, strands.size())) {
      SourceLine line = strands.get(piece.strand());
      double[] path = line.path();
      double far =
          Math.max(LEAST_FAR_METRES, FAR_LENGTHS * Math.max(typical, lengths[piece.strand()]));
      for (Node node : List.of(lines.nodes().get(piece.from()), lines.nodes().get(piece.to()))) {
        double first = frame.metres(node.x(), node.y(), path[0], path[1]);
        double last =
            frame.metres(node.x(), node.y(), path[path.length - 2], path[path.length - 1]);
        if (Math.min(first, last) > far) {
          int end = first < last ? 0 : path.length - 2;
          double metres =
              frame.groundLength(new double[] {node.x(), node.y(), path[end], path[end + 1]});
          reaches.add(new Reach(line.row(), node.name(), metres));
          String detail =
              "A line ends at %s, but lies %s from that node's other lines."
                  .formatted(Words.quoted(node.name()), Words.distance(metres));
          flaws.add(new Flaw(Flaw.Kind.FAR_ID, path[end], path[end + 1], detail, metres));
        }
      }
    }
    if (!reaches.isEmpty()) {
      Reach worst = Collections.max(reaches, Comparator.comparingDouble(Reach::metres));
      double added = reaches.stream().mapToDouble(Reach::metres).sum();
      warnings.add(
          added > GRAVE_STRETCH * Arrays.stream(lengths).sum() ? Rank.ARTEFACT : Rank.MATERIAL,
          "A line (%s of `network`) ends at %s, but lies %s from that node's other lines, and is stretched to reach them. If the id is used for two places, rename one.%s"
              .formatted(
                  layer.features(List.of(worst.row())),
                  Words.quoted(worst.id()),
                  Words.distance(worst.metres()),
                  reaches.size() == 1
                      ? ""
                      : " Inspect shows all " + Words.count(reaches.size(), "such end") + "."));
    }
    return flaws;
  }

  /** Nodes at one place with no line between them. It matters most when they are in two pieces. */
  private static List<Flaw> unjoinedIds(
      DraftGraph lines, LayerCrs frame, Warnings warnings, Monitor monitor) {
    List<Node> nodes = lines.nodes();
    PointIndex index = new PointIndex(nodes, frame, monitor);
    UnionFind pieces = lines.components();
    UnionFind tied = new UnionFind(nodes.size());
    for (Piece piece : lines.pieces()) {
      if (frame.roughLength(piece.path()) <= IdJoin.ONE_PLACE_METRES) {
        tied.join(piece.from(), piece.to());
      }
    }
    List<Flaw> flaws = new ArrayList<>();
    List<String> parting = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int n = 0; n < nodes.size(); n = seen.nextClearBit(n + 1)) {
      monitor.check();
      Node node = nodes.get(n);
      Set<Integer> here = new TreeSet<>();
      index.near(node.x(), node.y(), IdJoin.ONE_PLACE_METRES, foot -> here.add(foot.path()));
      for (int other : here) {
        seen.set(other);
        if (tied.join(n, other)) {
          String ids = Words.quoted(node.name()) + " and " + Words.quoted(nodes.get(other).name());
          String detail = ids + " are at one place, but their ids keep them apart.";
          flaws.add(new Flaw(Flaw.Kind.UNJOINED_ID, node.x(), node.y(), detail, null));
          if (pieces.join(n, other)) {
            parting.add(ids);
          }
        }
      }
    }
    if (!parting.isEmpty()) {
      warnings.add(
          Rank.MATERIAL,
          "Different ids at one place, such as %s, part the network at %s. If they are one node, give them one id, or set `mend` to 1m."
              .formatted(parting.get(0), Words.count(parting.size(), "point")));
    }
    return flaws;
  }
}
