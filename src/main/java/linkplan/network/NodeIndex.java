package linkplan.network;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** A k-d tree over some of a network's nodes. Immutable, so threads may share it. */
public final class NodeIndex {
  private static final int LEAF = 8;

  private final Positions positions;
  private final int[] nodes;

  /** The axis that splits a range, stored at the range's middle. */
  private final byte[] axes;

  public NodeIndex(Positions positions, int[] members) {
    this.positions = positions;
    nodes = members.clone();
    axes = new byte[nodes.length];
    build(0, nodes.length);
  }

  /** The members, ordered so that any stretch of them lies close together. */
  public int[] inSpatialOrder() {
    return nodes.clone();
  }

  /** Visits each member within the radius of a node, other than that node. */
  public void within(int centre, double radius, IntConsumer visitor) {
    within(0, nodes.length, centre, radius, visitor);
  }

  /** Up to {@code count} other members within the radius of a node, nearest first. */
  public int[] nearest(int centre, int count, double radius) {
    return nearest(centre, count, 0, radius);
  }

  /** The same, of those that are at least so far away. */
  public int[] nearest(int centre, int count, double least, double radius) {
    Heap farthestFirst = new Heap();
    nearest(0, nodes.length, centre, count, least, radius, farthestFirst);
    int[] found = new int[farthestFirst.size()];
    for (int i = found.length - 1; i >= 0; i--) {
      found[i] = farthestFirst.pop();
    }
    return found;
  }

  private void within(int from, int to, int centre, double radius, IntConsumer visitor) {
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        if (nodes[i] != centre && positions.distance(centre, nodes[i]) <= radius) {
          visitor.accept(nodes[i]);
        }
      }
      return;
    }
    int middle = (from + to) >>> 1;
    double offset = offset(centre, middle);
    if (offset <= radius) {
      within(from, middle, centre, radius, visitor);
    }
    within(middle, middle + 1, centre, radius, visitor);
    if (-offset <= radius) {
      within(middle + 1, to, centre, radius, visitor);
    }
  }

  private void nearest(
      int from, int to, int centre, int count, double least, double radius, Heap best) {
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        double distance = positions.distance(centre, nodes[i]);
        if (nodes[i] != centre && distance >= least && distance <= bound(best, count, radius)) {
          best.push(nodes[i], -distance);
          if (best.size() > count) {
            best.pop();
          }
        }
      }
      return;
    }
    int middle = (from + to) >>> 1;
    double offset = offset(centre, middle);
    boolean low = offset < 0;
    nearest(low ? from : middle + 1, low ? middle : to, centre, count, least, radius, best);
    nearest(middle, middle + 1, centre, count, least, radius, best);
    if (Math.abs(offset) <= bound(best, count, radius)) {
      nearest(low ? middle + 1 : from, low ? to : middle, centre, count, least, radius, best);
    }
  }

  private static double bound(Heap best, int count, double radius) {
    return best.size() < count ? radius : Math.nextDown(-best.topKey());
  }

  private double offset(int centre, int middle) {
    return positions.coordinate(centre, axes[middle])
        - positions.coordinate(nodes[middle], axes[middle]);
  }

  private void build(int from, int to) {
    if (to - from <= LEAF) {
      Arrays.sort(nodes, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    axes[middle] = widestAxis(from, to);
    select(from, to - 1, middle, axes[middle]);
    build(from, middle);
    build(middle + 1, to);
  }

  private byte widestAxis(int from, int to) {
    byte widest = 0;
    double width = -1;
    for (byte axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low = Math.min(low, positions.coordinate(nodes[i], axis));
        high = Math.max(high, positions.coordinate(nodes[i], axis));
      }
      if (high - low > width) {
        width = high - low;
        widest = axis;
      }
    }
    return widest;
  }

  /** Hoare's selection: puts the right node at {@code rank}, with none greater before it. */
  private void select(int left, int right, int rank, int axis) {
    while (left < right) {
      double pivot = positions.coordinate(nodes[rank], axis);
      int i = left;
      int j = right;
      while (i <= j) {
        while (positions.coordinate(nodes[i], axis) < pivot) {
          i++;
        }
        while (positions.coordinate(nodes[j], axis) > pivot) {
          j--;
        }
        if (i <= j) {
          int moved = nodes[i];
          nodes[i++] = nodes[j];
          nodes[j--] = moved;
        }
      }
      if (j < rank) {
        left = i;
      }
      if (rank < i) {
        right = j;
      }
    }
  }
}
