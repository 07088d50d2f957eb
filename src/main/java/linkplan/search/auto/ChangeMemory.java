package linkplan.search.auto;

/**
 * What kinds of change to a plan have lately gained. A chain proposes the same swap again and
 * again, and most swaps lose by about as much each time, so they need not be scored each time. The
 * table has a fixed size, and a new change takes the slot of an old one.
 */
final class ChangeMemory {
  private static final int SLOT_BITS = 16;

  /** The most attack orders that the past counts for, since the plan moves on. */
  private static final float MOST_ORDERS = 8;

  private final long[] keys = new long[1 << SLOT_BITS];
  private final float[] means = new float[keys.length];
  private final float[] orders = new float[keys.length];

  /** The key of a change with one more entry. A change starts from 0, in any order. */
  static long with(long key, int entry) {
    long mixed = (2L * entry + 1) * 0x9E3779B97F4A7C15L;
    return key + (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L;
  }

  private static int slot(long key) {
    return (int) (key >>> (Long.SIZE - SLOT_BITS));
  }

  /** The most that the change may be hoped to gain, given the noise of one order. */
  double hope(long key, double noise) {
    int slot = slot(key);
    return keys[slot] == key
        ? means[slot] + noise / Math.sqrt(orders[slot])
        : Double.POSITIVE_INFINITY;
  }

  /** Takes in a change's mean gain on so many orders. */
  void learn(long key, double gain, int count) {
    int slot = slot(key);
    float past = keys[slot] == key ? Math.min(MOST_ORDERS, orders[slot]) : 0;
    keys[slot] = key;
    means[slot] = (float) ((past * means[slot] + count * gain) / (past + count));
    orders[slot] = past + count;
  }
}
