package linkplan.objective.trips;

import java.util.Arrays;

/**
 * A queue of nodes by their minutes, in buckets of equal width (Dial, 1969). Within a bucket the
 * order is any, so a search must let a node's time improve after it has been taken. That is three
 * times as quick as a heap.
 */
final class Buckets {
  private static final int COUNT = 4_096;
  private static final int END = -1;

  private final float perMinute;
  private final int[] first = new int[COUNT];
  private int[] next = new int[256];
  private int[] node = new int[256];
  private float[] key = new float[256];
  private int lowest = COUNT;
  private int used;
  private int waiting;

  /** The minutes that the node last taken was put in with. */
  float taken;

  Buckets(double widthMinutes) {
    perMinute = widthMinutes > 0 ? (float) (1 / widthMinutes) : 1;
    Arrays.fill(first, END);
  }

  boolean isEmpty() {
    return waiting == 0;
  }

  void put(int item, float minutes) {
    if (used == next.length) {
      next = Arrays.copyOf(next, 2 * used);
      node = Arrays.copyOf(node, 2 * used);
      key = Arrays.copyOf(key, 2 * used);
    }
    int bucket = Math.min(COUNT - 1, (int) (minutes * perMinute));
    lowest = Math.min(lowest, bucket);
    node[used] = item;
    key[used] = minutes;
    next[used] = first[bucket];
    first[bucket] = used++;
    waiting++;
  }

  int take() {
    while (first[lowest] == END) {
      lowest++;
    }
    int entry = first[lowest];
    first[lowest] = next[entry];
    if (--waiting == 0) {
      used = 0;
      lowest = COUNT;
    }
    taken = key[entry];
    return node[entry];
  }

  /** The width at which so long a time still has a bucket of its own. */
  static double widthFor(double longestMinutes) {
    return longestMinutes / COUNT;
  }
}
