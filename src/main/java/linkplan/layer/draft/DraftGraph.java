package linkplan.layer.draft;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import linkplan.network.Network;

/** A network on its way to being a graph: it may still have loops and parallel pieces. */
public record DraftGraph(List<Node> nodes, List<Piece> pieces) {
  /**
   * A place in the frame. Its weight is {@link Network#JUNCTION} when it only carries paths.
   *
   * @param ids what {@code fromField} and {@code toField} call it
   * @param stationRows the features of {@code nodes} that it stands for
   */
  public record Node(
      double x, double y, String name, double weight, List<String> ids, List<Integer> stationRows) {
    public static final Comparator<Node> ORDER =
        Comparator.comparingDouble(Node::x)
            .thenComparingDouble(Node::y)
            .thenComparing(Node::name)
            .thenComparingDouble(Node::weight);

    public static Node at(double x, double y) {
      return new Node(x, y, "", 1, List.of(), List.of());
    }

    public Node named(String newName) {
      return new Node(x, y, newName, weight, ids, stationRows);
    }

    public Node weighing(double newWeight) {
      return new Node(x, y, name, newWeight, ids, stationRows);
    }

    public boolean isStation() {
      return !stationRows.isEmpty();
    }

    public Node withIds(List<String> newIds) {
      return new Node(x, y, name, weight, newIds, stationRows);
    }

    public boolean isSite() {
      return weight != Network.JUNCTION;
    }
  }

  /**
   * A stretch of line whose path starts exactly on one node and ends exactly on another.
   *
   * @param strand the line that it is part of; a line's pieces are listed in order along it
   * @param parts the pieces that it was merged from, in order and facing its way, if there are any
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Piece(int from, int to, double[] path, int strand, List<Piece> parts) {
    public Piece(int from, int to, double[] path, int strand) {
      this(from, to, path, strand, List.of());
    }

    public int other(int node) {
      return node == from ? to : from;
    }

    /** The same piece, turned if need be to start at this one of its ends. */
    public Piece leaving(int node) {
      return node == from ? this : reversed();
    }

    public Piece reversed() {
      List<Piece> turned = new ArrayList<>(parts.stream().map(Piece::reversed).toList());
      Collections.reverse(turned);
      return new Piece(to, from, Polylines.reversed(path), strand, List.copyOf(turned));
    }
  }

  public List<double[]> paths() {
    return pieces.stream().map(Piece::path).toList();
  }

  /** Without the nodes that are neither stations nor on any piece. */
  public DraftGraph withoutBareNodes() {
    BitSet used = new BitSet();
    pieces.forEach(piece -> IntStream.of(piece.from(), piece.to()).forEach(used::set));
    int[] number = new int[nodes.size()];
    List<Node> kept = new ArrayList<>();
    for (int node = 0; node < number.length; node++) {
      number[node] = kept.size();
      if (used.get(node) || nodes.get(node).isStation()) {
        kept.add(nodes.get(node));
      }
    }
    return new DraftGraph(
        kept,
        pieces.stream()
            .map(p -> new Piece(number[p.from()], number[p.to()], p.path(), p.strand(), p.parts()))
            .toList());
  }

  /** How many other nodes each node has a piece to. */
  public int[] neighbourCounts() {
    int[] counts = new int[nodes.size()];
    Set<Long> seen = new HashSet<>();
    for (Piece piece : pieces) {
      if (piece.from() != piece.to() && seen.add(pair(piece.from(), piece.to()))) {
        counts[piece.from()]++;
        counts[piece.to()]++;
      }
    }
    return counts;
  }

  public UnionFind components() {
    UnionFind groups = new UnionFind(nodes.size());
    pieces.forEach(piece -> groups.join(piece.from(), piece.to()));
    return groups;
  }

  /** One key for a pair of numbers, whichever comes first. Keys sort as the pairs do. */
  public static long pair(int a, int b) {
    // An odd multiplier, not a shift, since Long.hashCode would fold (a, b) into a ^ b.
    return Math.min(a, b) * 2_654_435_761L + Math.max(a, b);
  }
}
